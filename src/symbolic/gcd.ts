import { isRational, overReals, rational, type Algebraic, type Rational } from '../exact/algebraic.js';
import { gcd } from '../exact/integer.js';
import { degree, type Polynomial } from '../exact/polynomial.js';
import { polynomialGcd } from '../exact/polynomial-gcd.js';
import { baseAbove, fromDigits, isCompact } from './digits.js';
import {
  coefficientsIn,
  degreeIn,
  exactQuotient,
  fromCoefficients,
  isConstant,
  multivariate,
  normalised,
  numbersOf,
  mainVariable,
  substitute,
  termCount,
  valueAt,
  variablesOf,
  type Multivariate,
} from './multivariate.js';
import { subresultants } from './resultant.js';

/** The normalised greatest common divisor of any number of polynomials. */
export function commonFactor(list: readonly Multivariate[]): Multivariate {
  const nonzero = list.filter((p) => !multivariate.isZero(p));
  if (nonzero.length === 0) return multivariate.zero;
  if (nonzero.some(isConstant)) return multivariate.one;
  const bySize = nonzero.map((p) => ({ p, size: termCount(p) })).sort((a, b) => a.size - b.size);
  return normalised(bySize.map(({ p }) => p).reduce(gcdOfTwo));
}

/** The factor of p that is free of the variable. */
export const contentIn = (p: Multivariate, index: number): Multivariate =>
  commonFactor(coefficientsIn(p, index));

/** The polynomial in one variable that is left when the others are given unremarkable values. */
export function imageOf(p: Polynomial<Multivariate>): Polynomial<Algebraic> {
  return overReals.from(p.map((term) => valueAt(term, (index) => rational(((index + 3) ** 3 * 37) % 1009))));
}

/**
 * The gcd over the integers, read from the digits of the gcd of two values (Char, Geddes and Gonnet). With so large
 * a base, a candidate that divides both is the greatest. Undefined when the values share a factor by chance.
 */
function gcdByDigits(p: Multivariate, q: Multivariate): Multivariate | undefined {
  const content = rational(
    [p, q].flatMap(numbersOf).reduce((common, x) => gcd(common, (x as Rational).numerator), 0n),
  );
  if (isConstant(p) || isConstant(q)) return content;
  const index = Math.max(mainVariable(p), mainVariable(q));
  const base = baseAbove([p, q]);
  const value = gcdByDigits(substitute(p, index, base), substitute(q, index, base));
  const candidate = value && normalised(fromDigits(value, index, base));
  return (
    candidate &&
    exactQuotient(p, candidate) &&
    exactQuotient(q, candidate) &&
    multivariate.mul(candidate, content)
  );
}

function gcdOfTwo(p: Multivariate, q: Multivariate): Multivariate {
  if (isConstant(p) || isConstant(q)) return multivariate.one;
  if (exactQuotient(q, p)) return p;
  const degrees = variablesOf(p, q).map((index) => ({
    index,
    least: Math.min(degreeIn(p, index), degreeIn(q, index)),
  }));
  const { index, least } = degrees.reduce((best, next) => (next.least < best.least ? next : best));
  const [first, second] = [p, q].map((f) => coefficientsIn(f, index));
  if (least === 0) return commonFactor([...first, ...second]);
  const images = [first, second].map(imageOf);
  if (degrees.length === 1) return fromCoefficients(polynomialGcd(images[0], images[1]), index);
  // A common factor keeps its degree in an image of p that keeps its own.
  const isFaithful = images[0].length === first.length;
  const content = (): Multivariate => commonFactor([...first, ...second]);
  if (isFaithful && degree(polynomialGcd(images[0], images[1])) === 0) return content();
  const isSuitable = isCompact([p, q]) && [p, q].flatMap(numbersOf).every(isRational);
  const found = isSuitable ? gcdByDigits(normalised(p), normalised(q)) : undefined;
  if (found) return found;
  const primitivePart = (f: Polynomial<Multivariate>): Polynomial<Multivariate> => {
    const divisor = commonFactor(f);
    return f.map((term) => exactQuotient(term, divisor)!);
  };
  const { sequence } = subresultants(primitivePart(first), primitivePart(second));
  return multivariate.mul(content(), fromCoefficients(primitivePart(sequence.at(-1)!), index));
}
