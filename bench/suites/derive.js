// `derive` as whole processes. mpmath derives the same Gauss method from the Vandermonde system.
import { hasPythonModule, PYTHON, reportTime, secondsText, timeProcess, timeStepsmith } from '../harness.js';

const GAUSS_IN_MPMATH = `
import sys
from mpmath import mp, matrix, mpf, legendre, findroot, cos, pi, nstr
s, digits = map(int, sys.argv[1:])
mp.dps = digits + 2 * s
guess = lambda i: -cos(pi * (i + 0.75) / (s + 0.5))
c = [(1 + findroot(lambda x: legendre(s, x), (guess(i), guess(i) + 1e-6))) / 2 for i in range(s)]
powers = matrix([[x ** k for k in range(s)] for x in c])
integrals = matrix([[x ** (k + 1) / (k + 1) for k in range(s)] for x in c])
print(nstr((integrals * powers ** -1)[0, 0], digits, strip_zeros=False))
`;

function deriveGauss(stages, digits, limit) {
  const run = timeStepsmith(['derive', 'gauss', `${stages}`, '--digits', `${digits}`]);
  let baseline = 'mpmath is not installed';
  if (hasPythonModule('mpmath')) {
    const other = timeProcess(PYTHON, ['-c', GAUSS_IN_MPMATH, `${stages}`, `${digits}`], { runs: 1 });
    if (other.stdout.trim() !== JSON.parse(run.stdout).A[0][0])
      throw new Error('mpmath finds another A[1][1]');
    baseline = `mpmath ${secondsText(other.seconds)}`;
  }
  reportTime(`Gauss, ${stages} stages, ${digits} digits: derive`, run.seconds, limit, baseline);
  return run.stdout;
}

const secondsToCheck = (input) => timeStepsmith(['check', '-'], { input }).seconds;

function deriveAndCheck(name, args, limit) {
  const { seconds, stdout } = timeStepsmith(['derive', ...args]);
  reportTime(`${name}: derive and check`, seconds + secondsToCheck(stdout), limit);
}

export default function derive() {
  reportTime('Gauss, 20 stages, 100 digits: check', secondsToCheck(deriveGauss(20, 100, 1)), 3);
  deriveGauss(50, 1000);
  deriveAndCheck('Radau IIA, 5 stages, exact', ['radau-iia', '5'], 5);
  deriveAndCheck('Adams-Moulton, 50 steps', ['adams-moulton', '50'], 1);
  reportTime('Verner 9(8): all embedded weights', timeStepsmith(['derive', 'embedded', 'verner-9']).seconds);
}
