/**
 * Splitting polynomials into factors that are square-free and coprime. Over the rationals this finds the irreducible
 * factors in one variable, and in several those that lack a variable or are linear in one.
 */
import { isRational, rational, reals, whole, type Algebraic, type Rational } from '../exact/algebraic.js';
import { round } from '../exact/approximate.js';
import { power } from '../exact/field.js';
import { degree, leading, type Polynomial } from '../exact/polynomial.js';
import { realRoots } from '../exact/real-roots.js';
import { baseAbove, fromDigits, isCompact } from './digits.js';
import { commonFactor, contentIn, imageOf } from './gcd.js';
import { irreducibleFactors } from './irreducible.js';
import {
  coefficientsIn,
  degreeIn,
  derivative,
  exactQuotient,
  fromCoefficients,
  isConstant,
  mainVariable,
  multivariate,
  normalised,
  numbersOf,
  overMultivariate,
  substitute,
  variablesOf,
  type Multivariate,
} from './multivariate.js';

/** The integer roots of a polynomial with integer coefficients. */
function integerRoots(p: Polynomial<Algebraic>): Algebraic[] {
  const nearest = realRoots(p).map((root) => rational(round(root)));
  return nearest.filter((x) => multivariate.isZero(overMultivariate.evaluate(p, x)));
}

/** Roots of a monic p over the integer polynomials: a variable is set to a large integer, and read back from digits. */
function polynomialRoots(p: Polynomial<Multivariate>): Multivariate[] {
  const index = Math.max(...p.map(mainVariable));
  if (index < 0) return integerRoots(p as Polynomial<Algebraic>);
  const base = baseAbove(p);
  return polynomialRoots(p.map((term) => substitute(term, index, base)))
    .map((root) => fromDigits(root, index, base))
    .filter((root) => multivariate.isZero(overMultivariate.evaluate(p, root)));
}

/** A factor of degree 1 in the variable, for a p of higher degree with integer coefficients. */
function linearFactor(p: Multivariate, index: number): Multivariate | undefined {
  if (!isCompact([p], index)) return undefined;
  const terms = coefficientsIn(p, index);
  const image = imageOf(terms);
  if (image.length === terms.length && !realRoots(image).some(isRational)) return undefined;
  // With y = lead·x the polynomial is monic, so its roots are polynomials.
  const lead = leading(terms);
  const monic = terms.map((term, k) =>
    k === degree(terms)
      ? reals.one
      : multivariate.mul(term, power(multivariate, lead, degree(terms) - 1 - k)),
  );
  const [root] = polynomialRoots(monic);
  const multiple = root && fromCoefficients([multivariate.neg(root), lead], index);
  return multiple && exactQuotient(multiple, contentIn(multiple, index));
}

/** The distinct factors of p ≠ 0, normalised: p vanishes exactly where one of them does. */
export function distinctFactors(p: Multivariate): Multivariate[] {
  if (isConstant(p)) return [];
  const splitBy = (factor: Multivariate): Multivariate[] =>
    [factor, exactQuotient(p, factor)!].flatMap(distinctFactors);
  const variables = variablesOf(p).sort((i, j) => degreeIn(p, i) - degreeIn(p, j));
  for (const index of variables) {
    const content = contentIn(p, index);
    if (!isConstant(content)) return splitBy(content);
    if (degreeIn(p, index) === 1) return [normalised(p)];
  }
  const repeated = commonFactor([p, derivative(p, variables[0])]);
  if (!isConstant(repeated)) return distinctFactors(exactQuotient(p, repeated)!);
  const plain = normalised(p);
  if (!numbersOf(plain).every(isRational)) return [plain];
  if (variables.length === 1) {
    const integers = coefficientsIn(plain, variables[0]).map((x) => (x as Rational).numerator);
    return irreducibleFactors(integers).map((factor) =>
      normalised(fromCoefficients(factor.map(whole), variables[0])),
    );
  }
  for (const index of variables) {
    const factor = linearFactor(plain, index);
    if (factor) return splitBy(factor);
  }
  return [plain];
}

export interface Factorisation {
  readonly unit: Algebraic;
  readonly factors: readonly (readonly [factor: Multivariate, exponent: number])[];
}

/** p ≠ 0 as a number times powers of normalised factors. */
export function factorise(p: Multivariate): Factorisation {
  let rest = p;
  const factors = distinctFactors(p).map((factor): [Multivariate, number] => {
    let exponent = 0;
    for (let next; (next = exactQuotient(rest, factor)); exponent++) rest = next;
    return [factor, exponent];
  });
  // A factor that is not irreducible may hold parts of different multiplicity.
  if (isConstant(rest)) return { unit: rest, factors };
  const more = factorise(rest);
  return { unit: more.unit, factors: [...factors, ...more.factors] };
}
