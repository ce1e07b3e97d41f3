/** B-splines on cells of length 1, exactly. Every space here is spanned by them. */
import { overReals, rational, reals, type Algebraic } from '../exact/algebraic.js';
import { range } from '../exact/field.js';
import type { Polynomial } from '../exact/polynomial.js';

export type Shape = Polynomial<Algebraic>;

/** Polynomials of degree below `order`, joined with order − multiplicity − 1 continuous derivatives. */
export interface Basis {
  readonly order: number;
  /** Of each knot. It is also the number of unknowns in a cell. */
  readonly multiplicity: number;
}

export const smoothSplines = (order: number): Basis => ({ order, multiplicity: 1 });
export const HERMITE_CUBICS: Basis = { order: 4, multiplicity: 2 };
export const smoothness = ({ order, multiplicity }: Basis): number => order - multiplicity - 1;

/** One B-spline at each end does not vanish there, and is left out. */
export const dirichletSize = ({ order, multiplicity }: Basis, cells: number): number =>
  order + (cells - 1) * multiplicity - 2;

/** Continuous trial functions of degree below r, and test functions whose derivatives are trial functions. */
export function wintherPair(r: number): { trial: Basis; test: Basis } {
  return { trial: { order: r, multiplicity: r - 1 }, test: { order: r + 1, multiplicity: r - 1 } };
}

/** Knot i, where the B-splines that live on the cell [0, 1] begin at the knots 0 to order − 1. */
export const knotOf = ({ order, multiplicity }: Basis, i: number): number =>
  Math.floor((i - order) / multiplicity) + 1;

/**
 * The B-splines on the cell [0, 1], by the recurrence of Cox and de Boor. Where the interval ends `before` cells
 * to the left or `after` cells to the right, the knots pile up at its end.
 */
export function shapesOf(basis: Basis, before = Infinity, after = Infinity): Shape[] {
  const { order } = basis;
  const knot = (i: number): number => Math.min(Math.max(knotOf(basis, i), -before), 1 + after);
  const ramp = (shape: Shape, zeroAt: number, oneAt: number): Shape =>
    shape.length === 0
      ? shape
      : overReals.mul(shape, [rational(-zeroAt, oneAt - zeroAt), rational(1, oneAt - zeroAt)]);
  let shapes = range(order).map((i) => (i === order - 1 ? overReals.one : overReals.zero));
  for (let degree = 1; degree < order; degree++) {
    shapes = shapes.map((shape, i, lower) =>
      overReals.add(
        ramp(shape, knot(i), knot(i + degree)),
        ramp(lower[i + 1] ?? [], knot(i + degree + 1), knot(i + 1)),
      ),
    );
  }
  return shapes;
}

export const differentiated = (shapes: readonly Shape[], times: number): readonly Shape[] =>
  times === 0 ? shapes : differentiated(shapes.map(overReals.derivative), times - 1);

/** Entry [a][b] is the integral of tests[a]·trials[b] over the cell. */
export function elementMatrix(tests: readonly Shape[], trials: readonly Shape[]): Algebraic[][] {
  const powers = range(Math.max(...trials.map(({ length }) => length)));
  return tests.map((test) => {
    const moments = powers.map((k) =>
      reals.dot(
        test,
        test.map((_, j) => rational(1, j + k + 1)),
      ),
    );
    return trials.map((trial) => reals.dot(trial, moments));
  });
}
