import { Fraction } from 'fraction.js';
import { isRational } from './algebraic.js';
import { simplify } from './approximate.js';
import { parseNumber } from './evaluate.js';

/** A coefficient as an exact fraction.js fraction, or undefined when it is not known to be rational. */
export function toFraction(coefficient: string): Fraction | undefined {
  const value = simplify(parseNumber(coefficient));
  return isRational(value) ? new Fraction(value.numerator, value.denominator) : undefined;
}
