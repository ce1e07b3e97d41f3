import { TEMPLATES } from '../../test/derive/templates/examples.js';
import {
  hasPythonModule,
  PYTHON,
  report,
  reportTime,
  secondsText,
  timeProcess,
  timeStepsmith,
} from '../harness.js';

const CASES = [
  ['2 stages, order 2', TEMPLATES.twoStage, 1],
  ["Kutta's family and its 3 special cases", TEMPLATES.kutta, 4],
  ['2-stage SDIRK, order 3, A-stable', TEMPLATES.sdirk2, 1],
  ['3-stage SDIRK, order 4', TEMPLATES.sdirk3, 3],
  ['no explicit 3-stage method of order 4', TEMPLATES.threeStagesOrderFour, 0],
  ['optimal 4-step family', TEMPLATES.optimalFourStep, 1],
  ['second-order (a, b) family', TEMPLATES.secondOrder, 1],
];

export default function templates() {
  for (const [name, template, count] of CASES) {
    const { seconds, stdout } = timeStepsmith(['derive', '--template', '-', '--json'], {
      input: JSON.stringify(template),
      expectStatus: count > 0 ? 0 : 1,
    });
    const { solutions, unsolved } = JSON.parse(stdout);
    if (solutions.length !== count || unsolved.length > 0) throw new Error(`wrong result for ${name}`);
    reportTime(`template: ${name}`, seconds, 3);
  }

  const family = { kind: 'runge-kutta', parameters: ['g'], A: [['g'], ['1 - 2*g', 'g']], b: ['1/2', '1/2'] };
  reportTime(
    'check on the 2-stage SDIRK family',
    timeStepsmith(['check', '-'], { input: JSON.stringify(family) }).seconds,
  );
  reportTime(
    'conditions: the 7,813 trees up to order 12',
    timeStepsmith(['conditions', '--order', '12']).seconds,
  );

  if (!hasPythonModule('sympy')) return;
  const { stdout } = timeStepsmith(
    'conditions --order 3 --stages 2 --structure sdirk --format sympy'.split(' '),
    { runs: 1 },
  );
  const script = `${stdout}\nfrom sympy import solve\nassert len(solve(definitions + conditions, unknowns)) == 2`;
  const { seconds } = timeProcess(PYTHON, ['-c', script]);
  report({ name: 'for comparison, SymPy on the 2-stage SDIRK of order 3', result: secondsText(seconds) });
}
