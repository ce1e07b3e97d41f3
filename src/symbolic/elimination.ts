/** One step of elimination: a system gives way to simpler ones that have the same real solutions between them. */
import { LIMITS } from '../limits.js';
import { commonFactor } from './gcd.js';
import { specialValues } from './special-values.js';
import {
  coefficientsIn,
  degreeIn,
  exactQuotient,
  isConstant,
  mainVariable,
  multivariate,
  termCount,
  product,
  variablesOf,
  type Multivariate,
} from './multivariate.js';
import { fromPolynomial, ratio } from './rational-function.js';
import { subresultants } from './resultant.js';
import {
  assuming,
  eliminating,
  isAmong,
  openFactors,
  without,
  type Equation,
  type System,
} from './system.js';

const isUnivariate = (p: Multivariate): boolean => variablesOf(p).length === 1;

function least<T>(list: readonly T[], cost: (item: T) => number): T | undefined {
  const costs = list.map(cost);
  return list[costs.indexOf(Math.min(...costs))];
}

const dropping = (system: System, equation: Equation): System => ({
  ...system,
  equations: system.equations.filter((other) => other !== equation),
});

const SPLIT_COST = 2;

interface Move {
  /** The logarithm of a guess at the size of what it leaves. It only guides the search. */
  readonly cost: number;
  readonly make: () => System[];
}

/** A bound on the terms that putting rest/pivot for an unknown makes, given the terms of each. */
function growth({ equations }: System, unknown: number, pivot: number, rest: number): number {
  const made = equations
    .flat()
    .filter((q) => degreeIn(q, unknown) > 0)
    .flatMap((q) =>
      coefficientsIn(q, unknown).map(
        (part, k, { length }) => termCount(part) * rest ** k * pivot ** (length - 1 - k),
      ),
    );
  return made.reduce((total, terms) => total + terms, 0);
}

/** pivot·x + rest = 0 gives x, or else both the pivot and the rest vanish. */
function linearMoves(system: System, equation: Equation): Move[] {
  const [p] = equation;
  const others = dropping(system, equation);
  return variablesOf(p)
    .reverse()
    .filter((unknown) => degreeIn(p, unknown) === 1)
    .map((unknown) => {
      const [rest, pivot] = coefficientsIn(p, unknown);
      const splits = [pivot, rest].every(
        (q) => multivariate.isZero(q) || !isConstant(without(q, system.nonzero)),
      );
      return {
        cost:
          Math.log2(1 + growth(others, unknown, termCount(pivot), termCount(rest))) +
          (splits ? SPLIT_COST : 0),
        make: () => [
          ...assuming(others, [], [pivot]).flatMap((generic) =>
            eliminating(generic, unknown, ratio(multivariate.neg(rest), pivot)),
          ),
          ...(splits ? assuming(others, [pivot, rest]) : []),
        ],
      };
    });
}

function movesFor(system: System, equation: Equation): Move[] {
  const others = dropping(system, equation);
  if (equation.length > 1) {
    // The case of the largest factor comes first, since the general solution is most often there.
    const factors = equation.toSorted((p, q) => termCount(p) - termCount(q));
    const make = (): System[] =>
      factors.flatMap((factor, i) => assuming(others, [factor], factors.slice(0, i))).reverse();
    return [{ cost: Math.log2(termCount(factors.at(-1)!)) + SPLIT_COST, make }];
  }
  const [p] = equation;
  const [unknown, degree] = [mainVariable(p), degreeIn(p, mainVariable(p))];
  if (!isUnivariate(p) || degree === 1) return linearMoves(system, equation);
  // Another equation in this unknown alone leaves only the common roots.
  const rival = others.equations.find((other) =>
    other.every((q) => isUnivariate(q) && mainVariable(q) === unknown),
  );
  if (rival)
    return [{ cost: 0, make: () => assuming(dropping(others, rival), [commonFactor([p, product(rival)])]) }];
  if (degree > LIMITS.rootDegree) return [];
  const make = (): System[] =>
    specialValues(p)!.flatMap((root) => eliminating(others, unknown, fromPolynomial(root)));
  return [{ cost: 2 + degree, make }];
}

/** Two equations with a common factor g: either g vanishes, or both cofactors do. */
function splitCommonFactor(system: System): System[] | undefined {
  for (const [i, first] of system.equations.entries()) {
    for (const second of system.equations.slice(0, i)) {
      const common = commonFactor([first[0], second[0]]);
      if (isConstant(common)) continue;
      const others = dropping(dropping(system, first), second);
      const cofactors = [first, second].map(([p]) => exactQuotient(p, common)!);
      return [...assuming(others, [common]), ...assuming(others, cofactors, [common])];
    }
  }
  return undefined;
}

/** So many resultants are enough to shed the factors that only one of them has. */
const RESULTANTS = 3;

/** Takes resultants, which vanish at every solution, until one holds a single unknown or they all share a factor. */
function projection(
  list: readonly Multivariate[],
  nonzero: readonly Multivariate[],
): { cut: Multivariate; isImplied: boolean } | undefined {
  const unknowns = variablesOf(...list).reverse();
  if (list.length < 2) return undefined;
  const unknown = least(unknowns, (index) => list.reduce((total, p) => total + degreeIn(p, index), 0))!;
  const [pivot, ...holding] = list
    .filter((p) => degreeIn(p, unknown) > 0)
    .sort((p, q) => degreeIn(p, unknown) - degreeIn(q, unknown) || termCount(p) - termCount(q));
  const resultants = holding
    .slice(0, unknowns.length + RESULTANTS - 2)
    .map((p) => subresultants(coefficientsIn(p, unknown), coefficientsIn(pivot, unknown)).resultant)
    .filter((p) => !multivariate.isZero(p))
    .map((p) => (unknowns.length > 2 ? product(openFactors(p, nonzero)) : p));
  const left = [...list.filter((p) => degreeIn(p, unknown) === 0), ...resultants];
  const single = left.find((p) => variablesOf(p).length <= 1);
  if (single)
    return { cut: commonFactor(left.filter((p) => variablesOf(p, single).length <= 1)), isImplied: true };
  const common = commonFactor(left);
  return isConstant(common) ? projection(left, nonzero) : { cut: common, isImplied: false };
}

/** The cases into which a system with equations falls, the most general first; undefined when no step applies. */
export function advance(system: System): System[] | undefined {
  const move = least(
    system.equations.flatMap((equation) => movesFor(system, equation)),
    ({ cost }) => cost,
  );
  if (move) return move.make();
  const split = splitCommonFactor(system);
  if (split) return split;
  if (system.equations.flat().some(isUnivariate)) return undefined;
  const found = projection(system.equations.flat(), system.nonzero);
  if (found === undefined || isAmong(found.cut, [...system.cuts, ...system.equations.flat()]))
    return undefined;
  const marked = { ...system, cuts: [...system.cuts, found.cut] };
  return [...assuming(marked, [found.cut]), ...(found.isImplied ? [] : assuming(marked, [], [found.cut]))];
}
