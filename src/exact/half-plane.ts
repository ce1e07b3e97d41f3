/** Counting the complex roots of real polynomials, in real arithmetic. */
import type { OrderedField } from './field.js';
import { degree, divide, leading, polynomials, type Polynomial } from './polynomial.js';

/** Whether every root of p ≠ 0 has a negative real part (Routh's criterion). */
export function isHurwitz<T>(field: OrderedField<T>, p: Polynomial<T>): boolean {
  const sign = field.sign(leading(p));
  const descending = p.toReversed();
  let upper = descending.filter((_, i) => i % 2 === 0);
  let lower = descending.filter((_, i) => i % 2 === 1);
  while (lower.length > 0) {
    if (field.sign(lower[0]) !== sign) return false;
    const factors = [field.one, field.neg(field.div(upper[0], lower[0]))];
    const row = lower;
    [upper, lower] = [
      row,
      upper.slice(1).map((term, i) => field.dot([term, row[i + 1] ?? field.zero], factors)),
    ];
  }
  return true;
}

/**
 * The Cauchy index of numerator/denominator on (0, ∞): its jumps from −∞ to +∞ less those from +∞ to −∞
 * (Sturm's theorem). The denominator must not vanish at 0.
 */
export function cauchyIndex<T>(
  field: OrderedField<T>,
  numerator: Polynomial<T>,
  denominator: Polynomial<T>,
): number {
  const { neg } = polynomials(field);
  const chain = [denominator];
  for (let next = numerator; degree(next) >= 0; next = neg(divide(field, chain.at(-2)!, next).remainder))
    chain.push(next);
  const variations = (values: T[]): number =>
    values
      .map((value) => field.sign(value))
      .filter((sign) => sign !== 0)
      .filter((sign, i, signs) => i > 0 && sign !== signs[i - 1]).length;
  return variations(chain.map((p) => p[0])) - variations(chain.map((p) => leading(p)));
}
