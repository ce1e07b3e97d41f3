/** Where the roots of a real polynomial lie against the unit circle, by the Schur-Cohn recursion. */
import { dyadic, overReals, reals, type Algebraic } from '../exact/algebraic.js';
import { domainFor, wholeMultiple } from '../exact/domain.js';
import { power } from '../exact/field.js';
import type { Sign } from '../exact/integer.js';
import { degree, leading, polynomials, type Polynomial } from '../exact/polynomial.js';
import { decimalText } from '../exact/text.js';

type RealPolynomial = Polynomial<Algebraic>;

/** The sign of |leading coefficient| − |constant|. At 0 the recursion ends, with p if p is ± its own reverse. */
interface Step {
  readonly sign: Sign;
  readonly selfInversive?: RealPolynomial;
}

/** Replaces p by (aₙp − a₀p*)/z, where p* is p reversed, until it is constant. */
function* schurCohn(polynomial: RealPolynomial): Generator<Step> {
  const domain = domainFor(polynomial);
  const { from } = polynomials(domain);
  let p = wholeMultiple(polynomial.slice(polynomial.findIndex((x) => !reals.isZero(x)))).map(domain.from);
  // From the third polynomial on, each is a multiple of the leading coefficient two before it.
  for (let [divisor, isFirst] = [domain.one, true]; p.length > 1; isFirst = false) {
    const [lead, current] = [leading(p), p];
    const next = p
      .slice(1)
      .map((x, i) => domain.sub(domain.mul(lead, x), domain.mul(current[0], current.at(-2 - i))));
    const sign = domain.sign(leading(next));
    yield { sign, selfInversive: from(next).length === 0 ? p.map(domain.toNumber) : undefined };
    if (sign === 0) return;
    p = next.map(domain.divider(divisor));
    if (!isFirst) divisor = lead;
  }
}

/** Whether every root of p ≠ 0 is inside the unit circle, or on it with at most this multiplicity (Miller, 1971). */
export function hasRootsInDisc(p: RealPolynomial, multiplicity: number): boolean {
  for (const { sign, selfInversive } of schurCohn(p)) {
    if (sign > 0) continue;
    return (
      !!selfInversive &&
      multiplicity > 0 &&
      hasRootsInDisc(overReals.derivative(selfInversive), multiplicity - 1)
    );
  }
  return true;
}

/** Whether every root is strictly inside the unit circle. */
export const isSchur = (p: RealPolynomial): boolean => hasRootsInDisc(p, 0);

/** How many roots are outside the unit circle; undefined when the recursion breaks down, as a unit root makes it. */
export function rootsOutside(p: RealPolynomial): number | undefined {
  const signs = [...schurCohn(p)].map(({ sign }) => sign);
  if (signs.includes(0)) return undefined;
  return signs.toReversed().reduce<number>((outside, sign, n) => (sign > 0 ? outside : n + 1 - outside), 0);
}

/** p(radius·z), whose unit circle is p's circle of that radius. */
export const dilated = (p: RealPolynomial, radius: Algebraic): RealPolynomial =>
  p.map((x, j) => reals.mul(x, power(reals, radius, j)));

const MOST_STEPS_FOR_MODULUS = 24;

/** The largest modulus of a root, known to be above 1, in words and to two digits of its excess over 1. */
function modulusText(p: RealPolynomial): string {
  const radius = (excess: bigint, exponent: number): Algebraic =>
    reals.add(reals.one, dyadic(excess, exponent));
  const isBound = (excess: bigint, exponent: number): boolean =>
    isSchur(dilated(p, radius(excess, exponent)));
  if (degree(p) > MOST_STEPS_FOR_MODULUS || !isBound(1n, 20)) return '';
  if (isBound(1n, -20)) return ', by less than 1e-6';
  let [excess, exponent] = [0n, 20];
  while (excess < 4096n) excess = 2n * excess + (isBound(2n * excess + 1n, --exponent) ? 0n : 1n);
  return `, of modulus about ${decimalText(radius(2n * excess + 1n, exponent - 1), Math.max(3, Math.ceil((-exponent - 3) * 0.3)))}`;
}

/** Dahlquist's root condition. Second-order methods may have unit roots of multiplicity 2. */
export function rootCondition(
  rho: RealPolynomial,
  multiplicity = 1,
): { holds: boolean; reason: string | null } {
  if (hasRootsInDisc(rho, multiplicity)) return { holds: true, reason: null };
  const reason = hasRootsInDisc(rho, Infinity)
    ? `ρ has a root of multiplicity ${multiplicity + 1} or more on the unit circle`
    : `ρ has a root outside the unit circle${modulusText(rho)}`;
  return { holds: false, reason };
}
