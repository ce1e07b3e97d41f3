import { centresOf, type Arithmetic } from '../exact/arithmetic.js';
import type { Ring } from '../exact/field.js';
import { isHurwitz } from '../exact/half-plane.js';
import { determinantPolynomial, matrixTimesVector, submatrix } from '../exact/matrix.js';
import { convolve, degree, divide, euclid, polynomials, type Polynomial } from '../exact/polynomial.js';
import { polynomialGcd } from '../exact/polynomial-gcd.js';
import { usedStages, type Coefficients } from './tableau.js';

/** R = numerator/denominator, both 1 at 0. */
export interface StabilityFunction<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: Polynomial<T>;
}

/** R(z) = 1 + Σ bᵀAᵏ1 zᵏ⁺¹ over det(I − zA), for the stages that the weights use. Common factors stay. */
export function unreducedStabilityFunction<T>(
  ring: Ring<T>,
  coefficients: Coefficients<T>,
): StabilityFunction<T> {
  const used = usedStages(ring, coefficients.A, [coefficients.b]);
  const [A, b] = [submatrix(coefficients.A, used), used.map((i) => coefficients.b[i])];
  const series = [ring.one];
  for (let vector = b.map(() => ring.one); series.length <= used.length;) {
    series.push(ring.dot(b, vector));
    if (series.length <= used.length) vector = matrixTimesVector(ring, A, vector);
  }
  const denominator = determinantPolynomial(ring, A);
  return {
    numerator: polynomials(ring).from(convolve(ring, denominator, series, used.length + 1)),
    denominator,
  };
}

export function hasOnlyRightPoles<T>(
  arithmetic: Arithmetic<T>,
  { denominator }: StabilityFunction<T>,
): boolean {
  return isHurwitz(arithmetic, polynomials(arithmetic).reflect(denominator));
}

function cancel<T>(
  arithmetic: Arithmetic<T>,
  R: StabilityFunction<T>,
  factor: Polynomial<T>,
): StabilityFunction<T> {
  if (degree(factor) === 0) return R;
  const divisor = polynomials(arithmetic).scale(factor, arithmetic.inv(factor[0]));
  const [numerator, denominator] = [R.numerator, R.denominator].map(
    (p) => divide(arithmetic, p, divisor).quotient,
  );
  return { numerator, denominator };
}

/** The stability function in lowest terms. */
export function stabilityFunction<T>(
  arithmetic: Arithmetic<T>,
  coefficients: Coefficients<T>,
): StabilityFunction<T> {
  const whole = unreducedStabilityFunction(arithmetic, coefficients);
  const asWritten = polynomialGcd(
    centresOf(arithmetic, whole.numerator),
    centresOf(arithmetic, whole.denominator),
  );
  const R = cancel(
    arithmetic,
    whole,
    asWritten.map((term) => arithmetic.fromNumber(term)),
  );
  if (!arithmetic.isRounded || hasOnlyRightPoles(arithmetic, R)) return R;
  // Rounding can part a pole from the zero that cancels it, which matters only on the left.
  const factor = euclid(arithmetic, R.numerator, R.denominator);
  const divides = (p: Polynomial<T>): boolean => divide(arithmetic, p, factor).remainder.length === 0;
  return !arithmetic.isZero(factor[0]) && divides(R.numerator) && divides(R.denominator)
    ? cancel(arithmetic, R, factor)
    : R;
}
