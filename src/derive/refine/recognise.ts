/** Guesses closed forms for approximate numbers. A guess counts only when so short a form is unlikely by chance. */
import { dyadic, enclose, quotient, rational, reals, type Algebraic } from '../../exact/algebraic.js';
import { log2Magnitude, simplestBetween } from '../../exact/approximate.js';
import type { Uncertain } from '../../exact/arithmetic.js';
import { floorDivide, log2Integer } from '../../exact/integer.js';
import { squareRoot } from '../../exact/radicals.js';
import { content, fieldDegree } from '../../exact/tower.js';

/** The chance allowed that a number without a closed form is given one. */
const LOG2_CHANCE = -14;

type Row = readonly bigint[];
const dot = (x: Row, y: Row): bigint => x.reduce((total, entry, i) => total + entry * y[i], 0n);
const nearest = (a: bigint, b: bigint): bigint => floorDivide(2n * a + b, 2n * b);
const less = (x: Row, times: bigint, y: Row): Row => x.map((entry, i) => entry - times * y[i]);

/** Small integers k with Σ k·value ≈ 0, for three values, by greedy reduction of their lattice (Semaev). */
function smallRelation(values: readonly Algebraic[], bits: number): Row {
  let rows: Row[] = values.map((value, i) => [
    ...values.map((_, j) => BigInt(i === j)),
    enclose(value, bits).lo,
  ]);
  for (;;) {
    const [u, v, w] = rows.toSorted((x, y) => (dot(x, x) < dot(y, y) ? -1 : 1));
    const shorter = less(v, nearest(dot(u, v), dot(u, u)), u);
    if (dot(shorter, shorter) < dot(v, v)) {
      rows = [u, shorter, w];
      continue;
    }
    const area = dot(u, u) * dot(v, v) - dot(u, v) ** 2n;
    const offV = less(w, nearest(dot(u, u) * dot(v, w) - dot(u, v) * dot(u, w), area), v);
    const reduced = less(offV, nearest(dot(u, offV), dot(u, u)), u);
    if (dot(reduced, reduced) >= dot(w, w)) return u.slice(0, 3);
    rows = [u, v, reduced];
  }
}

/** `log2Rivals` counts the forms, per unit of length, that are as short as the guess. */
function isConvincing(guess: Algebraic, { value, log2Radius }: Uncertain, log2Rivals: number): boolean {
  return log2Rivals + log2Radius < LOG2_CHANCE && log2Magnitude(reals.sub(guess, value)) <= log2Radius + 1;
}

function asFraction(x: Uncertain): Algebraic | undefined {
  const bits = 8 - Math.floor(x.log2Radius);
  const { lo, hi } = enclose(x.value, bits);
  const guess = simplestBetween(dyadic(lo - 512n, -bits), dyadic(hi + 512n, -bits));
  return isConvincing(guess, x, 2 * log2Integer(guess.denominator)) ? guess : undefined;
}

/** The square-free √d in x, when x is a root of a small quadratic. Other entries are likely to use it too. */
function surdOf(x: Uncertain): Algebraic | undefined {
  const [c, b, a] = smallRelation(
    [reals.one, x.value, reals.mul(x.value, x.value)],
    -Math.ceil(x.log2Radius),
  );
  const log2Rivals = 3 + 3 * Math.max(...[a, b, c].map(log2Integer));
  if (a === 0n || b * b <= 4n * a * c || log2Rivals + x.log2Radius >= LOG2_CHANCE) return undefined;
  const { numerator } = squareRoot(rational(b * b - 4n * a * c));
  return typeof numerator === 'bigint' ? undefined : quotient(numerator, content(numerator, 0n));
}

function asSurd(x: Uncertain, surd: Algebraic): Algebraic | undefined {
  const [a, b, c] = smallRelation([reals.one, surd, x.value], -Math.ceil(x.log2Radius));
  if (b === 0n || c === 0n) return undefined;
  const guess = reals.dot([rational(-a, c), rational(-b, c)], [reals.one, surd]);
  return isConvincing(guess, x, 2 + log2Integer(b) + 2 * log2Integer(c)) ? guess : undefined;
}

// More square roots than this in one table are taken for coincidences.
const LARGEST_FIELD = 16;

/** For each number, a fraction or (a + b√d)/c within its radius, or undefined. Exact numbers are their own forms. */
export function recognise(numbers: readonly Uncertain[]): (Algebraic | undefined)[] {
  const fractions = numbers.map((x) => (x.log2Radius === -Infinity ? x.value : asFraction(x)));
  const surds: Algebraic[] = [];
  const withKnownSurd = (x: Uncertain): Algebraic | undefined =>
    surds.map((surd) => asSurd(x, surd)).find(Boolean);
  numbers.forEach((x, i) => {
    const surd = fractions[i] || withKnownSurd(x) ? undefined : surdOf(x);
    if (surd && fieldDegree([...surds, surd].map(({ numerator }) => numerator)) <= LARGEST_FIELD)
      surds.push(surd);
  });
  return numbers.map((x, i) => fractions[i] ?? withKnownSurd(x));
}
