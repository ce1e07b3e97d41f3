// Whole checks of multistep methods, up to the sizes at which their intervals are still computed.
import { reportTime, timeStepsmith } from '../harness.js';

const derived = (family, steps) =>
  JSON.parse(timeStepsmith(['derive', family, String(steps)], { runs: 1 }).stdout);

const adamsPair = (steps) => ({
  kind: 'predictor-corrector',
  predictor: derived('adams-bashforth', steps),
  corrector: derived('adams-moulton', steps - 1),
});

export default function run() {
  for (const name of ['stetter', 'bdf-6'])
    reportTime(`check ${name}`, timeStepsmith(['check', name]).seconds);
  for (const [name, method] of [
    ['an Adams pair of 5 steps', adamsPair(5)],
    ['an Adams pair of 9 steps', adamsPair(9)],
    ['Adams-Moulton, 12 steps', derived('adams-moulton', 12)],
    ['Adams-Moulton, 50 steps', derived('adams-moulton', 50)],
  ])
    reportTime(
      `check ${name}`,
      timeStepsmith(['check', '-'], { input: JSON.stringify(method), runs: 1 }).seconds,
    );
}
