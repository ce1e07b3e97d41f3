import { rational, reals, type Algebraic } from '../exact/algebraic.js';
import type { Arithmetic } from '../exact/arithmetic.js';
import type { Ring } from '../exact/field.js';
import { firstDescent, shortest, type Descent } from '../exact/nonnegative.js';
import { convolve, degree, polynomials, type Polynomial } from '../exact/polynomial.js';
import { exactText } from '../exact/text.js';
import { hasOnlyRightPoles, type StabilityFunction } from './stability-function.js';

/** E(w) = |Q(iy)|² − |P(iy)|² with w = y², for R = P/Q. */
export function ePolynomial<T>(
  ring: Ring<T>,
  { numerator, denominator }: StabilityFunction<T>,
): Polynomial<T> {
  const { from, reflect, sub } = polynomials(ring);
  const squaredModulus = (p: Polynomial<T>): Polynomial<T> =>
    reflect(convolve(ring, p, reflect(p), 2 * p.length - 1).filter((_, power) => power % 2 === 0));
  return from(sub(squaredModulus(denominator), squaredModulus(numerator)));
}

/** The length of the interval (−K, 0) on which |R| ≤ 1; undefined when it has no end. */
export function realStabilityInterval<T>(
  arithmetic: Arithmetic<T>,
  { numerator, denominator }: StabilityFunction<T>,
): Algebraic | undefined {
  const { add, sub, reflect } = polynomials(arithmetic);
  // Q − P and Q + P have no common root, so Q² − P² turns negative where the first of them does.
  return shortest(
    [sub, add].map(
      (combine) =>
        firstDescent(arithmetic, reflect(combine(denominator, numerator)), true, reflect(denominator))?.end,
    ),
  );
}

export interface AStability {
  readonly aStable: boolean;
  readonly lStable: boolean;
  /** Where |R(iy)| first passes 1, in terms of y². */
  readonly descent?: Descent;
  /** R(∞); undefined when R is unbounded. */
  readonly atInfinity?: Algebraic;
  /** Why the method is not A-stable, or not L-stable. */
  readonly reason: string | null;
}

/** By the maximum principle, R is A-stable when it has no pole with Re z ≤ 0 and E is nonnegative. */
export function aStability<T>(arithmetic: Arithmetic<T>, R: StabilityFunction<T>): AStability {
  const descent = firstDescent(
    arithmetic,
    ePolynomial(arithmetic, R),
    true,
    ePolynomial(arithmetic, { ...R, numerator: [] }),
  );
  const excess = degree(R.numerator) - degree(R.denominator);
  const atInfinity =
    excess > 0
      ? undefined
      : excess < 0
        ? rational(0)
        : reals.div(arithmetic.centre(R.numerator.at(-1)!), arithmetic.centre(R.denominator.at(-1)!));
  const unstable = (reason: string): AStability => ({
    aStable: false,
    lStable: false,
    descent,
    atInfinity,
    reason,
  });
  if (excess > 0)
    return unstable(degree(R.denominator) === 0 ? 'R is a polynomial' : 'R is unbounded at infinity');
  if (!hasOnlyRightPoles(arithmetic, R)) return unstable('R has a pole with Re z ≤ 0');
  if (descent) return unstable(`|R(iy)| > 1 at y² = ${exactText(descent.witness)}`);
  return {
    aStable: true,
    lStable: excess < 0,
    atInfinity,
    reason: excess < 0 ? null : 'R does not vanish at infinity',
  };
}
