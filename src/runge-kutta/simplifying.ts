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

function lastHolding(first: number, most: number, holds: (k: number) => boolean): number {
  for (let k = first; k <= most; k++) if (!holds(k)) return k - 1;
  return most;
}

/**
 * Also gives log₂ of the largest residual that was allowed. Rounding can hide a small residual, so each search
 * stops at the most that s nodes can reach: past it, a polynomial of one sign would have to integrate to zero.
 */
export function simplifyingAssumptions<T>(
  arithmetic: Arithmetic<T>,
  tableau: Tableau<T>,
): Simplifying & { log2Residual: number } {
  const { b, c } = tableau;
  const residuals = simplifyingResiduals(arithmetic, tableau);
  let log2Residual = -Infinity;
  const largest = (name: keyof Simplifying, first: number, most: number): number =>
    lastHolding(first, most, (k) => {
      const inverse = arithmetic.inv(arithmetic.fromInteger(k));
      const values = residuals[name](k).map((x) => arithmetic.mul(x, inverse));
      if (!values.every((x) => arithmetic.holds(x))) return false;
      log2Residual = Math.max(log2Residual, ...values.map((x) => arithmetic.log2Size(x)));
      return true;
    });
  const atStart = c.map((node) => arithmetic.isZero(node));
  const atEnd = c.map((node) => arithmetic.isZero(arithmetic.sub(node, arithmetic.one)));
  const B = largest('B', 1, 2 * b.length - c.filter((_, i) => atStart[i] || atEnd[i]).length);
  const C = atStart.every(Boolean) ? null : largest('C', 2, b.length);
  const D = largest('D', 1, b.length);
  const weighsOnlyTheEnd = b.every((weight, i) => atEnd[i] || arithmetic.isZero(weight));
  return { B, C, D: D > 0 && weighsOnlyTheEnd ? null : D, log2Residual };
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
  // Each product is a linear recurrence in k of order at most 2s, so that many zeros make it zero for good.
  const most = 2 * stages + 1;
  const order = lastHolding(C + 1, most, (k) => {
    let vector = residuals(k);
    for (let j = 0; j < stages; j++, vector = matrixTimesVector(arithmetic, tableau.A, vector)) {
      if (!arithmetic.holds(arithmetic.dot(tableau.b, vector))) return false;
    }
    return true;
  });
  return order === most ? null : order;
}
