import Fraction from 'fraction.js';
import { isZero } from '../notation/scalar.js';

/** Longer fractions may be rounded values, whose digits must be kept. */
const SHORT_FRACTION = /^(-?\d{1,9})(?:\/([1-9]\d{0,8}))?$/;

function bracketed(coefficient: string): string {
  return /^-?[\d.]+(?:e-?\d+)?(?:\/[\d.]+)?$/.test(coefficient) ? coefficient : `(${coefficient})`;
}

export function opposite(coefficient: string): string {
  if (isZero(coefficient)) return coefficient;
  const operand = bracketed(coefficient);
  return operand.startsWith('-') ? operand.slice(1) : `-${operand}`;
}

/** One fraction where that is exact and short, and otherwise the sum as an expression. */
export function plus(left: string, right: string): string {
  if (isZero(left) || isZero(right)) return isZero(right) ? left : right;
  if (left === opposite(right)) return '0';
  if (SHORT_FRACTION.test(left) && SHORT_FRACTION.test(right)) {
    const sum = new Fraction(left).add(right).toFraction();
    if (SHORT_FRACTION.test(sum)) return sum;
  }
  const operand = bracketed(right);
  return operand.startsWith('-') ? `${left} - ${operand.slice(1)}` : `${left} + ${operand}`;
}

/** Fractions are not reduced, so that h/720 × 1274 still shows the digits that were typed. */
export function times(left: string, right: string): string {
  if (left === '1' || right === '1') return left === '1' ? right : left;
  if (left === '-1' || right === '-1') return opposite(left === '-1' ? right : left);
  const [first, second] = [left, right].map((factor) => /^(-?\d{1,200})(?:\/(\d{1,200}))?$/.exec(factor));
  if (!first || !second) return `${bracketed(left)}*${bracketed(right)}`;
  const [above, below] = [1, 2].map((part) => BigInt(first[part] ?? 1) * BigInt(second[part] ?? 1));
  return below === 1n ? `${above}` : `${above}/${below}`;
}

export function reciprocal(coefficient: string): string {
  const [, sign, above, below = '1'] = /^(-?)(\d+)(?:\/(\d+))?$/.exec(coefficient) ?? [];
  return above ? `${sign}${below}/${above}` : `1/(${coefficient})`;
}
