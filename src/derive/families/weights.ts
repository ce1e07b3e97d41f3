/** Further weights for a given A: embedded methods and dense output. The order conditions are linear in them. */
import { InputError } from '../../errors.js';
import { rational, reals, type Algebraic } from '../../exact/algebraic.js';
import { log2Magnitude } from '../../exact/approximate.js';
import type { Arithmetic } from '../../exact/arithmetic.js';
import { range, sum } from '../../exact/field.js';
import { solveLinear, type LinearSolution, type Vector } from '../../exact/matrix.js';
import { decimalText, exactText, joinTerms } from '../../exact/text.js';
import type { RungeKutta } from '../../method/method.js';
import { arithmeticFor, EXACT, precisionFor, type PrecisionOptions } from '../../method/precision.js';
import { findOrder } from '../../runge-kutta/order.js';
import { entriesOf, liftTableau, type Tableau } from '../../runge-kutta/tableau.js';
import { treesOfOrder, type Tree } from '../../trees/tree.js';
import { elementaryWeights, stageVectors } from '../../trees/weights.js';
import { DERIVE_LIMITS, requireCount } from './derived.js';

export interface WeightsOptions extends PrecisionOptions {
  readonly order?: number;
}

export interface NoWeights {
  readonly exists: false;
  readonly reason: string;
}

/** Picks the trees whose elementary weight must be 1/γ. That of the others must be 0. */
type Target = (tree: Tree) => boolean;

const FEWEST_DIGITS = 6;

/** The order conditions on the weights of one A, solved exactly or, for rounded entries, to their rounding. */
export class WeightSolver {
  /** The order of b. */
  readonly order: number;
  readonly arithmetic: Arithmetic<unknown>;
  readonly tableau: Tableau<unknown>;
  private readonly stage: (tree: Tree) => Vector<unknown>;

  constructor(method: RungeKutta, options: WeightsOptions) {
    if (options.order !== undefined) requireCount(options.order, 1, DERIVE_LIMITS.weightsOrder, 'the order');
    const { order, digits, precision } = findOrder(method, precisionFor(options));
    this.order = order;
    // Elimination multiplies whole rows, each of them a product of several entries.
    const depth = 4 * method.b.length;
    this.arithmetic = arithmeticFor(entriesOf(method), digits === null ? EXACT : precision, depth);
    this.tableau = liftTableau(this.arithmetic, method);
    this.stage = stageVectors(this.arithmetic, this.tableau.A).stage;
  }

  private conditions(order: number, target: Target): { trees: Tree[]; values: unknown[] } {
    const trees = range(order).flatMap((k) => treesOfOrder(k + 1));
    const value = (tree: Tree): unknown =>
      target(tree) ? this.arithmetic.fromNumber(rational(1, tree.density)) : this.arithmetic.zero;
    return { trees, values: trees.map(value) };
  }

  /** All weights that meet the target on the trees up to `order`, checked back; undefined when there are none. */
  solve(order: number, target: Target): LinearSolution<unknown> | undefined {
    const { trees, values } = this.conditions(order, target);
    const solution = solveLinear(this.arithmetic, trees.map(this.stage), values);
    if (!solution) return undefined;
    this.verify(solution.particular, order, target);
    for (const vector of solution.kernel) this.verify(vector, order, () => false);
    return solution;
  }

  /** Evaluates the conditions afresh, by cutting trees in the middle rather than from the rows that were solved. */
  verify(weights: Vector<unknown>, order: number, target: Target): void {
    const { arithmetic } = this;
    const { trees, values } = this.conditions(order, target);
    const weight = elementaryWeights(arithmetic, this.tableau.A, weights);
    if (!trees.every((tree, k) => arithmetic.isZero(arithmetic.sub(weight(tree), values[k]))))
      throw new InputError(`the entries have too few digits to find weights of order ${order}`);
  }

  /** `from` less the sum of the vectors. */
  remainder(from: Vector<unknown>, vectors: readonly Vector<unknown>[]): unknown[] {
    const column = (j: number): unknown[] => vectors.map((vector) => vector[j]);
    return from.map((x, j) => this.arithmetic.sub(x, sum(this.arithmetic, column(j))));
  }

  /** The significant digits that the rounding of the entries leaves to all these values; null when they are exact. */
  digitsOf(values: readonly unknown[]): number | null {
    const { arithmetic } = this;
    if (!arithmetic.isRounded) return null;
    const bits = values
      .filter((x) => !arithmetic.isZero(x))
      .map(
        (x) => arithmetic.log2Size(x) - log2Magnitude(reals.sub(arithmetic.upper(x), arithmetic.centre(x))),
      );
    const digits = Math.floor(Math.min(...bits) * Math.log10(2));
    if (digits < FEWEST_DIGITS)
      throw new InputError(
        `the rounding of the entries leaves the new weights fewer than ${FEWEST_DIGITS} digits`,
      );
    return Number.isFinite(digits) ? digits : null;
  }
}

export const numberText = (x: Algebraic, digits: number | null): string =>
  digits === null ? exactText(x) : decimalText(x, digits);

/** Σ coefficient·name in the coefficient syntax. An empty name stands for 1. */
export function combinationText(coefficients: readonly string[], names: readonly string[]): string {
  const term = (text: string, k: number): string[] => {
    if (text === '0') return [];
    if (names[k] === '') return [text];
    if (text === '1' || text === '-1') return [text.replace('1', names[k])];
    return [`${text.includes(' ') ? `(${text})` : text}*${names[k]}`];
  };
  return joinTerms(coefficients.flatMap(term));
}
