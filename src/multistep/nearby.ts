/**
 * Rounding moves roots off the unit circle and spoils the contact of ζ₁ with e^H, which changes verdicts.
 * So a rounded formula is replaced by a nearby exact one that has the structure that holds to the rounding.
 */
import { dyadic, enclose, overReals, rational, reals, type Algebraic } from '../exact/algebraic.js';
import { log2Magnitude, simplestBetween } from '../exact/approximate.js';
import type { Uncertain } from '../exact/arithmetic.js';
import { range, sum } from '../exact/field.js';
import { log2Integer } from '../exact/integer.js';
import { identity, solveLinear, transpose } from '../exact/matrix.js';
import { coprimePart } from '../exact/polynomial-gcd.js';
import type { SettledOrder } from '../method/settle-order.js';
import { pairCharacteristic, type Pair } from './characteristic.js';
import {
  coefficientsOf,
  fromCoefficients,
  mapFormula,
  stepsOf,
  type Derivative,
  type Formula,
} from './formula.js';
import { growthParameter } from './growth.js';
import { log2Allowance, orderCondition, residualOf, type Condition } from './rounded-order.js';
import { AT_ONE, onCircle, rootsOnArc, toHalfPlane, unitRoots } from './unit-roots.js';

type Part = keyof Formula;
const PARTS: readonly Part[] = ['alpha', 'beta'];
const MOST_STEPS_FOR_CIRCLE = 24;
const HALF = rational(1, 2);

/** Solving the conditions for some of the entries may move them this much further than rounding would. */
const LOG2_SHIFT = 14;
/** A fraction p/q is this close to a number by chance once in about 1/(q²·radius) times. */
const LOG2_CHANCE = -4;

function simplestWithin(x: Algebraic, log2Radius: number): Algebraic {
  if (log2Radius === -Infinity) return x;
  const bits = 8 - Math.floor(log2Radius);
  const [{ lo, hi }, margin] = [enclose(x, bits), BigInt(Math.ceil(2 ** (log2Radius + bits)))];
  return simplestBetween(dyadic(lo - margin, -bits), dyadic(hi + margin, -bits));
}

const meets = (formula: Formula, conditions: readonly Condition[]): boolean =>
  conditions.every((condition) => reals.isZero(residualOf(condition, formula)));

function conditionOn(part: Part, weights: readonly Algebraic[]): Condition {
  const zeros = weights.map(() => reals.zero);
  return { alpha: zeros, beta: zeros, [part]: weights };
}

/** A coefficient of ρ or σ vanishes in the half-plane basis. That covers roots at ±1, and symmetry. */
function halfPlaneConditions(steps: number): Condition[] {
  // zʲ becomes (1 + w)ʲ(1 − w)^(k − j), so each image is the one before times (1 + w)/(1 − w).
  const images = [toHalfPlane(range(steps + 1).map((j) => rational(j === 0 ? 1 : 0)))];
  for (const j of range(steps)) {
    let before = reals.zero;
    images.push(images[j].map((x, i) => (before = sum(reals, [before, x, images[j][i - 1] ?? reals.zero]))));
  }
  const rows = transpose(images);
  return PARTS.flatMap((part) => rows.map((weights) => conditionOn(part, weights)));
}

/** The conditions that put on the unit circle each complex pair of ρ or σ that only rounding keeps off it. */
function circleConditions(formula: Formula, radii: Formula<number>, part: Part): Condition[] {
  if (stepsOf(formula) > MOST_STEPS_FOR_CIRCLE || radii[part].every((radius) => radius === -Infinity))
    return [];
  const { real, imaginary } = onCircle(reals, formula[part], overReals.one);
  if (real.length === 0 || imaginary.length === 0) return [];
  // The two halves of zʲ, as `onCircle` splits it, follow Chebyshev's recurrence.
  const conditionsAt = (x: Algebraic): Condition[] =>
    [
      [reals.one, reals.mul(x, HALF)],
      [reals.zero, HALF],
    ].map((weights) => {
      for (const j of range(stepsOf(formula) - 1))
        weights.push(reals.sub(reals.mul(x, weights[j + 1]), weights[j]));
      return conditionOn(part, weights);
    });
  return rootsOnArc(coprimePart(imaginary, real)).flatMap((root) => {
    const x = simplestWithin(root, Math.max(...radii[part]) - 20);
    const [forReal, forImaginary] = conditionsAt(x).map((condition) => log2Allowance(condition, radii));
    const [realSlope, imaginarySlope] = [real, imaginary].map((p) =>
      log2Magnitude(overReals.evaluate(overReals.derivative(p), x)),
    );
    const drift = forImaginary - imaginarySlope;
    const isNear = log2Magnitude(overReals.evaluate(real, x)) <= 1 + Math.max(forReal, drift + realSlope);
    return isNear && drift < 0 ? conditionsAt(simplestWithin(x, drift)) : [];
  });
}

/** Stetter's (12a), A = 1, at each unit root of the corrector, as conditions on the predictor's alphas. */
export function growthConditions(pair: Pair): Condition[] {
  const zeros = pair.predictor.alpha.map(() => reals.zero);
  const roots = unitRoots(pair.corrector.alpha).filter(
    ({ x, multiplicity }) => x !== AT_ONE && multiplicity === 1,
  );
  const [base, ...units] = [zeros, ...identity(reals, zeros.length)].map((alpha) =>
    growthParameter(pairCharacteristic(reals, { ...pair, predictor: { alpha, beta: zeros } })),
  );
  return roots.map(({ x }) => {
    const offset = base(x).real;
    // A is affine in the alphas, and the constant term goes with α_k = 1.
    const weights = units.map((unit, j) =>
      reals.sub(unit(x).real, j === units.length - 1 ? reals.one : offset),
    );
    return conditionOn('alpha', weights);
  });
}

function asShortFractions(formula: Formula, radii: Formula<number>): Formula | undefined {
  const bounds = coefficientsOf(radii);
  const fractions = coefficientsOf(formula).map((x, i) => simplestWithin(x, bounds[i]));
  const areShort = fractions.every((x, i) => 2 * log2Integer(x.denominator) + bounds[i] < LOG2_CHANCE);
  return areShort && !reals.isZero(fractions[stepsOf(formula)]) ? fromCoefficients(fractions) : undefined;
}

/** Meets the conditions by moving rounded entries, betas before alphas. Undefined when no small move does. */
function adjusted(
  formula: Formula,
  radii: Formula<number>,
  conditions: readonly Condition[],
): Formula | undefined {
  const [values, bounds] = [coefficientsOf(formula), coefficientsOf(radii)];
  const unknowns = range(values.length)
    .map((i) => (i + formula.alpha.length) % values.length)
    .filter((i) => bounds[i] > -Infinity);
  const shifts = solveLinear(
    reals,
    conditions.map(coefficientsOf).map((weights) => unknowns.map((i) => weights[i])),
    conditions.map((condition) => reals.neg(residualOf(condition, formula))),
  )?.particular;
  const limit = Math.min(Math.max(...bounds) + LOG2_SHIFT, log2Magnitude(formula.alpha.at(-1)!) - 1);
  if (!shifts || shifts.some((x) => log2Magnitude(x) > limit)) return undefined;
  return fromCoefficients(values.map((x, i) => reals.add(x, shifts[unknowns.indexOf(i)] ?? reals.zero)));
}

/**
 * An exact formula of the settled order near the entries, scaled as they are: the entries themselves where they
 * lack nothing, and undefined where there is none. Of `optional`, it meets those that hold to the rounding.
 */
export function nearbyFormula(
  entries: Formula<Uncertain>,
  derivative: Derivative,
  { order, precision }: SettledOrder,
  optional: () => Condition[] = () => [],
): Formula | undefined {
  const [written, radii] = [
    mapFormula(entries, ({ value }) => value),
    mapFormula(entries, precision.log2Radius),
  ];
  if (coefficientsOf(radii).every((radius) => radius === -Infinity)) return written;
  const steps = stepsOf(entries);
  const required = range(order === 0 ? 0 : order + derivative).map((q) =>
    orderCondition(steps, q, derivative),
  );
  const structure = [...halfPlaneConditions(steps), ...optional()].filter(
    (condition) => log2Magnitude(residualOf(condition, written)) <= log2Allowance(condition, radii),
  );
  const conditions = [...required, ...structure];
  const linear =
    [written, asShortFractions(written, radii)].find((formula) => formula && meets(formula, conditions)) ??
    adjusted(written, radii, conditions);
  if (!linear) return adjusted(written, radii, required);
  const circle = PARTS.flatMap((part) => circleConditions(linear, radii, part));
  return (circle.length > 0 && adjusted(linear, radii, [...conditions, ...circle])) || linear;
}
