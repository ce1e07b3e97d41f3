/** Butcher's simplifying assumptions, and the orders that follow from them. */
import type { Arithmetic } from '../exact/arithmetic.js';
import type { Ring } from '../exact/field.js';
import { elementwise, matrixTimesVector, transpose, type Vector } from '../exact/matrix.js';
import type { Tableau } from './tableau.js';

/** The largest k for which each assumption holds; null when it holds for every k. */
export interface Simplifying {
  readonly B: number;
  readonly C: number | null;
  readonly D: number | null;
}

/** For each assumption, k times the residuals of its k-th equations. */
export function simplifyingResiduals<T>(
  ring: Ring<T>,
  { A, b, c }: Tableau<T>,
): Record<keyof Simplifying, (k: number) => T[]> {
  const columns = transpose(A);
  const powers: Vector<T>[] = [c.map(() => ring.one)];
  const nodesTo = (k: number): Vector<T> => (powers[k] ??= elementwise(ring, nodesTo(k - 1), c));
  const excess = (k: number, left: Vector<T>, right: Vector<T>): T[] => {
    const factors = [ring.fromInteger(k), ring.neg(ring.one)];
    return left.map((x, i) => ring.dot([x, right[i]], factors));
  };
  return {
    B: (k) => excess(k, [ring.dot(b, nodesTo(k - 1))], [ring.one]),
    C: (k) => excess(k, matrixTimesVector(ring, A, nodesTo(k - 1)), nodesTo(k)),
    D: (k) =>
      excess(
        k,
        matrixTimesVector(ring, columns, elementwise(ring, b, nodesTo(k - 1))),
        elementwise(
          ring,
          b,
          nodesTo(k).map((x) => ring.sub(ring.one, x)),
        ),
      ),
  };
}

/** Each residual is a linear recurrence in k of order at most 2s + 1, so that many zeros make it zero for good. */
function lastHolding(stages: number, first: number, holds: (k: number) => boolean): number | null {
  for (let k = first; k <= 2 * stages + 1; k++) if (!holds(k)) return k - 1;
  return null;
}

/** Also gives log₂ of the largest residual that was allowed. */
export function simplifyingAssumptions<T>(
  arithmetic: Arithmetic<T>,
  tableau: Tableau<T>,
): Simplifying & { log2Residual: number } {
  const stages = tableau.b.length;
  const residuals = simplifyingResiduals(arithmetic, tableau);
  let log2Residual = -Infinity;
  const largest = (name: keyof Simplifying, first: number): number | null =>
    lastHolding(stages, first, (k) => {
      const inverse = arithmetic.inv(arithmetic.fromInteger(k));
      const values = residuals[name](k).map((x) => arithmetic.mul(x, inverse));
      if (!values.every((x) => arithmetic.holds(x))) return false;
      log2Residual = Math.max(log2Residual, ...values.map((x) => arithmetic.log2Size(x)));
      return true;
    });
  // No quadrature with s nodes is exact past degree 2s − 1, whatever rounding may suggest.
  const B = largest('B', 1) ?? 2 * stages;
  const C = largest('C', 2) ?? (tableau.c.every((x) => arithmetic.isZero(x)) ? null : 2 * stages);
  return { B, C, D: largest('D', 1), log2Residual };
}

export const stageOrder = ({ B, C }: Simplifying): number => Math.min(B, C ?? Infinity);

/** Butcher (1964): B(p), C(η) and D(ζ) give order p when p ≤ η + ζ + 1 and p ≤ 2η + 2. */
export function butcherOrder({ B, C, D }: Simplifying): number {
  return Math.min(B, (C ?? Infinity) + (D ?? Infinity) + 1, 2 * (C ?? Infinity) + 2);
}

/**
 * The largest q for which the residuals of C(q) are orthogonal to every bᵀAʲ (Ketcheson, Seibold, Shirokoff
 * and Zhou); null when there is no largest.
 */
export function weakStageOrder<T>(
  arithmetic: Arithmetic<T>,
  tableau: Tableau<T>,
  { C }: Simplifying,
): number | null {
  if (C === null) return null;
  const stages = tableau.b.length;
  const residuals = simplifyingResiduals(arithmetic, tableau).C;
  return lastHolding(stages, C + 1, (k) => {
    let vector = residuals(k);
    for (let j = 0; j < stages; j++, vector = matrixTimesVector(arithmetic, tableau.A, vector)) {
      if (!arithmetic.holds(arithmetic.dot(tableau.b, vector))) return false;
    }
    return true;
  });
}
