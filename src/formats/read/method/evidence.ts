import { approximate, isNear, sumOf } from './approximate.js';
import { Problem, listed } from '../place.js';

/** A Runge-Kutta method as the input lays it out. Rows may be short. */
export interface Parts {
  readonly A: readonly (readonly string[])[];
  readonly b: readonly string[];
  readonly c?: readonly string[];
  /** Embedded weights or error weights. */
  readonly second?: readonly string[];
}

type Matrix = readonly (readonly number[])[];

function dot(left: readonly number[], right: readonly number[]): number {
  return sumOf(left.map((value, index) => value * (right[index] ?? 0)));
}

/** Residuals of the conditions that tell layouts apart: bᵀcᵏ for k from 1 to `highest`. */
export function quadratureResiduals(
  nodes: readonly number[],
  weights: readonly number[],
  highest: number,
): number[] {
  return Array.from(
    { length: highest },
    (_, k) =>
      dot(
        weights,
        nodes.map((node) => node ** (k + 1)),
      ) -
      1 / (k + 2),
  );
}

function orderEvidence(A: Matrix, b: readonly number[]): number {
  const nodes = A.map(sumOf);
  const tall =
    dot(
      b,
      A.map((row) => dot(row, nodes)),
    ) -
    1 / 6;
  return [...quadratureResiduals(nodes, b, 2), tall].filter((residual) => isNear(residual, 0)).length;
}

/**
 * How much a reading looks like a method: a point for each sum that comes out right, and one off for each
 * that does not. A wrong entry costs the true reading little, since it spoils only its own row.
 */
function evidence({ A, b, c, second }: Parts, value: (coefficient: string) => number): number {
  const [matrix, weights] = [A.map((row) => row.map(value)), b.map(value)];
  const point = (holds: boolean): number => (holds ? 1 : -1);
  let score = point(isNear(sumOf(weights), 1)) + orderEvidence(matrix, weights);
  if (second) score += point([0, 1].some((total) => isNear(sumOf(second.map(value)), total)));
  c?.map(value).forEach((node, i) => {
    if (node !== 0 || matrix[i].some((entry) => entry !== 0)) score += point(isNear(sumOf(matrix[i]), node));
  });
  return score;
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
  needed = 0,
): T {
  const cache = new Map<string, number>();
  const value = (text: string): number => cache.get(text) ?? cache.set(text, approximate(text)).get(text)!;
  const ranked = candidates
    .map((candidate) => ({ candidate, score: evidence(candidate.parts, value) - candidate.rarity }))
    .sort((first, second) => second.score - first.score);
  const [best] = ranked;
  const spelling = JSON.stringify(best.candidate.parts);
  const rivals = ranked.filter(
    ({ candidate, score }) =>
      (score === best.score || best.score < needed) && JSON.stringify(candidate.parts) !== spelling,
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
