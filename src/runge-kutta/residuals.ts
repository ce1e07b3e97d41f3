/** The residuals Φ(tree) − 1/γ(tree) of the order conditions: exactly, or in fixed point with an error bound. */
import { clearDenominators, enclose, quotient, type Algebraic } from '../exact/algebraic.js';
import { log2Magnitude } from '../exact/approximate.js';
import { range } from '../exact/field.js';
import { fixedPoint } from '../exact/fixed-point.js';
import { integrals } from '../exact/tower.js';
import type { Tree } from '../trees/tree.js';
import { elementaryWeights } from '../trees/weights.js';
import type { Coefficients } from './tableau.js';

/** Denominators are cleared first, so that a condition that holds costs no gcd. */
export function exactResiduals({ A, b }: Coefficients<Algebraic>): (tree: Tree) => Algebraic {
  const stages = b.length;
  const [matrix, weights] = [clearDenominators(A.flat()), clearDenominators(b)];
  const rows = range(stages).map((i) => matrix.numerators.slice(i * stages, (i + 1) * stages));
  const weightOf = elementaryWeights(integrals, rows, weights.numerators);
  const denominators: bigint[] = [];
  return (tree) => {
    const denominator = (denominators[tree.order] ??=
      weights.denominator * matrix.denominator ** BigInt(tree.order - 1));
    const density = BigInt(tree.density);
    return quotient(
      integrals.sub(integrals.mul(weightOf(tree), density), denominator),
      denominator * density,
    );
  };
}

export interface FixedResiduals {
  /** Residuals are in units of 2^−bits. */
  readonly bits: number;
  readonly residual: (tree: Tree) => bigint;
}

/** Residuals within 2^−accuracy of the true ones, for trees up to `order`. */
export function fixedResiduals(
  { A, b }: Coefficients<Algebraic>,
  order: number,
  accuracy: number,
): FixedResiduals {
  const log2Norm = (row: readonly Algebraic[]): number => {
    const sizes = row.map(log2Magnitude);
    const top = Math.max(0, ...sizes);
    return top + Math.log2(sizes.reduce((total, size) => total + 2 ** (size - top), 2 ** -top));
  };
  // Each of a tree's few operations per vertex errs by at most 2s units, and ‖b‖₁‖A‖∞ⁿ bounds their growth.
  const growth = log2Norm(b) + order * Math.max(...A.map(log2Norm)) + Math.log2(8 * b.length * (order + 1));
  const bits = Math.ceil(accuracy + growth);
  const ring = fixedPoint(BigInt(bits));
  const fixed = (row: readonly Algebraic[]): bigint[] => row.map((x) => enclose(x, bits).lo);
  const weightOf = elementaryWeights(ring, A.map(fixed), fixed(b));
  return { bits, residual: (tree) => weightOf(tree) - ring.one / BigInt(tree.density) };
}
