// Deriving stabilizing predictors, each as a whole process, with the recommended pair's exact intervals.
import { reportTime, timeStepsmith } from '../harness.js';

const KNOWN_FAMILIES = [
  ['milne-simpson', 2, 3, true],
  ['milne-simpson', 3, 3, true],
  ['milne-simpson', 3, 4, false],
  ['milne-simpson', 4, 5, true],
  ['simpson-three-eighths', 3, 4, true],
  ['optimal-4-step', 4, 5, true],
  ['optimal-4-step', 5, 6, true],
];

// Each has all its roots on the unit circle, so the best σ gives order 10.
const EIGHT_STEP_RHOS = [
  ['z^8 - 1', 'z^8 - 1'],
  ['rational cosines', '(z^2 - 1)*(z^2 - z/2 + 1)*(z^2 + z/3 + 1)*(z^2 - 6*z/5 + 1)'],
  ['cubic cosines', '(z + 1)*(z^7 - 1)'],
];

function timePredictor(args, exists, input) {
  const { seconds, stdout } = timeStepsmith(['predictor', ...args, '--json'], { input });
  const result = JSON.parse(stdout);
  if (result.exists !== exists || (exists && !result.analysis.relativeStabilityInterval))
    throw new Error(`predictor ${args.join(' ')} did not give the expected verdict`);
  return seconds;
}

export default function run() {
  for (const [name, steps, order, exists] of KNOWN_FAMILIES) {
    const seconds = timePredictor([name, '--steps', `${steps}`, '--order', `${order}`], exists);
    reportTime(`${name}, ${steps} steps, order ${order}`, seconds, 0.5);
  }
  for (const [label, rho] of EIGHT_STEP_RHOS) {
    const corrector = timeStepsmith(['derive', 'sigma', '--rho', rho], { runs: 1 }).stdout;
    reportTime(`optimal 8-step, ${label}, fewest steps`, timePredictor(['-'], true, corrector), 5);
  }
}
