/** Where a polynomial is nonnegative on the positive axis. */
import { compare, overReals, rational, reals, type Algebraic, type Rational } from './algebraic.js';
import { floor, log2Magnitude, rationalBetween } from './approximate.js';
import { centresOf, type Arithmetic } from './arithmetic.js';
import { polynomials, type Polynomial } from './polynomial.js';
import { positiveRoots, positiveRootsQuickly } from './real-roots.js';

/** The polynomial is nonnegative on [0, end] and negative just past it, as at `witness`. */
export interface Descent {
  readonly end: Algebraic;
  readonly witness: Rational;
}

/** A short fraction in each gap that the increasing `points` leave on the positive axis. */
export function gapSamples(points: readonly Algebraic[]): Rational[] {
  return [reals.zero, ...points].map((point, i) =>
    i < points.length ? rationalBetween(point, points[i]) : rational(floor(point) + 2n),
  );
}

/**
 * Where p first turns negative on [0, ∞), or undefined if it never does. Between two of its roots p has one sign.
 * With rounded coefficients, a dip between two roots that is no deeper than the rounding does not count;
 * `scale` is what its depth is measured against.
 */
export function firstDescent<T>(
  arithmetic: Arithmetic<T>,
  p: Polynomial<T>,
  wantsClosedForm = true,
  scale: Polynomial<T> = [arithmetic.one],
): Descent | undefined {
  const ring = polynomials(arithmetic);
  const centres = centresOf(arithmetic, p);
  const signs = centres.map((term) => reals.sign(term)).filter((sign) => sign !== 0);
  if (!signs.includes(-1)) return undefined;
  const roots = (wantsClosedForm && signs[0] > 0 ? positiveRoots : positiveRootsQuickly)(centres);
  const samples = gapSamples(roots);
  if (signs[0] < 0) return { end: reals.zero, witness: samples[0] };
  const isNegativeAfter = (_: Algebraic, i: number): boolean => {
    if (i === roots.length - 1) return signs.at(-1)! < 0;
    const at = (q: Polynomial<T>): T => ring.evaluate(q, arithmetic.fromNumber(samples[i + 1]));
    const sign = arithmetic.sign(at(p));
    if (sign !== 0 || !arithmetic.isRounded) return sign < 0;
    // At a high degree the enclosure is far too wide, so a dip that takes half of the digits counts anyway.
    const value = overReals.evaluate(centres, samples[i + 1]);
    return (
      reals.sign(value) < 0 &&
      log2Magnitude(value) - arithmetic.log2Size(at(scale)) > arithmetic.log2Coarsest() / 2
    );
  };
  const index = roots.findIndex(isNegativeAfter);
  return index < 0 ? undefined : { end: roots[index], witness: samples[index + 1] };
}

/** The least of some lengths, where undefined is infinite. */
export function shortest(lengths: readonly (Algebraic | undefined)[]): Algebraic | undefined {
  return lengths.reduce(
    (least, x) => (x === undefined || (least !== undefined && compare(least, x) <= 0) ? least : x),
    undefined,
  );
}
