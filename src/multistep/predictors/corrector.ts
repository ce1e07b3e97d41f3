/** What the derivation needs to know of a corrector. */
import { overReals, rational, reals, type Algebraic } from '../../exact/algebraic.js';
import { sum } from '../../exact/field.js';
import type { Polynomial } from '../../exact/polynomial.js';
import type { Formula } from '../formula.js';
import { multistepOrder } from '../order.js';
import { AT_MINUS_ONE, circlePolynomial, unitRoots } from '../unit-roots.js';

export interface Corrector {
  /** With α_k = 1. */
  readonly formula: Formula;
  readonly order: number;
  /** cos ω for each root e^{iω} of ρ with 0 < ω ≤ π, by increasing ω. */
  readonly cosines: readonly Algebraic[];
  /** The polynomial whose roots are twice those cosines. */
  readonly circle: Polynomial<Algebraic>;
}

/** For a consistent and zero-stable formula with α_k = 1. */
export function correctorOf(formula: Formula): Corrector {
  const rho = formula.alpha;
  const pairs = circlePolynomial(rho);
  const hasMinusOne = reals.isZero(sum(reals, overReals.reflect(rho)));
  return {
    formula,
    order: multistepOrder(formula).order,
    cosines: unitRoots(rho)
      .slice(1)
      .map(({ x }) => reals.mul(x, rational(1, 2))),
    circle: hasMinusOne ? overReals.mul(pairs, [reals.neg(AT_MINUS_ONE), reals.one]) : pairs,
  };
}
