/** A subclass of scipy.integrate's RungeKutta, the base of RK23, RK45 and DOP853. */
import { equals, rational, reals, type Algebraic } from '../../../exact/algebraic.js';
import type { RungeKutta } from '../../../method/method.js';
import { embeddedOrderOf, errorWeights, exactStructure } from '../arrays.js';
import { commentLines } from '../header.js';
import { capitalised } from '../identifier.js';
import { pythonDeclarations, PYTHON_FLOATS } from '../languages/python.js';
import { indented, nestedRows } from '../layout.js';
import type { Sheet, Writer } from '../writer.js';
import { takesOnly } from './refusal.js';

/** The cubic errs by O(h⁴) within a step, which matches the local error that is controlled only up to this order. */
const HIGHEST_ORDER_FOR_CUBIC = 3;

const STEP_DOUBLING = `
def _estimate_error(self, K, h):
    """With no embedded weights, the step is compared with two steps of half its length."""
    work = np.empty_like(K)
    y, f = self.y, self.f
    for t in (self.t, self.t + h / 2):
        y, f = rk_step(self.fun, t, y, f, h / 2, self.A, self.B, self.C, work)
    return (y - self.y - h * np.dot(K[:-1].T, self.B)) / (1 - 0.5 ** self.order)`;

const PARTIAL_STEP_HOOK = `
def _dense_output_impl(self):
    """Delete this method to have the cubic of P, which is free but less accurate than the steps."""
    return _PartialStep(self)`;

const PARTIAL_STEP = `

class _PartialStep(DenseOutput):
    """Reaches each point by a step from the last one, and so keeps the order of the method."""

    def __init__(self, solver):
        super().__init__(solver.t_old, solver.t)
        self.solver = solver
        self.start = (solver.t_old, solver.y_old, solver.K[0].copy())

    def _call_impl(self, t):
        solver = self.solver
        work = np.empty_like(solver.K)
        y = np.empty((solver.n, t.size), dtype=work.dtype)
        for i, h in enumerate(t.ravel() - self.t_old):
            y[:, i] = rk_step(solver.fun, *self.start, h, solver.A, solver.B, solver.C, work)[0]
        return y if t.ndim else y[:, 0]`;

/** The coefficients of θ, θ², θ³ in the cubic through y and f at both ends: a row for each stage, then f at the end. */
function hermiteWeights(b: readonly Algebraic[]): Algebraic[][] {
  const fromValues = [0, 3, -2];
  const weighted = b.map((weight, i) =>
    fromValues.map((factor, k) =>
      reals.add(reals.mul(weight, rational(factor)), rational(i === 0 ? [1, -2, 1][k] : 0)),
    ),
  );
  return [...weighted, [0, -1, 1].map((n) => rational(n))];
}

/** SciPy evaluates f at the new point itself, as a last row of K, so a stage that does so is left out of A, B and C. */
function attributes({ method, check, values, literal }: Sheet, hasEstimate: boolean): string[] {
  const { b, bhat, c } = values.vectors;
  const stages = b.length - Number(hasEstimate && exactStructure(method as RungeKutta).fsal);
  const { count, matrix, vector } = pythonDeclarations('np.array(', ')');
  const kept = (entries: readonly Algebraic[]): string[] => entries.slice(0, stages).map(literal);
  const estimate = (): string[] => [
    ...vector('B_HAT', bhat.map(literal)),
    '# B_HAT - B, rounded once. The last entry is for f at the new point.',
    ...vector('E', [...errorWeights(values).map(reals.neg), reals.zero].slice(0, stages + 1).map(literal)),
  ];
  const cubic = hermiteWeights(b.slice(0, stages)).map((row) => row.map(literal));
  return [
    count('order', check.order),
    count('error_estimator_order', hasEstimate ? Math.min(check.order, embeddedOrderOf(check)) : check.order),
    count('n_stages', stages),
    ...vector('C', kept(c)),
    ...matrix(values.A!.slice(0, stages).map(kept)),
    ...vector('B', kept(b)),
    ...(hasEstimate ? estimate() : []),
    '# Cubic Hermite interpolation.',
    ...['P = np.array([', ...nestedRows(cubic, '[]'), '])'],
  ];
}

export const scipy: Writer = {
  extension: 'py',
  description: "a method for SciPy's solve_ivp",
  language: PYTHON_FLOATS,
  adapts: true,
  refusal: takesOnly("SciPy's RungeKutta class", ['explicit'], 'python'),
  write(sheet) {
    const name = `${capitalised(sheet.identifier)}Solver`;
    const { b, bhat } = sheet.values.vectors;
    const hasEstimate = bhat !== undefined && bhat.some((weight, i) => !equals(weight, b[i]));
    const outgrowsCubic = sheet.check.order > HIGHEST_ORDER_FOR_CUBIC;
    const body = [
      ...attributes(sheet, hasEstimate),
      ...(hasEstimate ? [] : STEP_DOUBLING.split('\n')),
      ...(outgrowsCubic ? PARTIAL_STEP_HOOK.split('\n') : []),
    ];
    return [
      ...commentLines([...sheet.header, ['Use', `Pass ${name} as the method of solve_ivp.`]], '#'),
      '',
      'import numpy as np',
      ...(outgrowsCubic ? ['from scipy.integrate import DenseOutput'] : []),
      `from scipy.integrate._ivp.rk import RungeKutta${outgrowsCubic || !hasEstimate ? ', rk_step' : ''}`,
      '',
      '',
      `class ${name}(RungeKutta):`,
      ...indented(body, '    '),
      ...(outgrowsCubic ? [PARTIAL_STEP] : []),
    ];
  },
};
