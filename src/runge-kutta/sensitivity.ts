import { split } from '../exact/approximate.js';
import type { Uncertain } from '../exact/arithmetic.js';
import type { Precision } from '../method/precision.js';
import { LEAF, type Tree } from '../trees/tree.js';
import { entriesOf, type Coefficients } from './tableau.js';

// Vectors of larger trees are made again when needed: there are too many to keep.
const LARGEST_KEPT = 12;

/**
 * How far the rounding of the entries can move an order condition, to first order: log₂ Σ |∂Φ/∂x|·radius(x).
 * The gradient comes from one reverse sweep, so it sees the cancellation that bounds by |A| would miss.
 * Once the sum is known to pass `log2Enough`, a lower bound that does so may be returned.
 */
export function sensitivities(
  coefficients: Coefficients<Uncertain>,
  precision: Precision,
): (tree: Tree, log2Enough: number) => number {
  const stages = coefficients.b.length;
  const log2Unit = entriesOf(coefficients).reduce(
    (top, entry) => Math.max(top, precision.log2Radius(entry)),
    -Infinity,
  );
  const valueOf = ({ value }: Uncertain): number => {
    const [mantissa, exponent] = split(value);
    return mantissa * 2 ** exponent;
  };
  const radiusOf = (entry: Uncertain): number => {
    const log2Radius = precision.log2Radius(entry);
    return log2Radius === -Infinity ? 0 : 2 ** Math.max(-600, log2Radius - log2Unit);
  };
  const cells = coefficients.A.flatMap((row, i) =>
    row.flatMap((entry, j) => (entry.value.numerator === 0n ? [] : [{ i, j, entry }])),
  );
  const [rows, columns] = [Int32Array.from(cells, ({ i }) => i), Int32Array.from(cells, ({ j }) => j)];
  const [values, radii] = [valueOf, radiusOf].map((read) =>
    Float64Array.from(cells, ({ entry }) => read(entry)),
  );
  const [b, bRadii] = [coefficients.b.map(valueOf), coefficients.b.map(radiusOf)];

  const zeros = (): number[] => new Array<number>(stages).fill(0);
  const product = (x: readonly number[], y: readonly number[]): number[] => x.map((entry, i) => entry * y[i]);
  const multiply = (to: Int32Array, from: Int32Array, x: readonly number[]): number[] => {
    const result = zeros();
    for (let k = 0; k < values.length; k++) result[to[k]] += values[k] * x[from[k]];
    return result;
  };
  const keeping = (compute: (tree: Tree) => number[]): ((tree: Tree) => number[]) => {
    const kept = new Map<Tree, number[]>();
    return (tree) => {
      const vector = kept.get(tree) ?? compute(tree);
      if (tree.order <= LARGEST_KEPT) kept.set(tree, vector);
      return vector;
    };
  };
  const lifted = keeping((tree) => multiply(rows, columns, stage(tree)));
  const stage = keeping((tree): number[] =>
    tree === LEAF ? zeros().fill(1) : product(stage(tree.trunk!), lifted(tree.branch!)),
  );

  const gradient = new Float64Array(values.length);
  const sweep = (tree: Tree, adjoint: readonly number[], atLeaves: number[]): void => {
    for (let rest = tree; rest.trunk && rest.branch; rest = rest.trunk) {
      const atBranch = product(adjoint, stage(rest.trunk));
      if (rest.branch === LEAF) atBranch.forEach((x, i) => (atLeaves[i] += x));
      else {
        const below = stage(rest.branch);
        for (let k = 0; k < gradient.length; k++) gradient[k] += atBranch[rows[k]] * below[columns[k]];
        sweep(rest.branch, multiply(columns, rows, atBranch), atLeaves);
      }
      if (rest.trunk !== LEAF) adjoint = product(adjoint, lifted(rest.branch));
    }
  };

  return (tree, log2Enough) => {
    // The first term stands for the errors of second order.
    let total = stage(tree).reduce(
      (soFar, x, i) => soFar + Math.abs(x) * bRadii[i],
      tree.order * 2 ** log2Unit,
    );
    if (Math.log2(total) + log2Unit < log2Enough) {
      const atLeaves = zeros();
      gradient.fill(0);
      sweep(tree, b, atLeaves);
      for (let k = 0; k < gradient.length; k++) total += Math.abs(gradient[k] + atLeaves[rows[k]]) * radii[k];
    }
    return Math.log2(total) + log2Unit;
  };
}
