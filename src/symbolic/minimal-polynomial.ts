/** Algebraic numbers in terms of one another, by linear algebra on their coordinates in the tower of fields. */
import { overReals, rational, reals, reduce, type Algebraic } from '../exact/algebraic.js';
import { solveLinear } from '../exact/matrix.js';
import { divide, type Polynomial } from '../exact/polynomial.js';
import type { Generator, Integral } from '../exact/tower.js';
import { distinctFactors } from './factor.js';
import { coefficientsIn, fromCoefficients } from './multivariate.js';

/** Rational weights with Σ weight·basis = x; undefined when the coordinates show none. */
function combination(x: Algebraic, basis: readonly Algebraic[]): readonly Algebraic[] | undefined {
  const generators: Generator[] = [];
  const coordinates = (part: Integral, denominator: bigint, key: string): [string, Algebraic][] => {
    if (typeof part === 'bigint') return [[key, rational(part, denominator)]];
    if (!generators.includes(part.generator)) generators.push(part.generator);
    const name = generators.indexOf(part.generator);
    return part.coefficients.flatMap((term, k) =>
      coordinates(term, denominator, k === 0 ? key : `${key} ${name}^${k}`),
    );
  };
  const [target, ...columns] = [x, ...basis]
    .map(reduce)
    .map((y) => new Map(coordinates(y.numerator, y.denominator, '')));
  const keys = [...new Set([target, ...columns].flatMap((column) => [...column.keys()]))];
  return solveLinear(
    reals,
    keys.map((key) => columns.map((column) => column.get(key) ?? reals.zero)),
    keys.map((key) => target.get(key) ?? reals.zero),
  )?.particular;
}

/** ℚ(x): the polynomial of x, with coprime integer coefficients, and the way to write other numbers in x. */
export interface SimpleExtension {
  readonly polynomial: Polynomial<Algebraic>;
  /** The rational polynomial whose value at x is y, if one is found. */
  express(y: Algebraic): Polynomial<Algebraic> | undefined;
}

export function simpleExtension(x: Algebraic): SimpleExtension {
  const powers = [reals.one];
  for (;;) {
    const next = reals.mul(powers.at(-1)!, x);
    const weights = combination(next, powers);
    if (weights) {
      const polynomial = distinctFactors(fromCoefficients([...weights.map(reals.neg), reals.one], 0))
        .map((factor) => coefficientsIn(factor, 0) as Polynomial<Algebraic>)
        .find((factor) => reals.isZero(overReals.evaluate(factor, x)))!;
      const express = (y: Algebraic): Polynomial<Algebraic> | undefined => {
        const found = combination(y, powers);
        return found && divide(reals, overReals.from(found), polynomial).remainder;
      };
      return { polynomial, express };
    }
    powers.push(next);
  }
}
