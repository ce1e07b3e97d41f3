import { approximate, isNear, sumOf } from './approximate.js';
import { Problem, listed } from '../place.js';
import { padded } from './shape.js';

/** A Runge-Kutta method as the input lays it out. Rows may be short. */
export interface Parts {
  readonly A: readonly (readonly string[])[];
  readonly b: readonly string[];
  readonly c?: readonly string[];
  /** Embedded weights or error weights. */
  readonly second?: readonly string[];
}

function dot(left: readonly number[], right: readonly number[]): number {
  return sumOf(left.map((value, index) => value * (right[index] ?? 0)));
}

/** The residuals of wᵀcᵏ = total/(k + 1) for k from 0 to `highest`. Weights have the total 1, error weights 0. */
export function quadratureResiduals(
  nodes: readonly number[],
  weights: readonly number[],
  total: number,
  highest: number,
): number[] {
  return Array.from(
    { length: highest + 1 },
    (_, k) =>
      dot(
        weights,
        nodes.map((node) => node ** k),
      ) -
      total / (k + 1),
  );
}

/**
 * How many of the first three quadrature conditions hold, or -1 for a wrong sum. One wrong weight or node
 * costs one point only, since it can be solved for from one residual, and the others then confirm it.
 */
export function quadratureEvidence(
  nodes: readonly number[],
  weights: readonly number[],
  total: number,
): number {
  const [first, second, third] = quadratureResiduals(nodes, weights, total, 2);
  if (!isNear(first, 0)) {
    return nodes.some((node) => isNear(second, first * node) && isNear(third, first * node ** 2)) ? 2 : -1;
  }
  if (isNear(second, 0)) return isNear(third, 0) ? 3 : 2;
  const isWrongNode = (node: number, i: number): boolean =>
    isNear(third, second * (2 * node - second / weights[i]));
  return nodes.some(isWrongNode) ? 2 : 1;
}

interface Evidence {
  readonly score: number;
  /** Whether every sum comes out right. */
  readonly isFlawless: boolean;
}

/**
 * How much a reading looks like a method: a point for each condition that holds, and one off for each sum
 * that is wrong. A wrong entry costs the true reading little, since it spoils only its own row.
 */
function evidence({ A, b, c, second }: Parts, value: (coefficient: string) => number): Evidence {
  const matrix = A.map((row) => row.map(value));
  const [weights, given, others] = [b, c, second].map((vector) => vector?.map(value));
  const sums = matrix.map(sumOf);
  const best = (row: readonly number[], totals: readonly number[]): number =>
    Math.max(
      ...totals.flatMap((total) =>
        [sums, given ?? sums].map((nodes) => quadratureEvidence(nodes, row, total)),
      ),
    );
  const rowPoints = (given ?? []).map((node, i) =>
    isNear(sums[i], node) ? Number(matrix[i].some((entry) => entry !== 0)) : -1,
  );
  const tall =
    dot(
      weights!,
      matrix.map((row) => dot(row, sums)),
    ) -
    1 / 6;
  const score =
    sumOf(rowPoints) +
    best(weights!, [1]) +
    Number(isNear(tall, 0)) +
    (others ? Math.min(1, best(others, [0, 1])) : 0);
  const sumsAreRight =
    isNear(sumOf(weights!), 1) && (!others || [0, 1].some((total) => isNear(sumOf(others), total)));
  return {
    score,
    isFlawless:
      sumsAreRight && !rowPoints.includes(-1) && (isNear(dot(weights!, sums), 1 / 2) || A.length < 3),
  };
}

export interface Candidate {
  readonly parts: Parts;
  readonly description: string;
  /** Points to take off for a layout that is seldom used. */
  readonly rarity: number;
}

/** The one reading that the values bear out with at least `needed` points. `remedy` says how to settle a tie. */
export function bestCandidate<T extends Candidate>(
  candidates: readonly T[],
  at: number,
  remedy: string,
  needed = -Infinity,
): T {
  const cache = new Map<string, number>();
  const value = (text: string): number => cache.get(text) ?? cache.set(text, approximate(text)).get(text)!;
  const ranked = candidates
    .map((candidate) => {
      const { score, isFlawless } = evidence(candidate.parts, value);
      return { candidate, score: score - candidate.rarity, isFlawless };
    })
    .sort((first, second) => second.score - first.score);
  const [best] = ranked;
  const spelling = ({ parts: { A, b, c, second } }: Candidate): string =>
    JSON.stringify([A.map((row) => padded(row, A.length)), b, c, second]);
  const margin = best.isFlawless ? 1 : 2;
  const rivals = ranked.filter(
    ({ candidate, score }) =>
      (best.score - score < margin || best.score < needed) &&
      spelling(candidate) !== spelling(best.candidate),
  );
  if (rivals.length === 0) return best.candidate;
  const choices = [best, ...rivals.slice(0, 2)].map(
    ({ candidate }, index) => `(${index + 1}) ${candidate.description}`,
  );
  throw new Problem(
    at,
    `the layout is ambiguous, and the sums do not decide between ${listed(choices)}. ${remedy}`,
  );
}
