/** One case of a system of polynomial equations, part of the way through elimination. */
import { distinctFactors } from './factor.js';
import { specialValues } from './special-values.js';
import {
  areEqual,
  coefficientsIn,
  degreeIn,
  exactQuotient,
  multivariate,
  type Multivariate,
} from './multivariate.js';
import { clearedValue, composed, parameter, type RationalFunction } from './rational-function.js';

/** Normalised factors, of which one at least must vanish. */
export type Equation = readonly Multivariate[];

export interface System {
  readonly equations: readonly Equation[];
  /** Normalised factors that do not vanish. They include those of the denominators in `steps`. */
  readonly nonzero: readonly Multivariate[];
  /** The unknowns eliminated so far, each in terms of those that were left then. */
  readonly steps: readonly (readonly [unknown: number, value: RationalFunction])[];
  /** The resultants on which it has been split since the last of those steps. To split again would go in a circle. */
  readonly cuts: readonly Multivariate[];
}

export const EMPTY_SYSTEM: System = { equations: [], nonzero: [], steps: [], cuts: [] };

export const isAmong = (p: Multivariate, list: readonly Multivariate[]): boolean =>
  list.some((other) => areEqual(p, other));

/** p ≠ 0 with the known factors divided out. */
export function without(p: Multivariate, known: readonly Multivariate[]): Multivariate {
  let rest = p;
  for (const factor of known) for (let next; (next = exactQuotient(rest, factor));) rest = next;
  return rest;
}

/** The factors of p ≠ 0 that may vanish at a real point where the `nonzero` ones do not. */
export function openFactors(p: Multivariate, nonzero: readonly Multivariate[]): Multivariate[] {
  return distinctFactors(without(p, nonzero)).filter((factor) => specialValues(factor)?.length !== 0);
}

/** The factors, each once, at whose real zeros one of the polynomials vanishes. */
export function factorsOfAll(
  list: readonly Multivariate[],
  known: readonly Multivariate[] = [],
): Multivariate[] {
  return list.reduce<Multivariate[]>((found, p) => [...found, ...openFactors(p, found)], [...known]);
}

/** An equation that another implies is dropped. An equation with no factor left is a contradiction. */
function withEquations(system: System, equations: readonly Equation[]): System[] {
  const kept: Equation[] = [];
  for (const equation of equations.toSorted((a, b) => a.length - b.length)) {
    if (equation.length === 0) return [];
    if (!kept.some((other) => other.every((factor) => isAmong(factor, equation)))) kept.push(equation);
  }
  return [{ ...system, equations: kept }];
}

/** The system with more polynomials that vanish and that do not: a list of one, or none on a contradiction. */
export function assuming(
  system: System,
  zero: readonly Multivariate[],
  notZero: readonly Multivariate[] = [],
): System[] {
  if (notZero.some(multivariate.isZero)) return [];
  const nonzero = factorsOfAll(notZero, system.nonzero);
  const fresh = nonzero.slice(system.nonzero.length);
  return withEquations({ ...system, nonzero }, [
    ...system.equations.map((equation) => equation.filter((factor) => !isAmong(factor, fresh))),
    ...zero.filter((p) => !multivariate.isZero(p)).map((p) => openFactors(p, nonzero)),
  ]);
}

/** The system in which the unknown has this value, whose denominator is known not to vanish. */
export function eliminating(system: System, unknown: number, value: RationalFunction): System[] {
  const holds = (p: Multivariate): boolean => degreeIn(p, unknown) > 0;
  const changed = (p: Multivariate): Multivariate => clearedValue(coefficientsIn(p, unknown), value);
  const notZero = system.nonzero.filter(holds).map(changed);
  if (notZero.some(multivariate.isZero)) return [];
  const nonzero = factorsOfAll(
    notZero,
    system.nonzero.filter((p) => !holds(p)),
  );
  const equations: Equation[] = [];
  for (const equation of system.equations) {
    const parts = equation.filter(holds).map(changed);
    if (parts.some(multivariate.isZero)) continue;
    const known = equation.filter((p) => !holds(p) && !isAmong(p, nonzero));
    equations.push(factorsOfAll(parts, [...nonzero, ...known]).slice(nonzero.length));
    if (equations.at(-1)!.length === 0) return [];
  }
  return withEquations(
    { equations, nonzero, steps: [...system.steps, [unknown, value]], cuts: [] },
    equations,
  );
}

/** Each unknown in terms of those that have not been eliminated. */
export function valuesOfUnknowns({ steps }: System, count: number): RationalFunction[] {
  const values = Array.from({ length: count }, (_, index) => parameter(index));
  for (const [unknown, value] of steps.toReversed()) values[unknown] = composed(value, values)!;
  return values;
}
