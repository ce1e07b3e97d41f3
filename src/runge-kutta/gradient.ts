/** Derivatives of elementary weights with respect to the entries, in doubles, by one reverse sweep of the tree. */
import type { Vector } from '../exact/matrix.js';
import { LEAF, type Tree } from '../trees/tree.js';
import type { Coefficients } from './tableau.js';

/** A place in A, from 0. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface WeightGradients {
  /** ∂Φ/∂b, which is the tree's stage vector. */
  byWeights(tree: Tree): Vector<number>;
  /** ∂Φ/∂A at each of the cells. The next call overwrites it. */
  byCells(tree: Tree): Float64Array;
}

// Vectors of larger trees are made again when needed: there are too many to keep.
const LARGEST_KEPT = 13;

/** `cells` must hold every nonzero entry of A, and may hold zero ones. */
export function weightGradients({ A, b }: Coefficients<number>, cells: readonly Cell[]): WeightGradients {
  const stages = b.length;
  const rows = Int32Array.from(cells, ({ row }) => row);
  const columns = Int32Array.from(cells, ({ column }) => column);
  const values = Float64Array.from(cells, ({ row, column }) => A[row][column]);

  // Plain arrays of doubles are much cheaper to make than typed ones. The −0 keeps them doubles.
  const zeros: Vector<number> = b.map(() => -0);
  const ones = b.map(() => -0).fill(1);
  const product = (x: Vector<number>, y: Vector<number>): Vector<number> => {
    if (y === ones) return x;
    const result = zeros.slice();
    for (let i = 0; i < stages; i++) result[i] = x[i] * y[i];
    return result;
  };
  const multiply = (to: Int32Array, from: Int32Array, x: Vector<number>): Vector<number> => {
    const result = zeros.slice();
    for (let k = 0; k < values.length; k++) result[to[k]] += values[k] * x[from[k]];
    return result;
  };
  const keeping = (compute: (tree: Tree) => Vector<number>): typeof compute => {
    const kept = new Map<Tree, Vector<number>>();
    return (tree) => {
      if (tree.order > LARGEST_KEPT) return compute(tree);
      let vector = kept.get(tree);
      if (!vector) kept.set(tree, (vector = compute(tree)));
      return vector;
    };
  };
  const lifted = keeping((tree) => multiply(rows, columns, stage(tree)));
  const stage = keeping((tree): Vector<number> =>
    tree === LEAF ? ones : product(lifted(tree.branch!), stage(tree.trunk!)),
  );

  const gradient = new Float64Array(cells.length);
  const atLeaves = new Float64Array(stages);
  const sweep = (tree: Tree, adjoint: Vector<number>): void => {
    for (let rest = tree; rest.trunk && rest.branch; rest = rest.trunk) {
      const atBranch = product(adjoint, stage(rest.trunk));
      if (rest.branch === LEAF) {
        for (let i = 0; i < stages; i++) atLeaves[i] += atBranch[i];
      } else {
        const below = stage(rest.branch);
        for (let k = 0; k < gradient.length; k++) gradient[k] += atBranch[rows[k]] * below[columns[k]];
        sweep(rest.branch, multiply(columns, rows, atBranch));
      }
      if (rest.trunk !== LEAF) adjoint = product(adjoint, lifted(rest.branch));
    }
  };

  const weights = zeros.map((zero, i) => zero + b[i]);
  return {
    byWeights: stage,
    byCells: (tree) => {
      gradient.fill(0);
      atLeaves.fill(0);
      sweep(tree, weights);
      for (let k = 0; k < gradient.length; k++) gradient[k] += atLeaves[rows[k]];
      return gradient;
    },
  };
}
