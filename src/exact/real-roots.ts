import {
  clearDenominators,
  compare,
  dyadic,
  enclose,
  generatorRoot,
  isRational,
  overReals,
  rational,
  reals,
  whole,
  type Algebraic,
} from './algebraic.js';
import { log2Magnitude, simplify } from './approximate.js';
import type { Bracket } from './bracket.js';
import { isolatePositive, type EnclosedPolynomial } from './descartes.js';
import { abs, bitLength, shift } from './integer.js';
import { degree, divide, leading, monic, type Polynomial } from './polynomial.js';
import { squarefreePart } from './polynomial-gcd.js';
import { squareRoot } from './radicals.js';
import { decimalText, polynomialText } from './text.js';
import { content, divideExactly, Generator, type Integral } from './tower.js';

type RealPolynomial = Polynomial<Algebraic>;

/** The roots that are known in closed form, and brackets for the others, which are simple roots of `rest`. */
export interface IsolatedRoots {
  readonly known: readonly Algebraic[];
  readonly rest: RealPolynomial;
  readonly brackets: readonly Bracket[];
}

export function deflate(p: RealPolynomial, root: Algebraic): RealPolynomial {
  return divide(reals, p, [reals.neg(root), reals.one]).quotient;
}

/** The multiple of p with integral coefficients, no common factor and a positive integer in front. */
function primitive(p: RealPolynomial): Integral[] {
  const { numerators } = clearDenominators(isRational(leading(p)) ? p : monic(reals, p));
  const lead = leading(numerators) as bigint;
  const divisor = numerators.reduce<bigint>((common, term) => content(term, common), abs(lead));
  return numerators.map((term) => divideExactly(term, lead < 0n ? -divisor : divisor));
}

function enclosed(p: RealPolynomial, precision: number): EnclosedPolynomial {
  if (p.every(isRational)) return { centres: clearDenominators(p).numerators as bigint[] };
  const bits = precision + Math.ceil(Math.max(0, -log2Magnitude(p[0]), -log2Magnitude(leading(p))));
  const enclosures = p.map((term) => enclose(term, bits));
  return { centres: enclosures.map(({ lo }) => lo), radii: enclosures.map(({ lo, hi }) => hi - lo) };
}

const mirror = ({ lo, hi, bits }: Bracket): Bracket => ({ lo: -hi, hi: -lo, bits });

/** Isolates the real roots of p ≠ 0, or the positive ones alone. */
function isolateRoots(p: RealPolynomial, onlyPositive = false): IsolatedRoots {
  const known: Algebraic[] = [];
  let rest = p.slice(p.findIndex((term) => !reals.isZero(term))) as RealPolynomial;
  if (rest.length < p.length && !onlyPositive) known.push(reals.zero);
  // Over a number field the gcd is dear, and isolation that ends has shown the real roots to be simple.
  let isSquarefree = rest.every(isRational);
  if (isSquarefree) rest = squarefreePart(rest);

  search: for (let precision = 256; degree(rest) > 0; precision *= 2) {
    const brackets: Bracket[] = [];
    for (const side of onlyPositive ? [1n] : [-1n, 1n]) {
      const coefficients = enclosed(side < 0n ? overReals.reflect(rest) : rest, precision);
      const found = isolatePositive(coefficients, coefficients.radii ? precision / 4 : Infinity);
      if (found.outcome === 'isolated') {
        brackets.push(...(side < 0n ? found.brackets.map(mirror).reverse() : found.brackets));
        continue;
      }
      const point = found.outcome === 'suspect' ? dyadic(side * found.mantissa, found.exponent) : undefined;
      const vanishes = (): boolean => point !== undefined && reals.isZero(overReals.evaluate(rest, point));
      if (point && vanishes()) {
        known.push(point);
        do rest = deflate(rest, point);
        while (vanishes());
        precision /= 2;
      } else if (!isSquarefree) [rest, isSquarefree] = [squarefreePart(rest), true];
      continue search;
    }
    return { known, rest, brackets };
  }
  return { known, rest, brackets: [] };
}

/** `root(p, near)`, with enough digits in `near` that no root outside the bracket is nearer. */
export function rootText(p: RealPolynomial, { lo, hi, bits }: Bracket, root: Algebraic): string {
  const clearance = Math.min(...[lo, hi].map((end) => log2Magnitude(reals.sub(root, dyadic(end, -bits)))));
  const digits = Math.ceil((log2Magnitude(root) - clearance + 2) * Math.log10(2)) + 1;
  return `root(${polynomialText(primitive(p).map(whole), 'x')}, ${decimalText(root, Math.max(6, digits))})`;
}

/** The roots of p in brackets that hold one each. `name` gives a root's text when `root(p, near)` will not do. */
export function rootsInBrackets(
  p: RealPolynomial,
  brackets: readonly Bracket[],
  name = (bracket: Bracket, root: Algebraic): string => rootText(p, bracket, root),
): Algebraic[] {
  if (brackets.length === 0) return [];
  if (degree(p) === 1) return solveByFormula(p);
  const polynomial = primitive(p);
  return brackets.map((bracket) => {
    const signBelow = reals.sign(
      overReals.evaluate(polynomial.map(whole), dyadic(bracket.lo, -bracket.bits)),
    );
    let text: string | undefined;
    const root = generatorRoot(
      new Generator(polynomial, bracket, signBelow, () => (text ??= name(bracket, root))),
    );
    return root;
  });
}

const CLOSED_FORM_BITS = 400;

/**
 * Splits the rational roots and real quadratic factors off a rational polynomial. By Gauss's lemma, such a
 * factor times the leading coefficient has integer coefficients, so rounding proposes it and division proves it.
 */
function closedForms(
  p: RealPolynomial,
  roots: readonly Algebraic[],
): { found: Map<number, Algebraic>; rest: RealPolynomial } {
  const found = new Map<number, Algebraic>();
  let rest = p;
  const lead = p.every(isRational) ? (leading(primitive(p)) as bigint) : undefined;
  if (lead === undefined || bitLength(lead) > CLOSED_FORM_BITS) return { found, rest };
  const bits = bitLength(lead) + 64 + Math.ceil(Math.max(0, ...roots.map(log2Magnitude)));
  const values = roots.map((root) => enclose(root, bits).lo);
  const asCoefficient = (value: bigint): Algebraic | undefined => {
    const nearest = shift(value * lead + shift(1n, bits - 1), -bits);
    return bitLength(value * lead - shift(nearest, bits)) < bits - 32 ? rational(nearest, lead) : undefined;
  };
  const liesAt = (x: Algebraic, i: number): boolean =>
    abs(enclose(x, bits).lo - values[i]) <= 4n && compare(x, roots[i]) === 0;
  const tryFactor = (factor: (Algebraic | undefined)[], indices: number[]): void => {
    if (factor.includes(undefined) || indices.some((i) => found.has(i))) return;
    const divisor = [...(factor as Algebraic[]), reals.one];
    const { quotient, remainder } = divide(reals, rest, divisor);
    const solutions = remainder.length === 0 ? solveByFormula(divisor) : [];
    if (solutions.length !== indices.length || !solutions.every((x, k) => liesAt(x, indices[k]))) return;
    solutions.forEach((x, k) => found.set(indices[k], x));
    rest = quotient;
  };
  values.forEach((x, i) => tryFactor([asCoefficient(-x)], [i]));
  values.forEach((x, i) => {
    for (let j = i + 1; j < values.length; j++) {
      tryFactor([asCoefficient(shift(x * values[j], -bits)), asCoefficient(-x - values[j])], [i, j]);
    }
  });
  return { found, rest };
}

/** The distinct real roots, in increasing order, of a polynomial of degree 1 or 2. */
function solveByFormula(p: RealPolynomial): Algebraic[] {
  const [constant, linear] = monic(reals, p);
  if (degree(p) === 1) return [reals.neg(constant)];
  const centre = reals.mul(linear, rational(-1, 2));
  const discriminant = reals.sub(reals.mul(centre, centre), constant);
  if (reals.sign(discriminant) <= 0) return reals.isZero(discriminant) ? [centre] : [];
  const offset = squareRoot(discriminant);
  return [reals.sub(centre, offset), reals.add(centre, offset)];
}

/** Isolates as `isolateRoots` does, and moves the roots that are rational or quadratic to `known`. */
export function isolateWithClosedForms(p: RealPolynomial, onlyPositive = false): IsolatedRoots {
  const isolated = isolateRoots(p, onlyPositive);
  if (isolated.brackets.length === 0) return isolated;
  const roots = rootsInBrackets(isolated.rest, isolated.brackets);
  const closed = closedForms(isolated.rest, roots);
  const known = [...isolated.known, ...closed.found.values()];
  const brackets = isolated.brackets.filter((_, i) => !closed.found.has(i));
  if (degree(closed.rest) > 2 || brackets.length === 0) return { known, rest: closed.rest, brackets };
  const last = solveByFormula(closed.rest).filter((x) => !onlyPositive || reals.sign(x) > 0);
  return { known: [...known, ...last], rest: closed.rest, brackets: [] };
}

function listRoots({ known, rest, brackets }: IsolatedRoots): Algebraic[] {
  const others = rootsInBrackets(rest, brackets);
  const plain = rest.every(isRational) ? others : others.map(simplify);
  return known.length === 0 ? plain : [...known, ...plain].sort(compare);
}

/** The distinct real roots of p ≠ 0, in increasing order. Each that is not in closed form has its own generator. */
export const realRoots = (p: RealPolynomial): Algebraic[] => listRoots(isolateWithClosedForms(p));

export const positiveRoots = (p: RealPolynomial): Algebraic[] => listRoots(isolateWithClosedForms(p, true));

/** As `positiveRoots`, without the search for closed forms: for inner loops. */
export const positiveRootsQuickly = (p: RealPolynomial): Algebraic[] => listRoots(isolateRoots(p, true));
