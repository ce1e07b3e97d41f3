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
  product,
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

/** For p and q of which p has no factor that lacks one of its variables. */
function gcdOfPrimitive(p: Multivariate, q: Multivariate, index: number): Multivariate {
  const [first, second] = [p, q].map((f) => coefficientsIn(f, index));
  const images = [first, second].map(imageOf);
  const common = polynomialGcd(images[0], images[1]);
  if (variablesOf(p, q).length === 1) return fromCoefficients(common, index);
  // A common factor keeps its degree in an image of p that keeps its own.
  if (images[0].length === first.length && degree(common) === 0) return multivariate.one;
  const isSuitable = isCompact([p, q]) && [p, q].flatMap(numbersOf).every(isRational);
  const found = isSuitable ? gcdByDigits(normalised(p), normalised(q)) : undefined;
  if (found) return found;
  const multiple = fromCoefficients(subresultants(first, second).sequence.at(-1)!, index);
  return exactQuotient(multiple, contentIn(multiple, index))!;
}

/** It is quickest when p is the smaller, which as a denominator is mostly a product of simple factors. */
function gcdOfTwo(p: Multivariate, q: Multivariate): Multivariate {
  if (isConstant(p) || isConstant(q)) return multivariate.one;
  if (exactQuotient(q, p)) return p;
  const variables = variablesOf(p).sort((i, j) => degreeIn(p, i) - degreeIn(p, j));
  for (const index of variables) {
    const content = contentIn(p, index);
    if (!isConstant(content))
      return product([content, exactQuotient(p, content)!].map((part) => gcdOfTwo(part, q)));
    if (degreeIn(p, index) === 1 || degreeIn(q, index) === 0) return multivariate.one;
  }
  const foreign = variablesOf(q).find((index) => !variables.includes(index));
  return foreign === undefined
    ? gcdOfPrimitive(p, q, variables[0])
    : commonFactor([p, ...coefficientsIn(q, foreign)]);
}
