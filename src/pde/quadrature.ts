import { range } from '../exact/field.js';

/** A rule on [0, 1]. */
export interface Rule {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** With straight lines between nodes, this rule turns Galerkin's method into finite differences. */
export const TRAPEZOIDAL: Rule = { points: [0, 1], weights: [0.5, 0.5] };

function legendre(degree: number, x: number): { value: number; slope: number } {
  let [previous, value] = [1, x];
  for (let k = 2; k <= degree; k++)
    [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
  return { value, slope: (degree * (x * value - previous)) / (x * x - 1) };
}

/** From the usual first guess, Newton's iteration reaches round-off well within this. */
const ITERATIONS = 8;

export function gaussRule(count: number): Rule {
  const roots = range(count).map((i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let pass = 0; pass < ITERATIONS; pass++) {
      const { value, slope } = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  return {
    points: roots.map((x) => (1 + x) / 2),
    weights: roots.map((x) => 1 / ((1 - x * x) * legendre(count, x).slope ** 2)),
  };
}
