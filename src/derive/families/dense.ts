/** Dense output: y(t + θh) ≈ y + h Σ bᵢ(θ)kᵢ. Order p needs Σ bᵢ(θ)Φᵢ(t) = θ^|t|/γ(t) on the trees up to order p. */
import { range } from '../../exact/field.js';
import { transpose, type Vector } from '../../exact/matrix.js';
import type { RungeKutta } from '../../method/method.js';
import { DERIVE_LIMITS } from './derived.js';
import { combinationText, numberText, WeightSolver, type NoWeights, type WeightsOptions } from './weights.js';

export interface DenseOutput {
  readonly exists: true;
  readonly name: string | null;
  /** The order at every θ, which is also the degree. */
  readonly order: number;
  /** The digits that rounded entries leave to the coefficients; null when they are exact. */
  readonly digits: number | null;
  /** bᵢ(θ), in `theta`. bᵢ(0) = 0 and bᵢ(1) = bᵢ. */
  readonly polynomials: readonly string[];
  /** For each stage, the coefficients of θ, θ², … */
  readonly coefficients: readonly (readonly string[])[];
  /** Every other dense output of this order adds these vectors, times polynomials that vanish at 0 and 1. */
  readonly freeDirections: readonly (readonly string[])[];
}

function denseOfOrder(solver: WeightSolver, name: string | null, order: number): DenseOutput | undefined {
  const columns: Vector<unknown>[] = [];
  let kernel: readonly Vector<unknown>[] = [];
  for (let k = order; k >= 1; k--) {
    const solution = solver.solve(order, (tree) => tree.order === k);
    if (!solution) return undefined;
    columns.unshift(solution.particular);
    kernel = solution.kernel;
  }
  // The columns add up to weights of this order, so the top one can take up their difference from b.
  columns[order - 1] = solver.remainder(solver.tableau.b, columns.slice(0, -1));
  solver.verify(columns[order - 1], order, (tree) => tree.order === order);

  const digits = solver.digitsOf([...columns, ...kernel].flat());
  const written = (vector: Vector<unknown>): string[] =>
    vector.map((x) => numberText(solver.arithmetic.centre(x), digits));
  const coefficients = transpose(columns.map(written));
  const powers = range(order).map((k) => (k === 0 ? 'theta' : `theta^${k + 1}`));
  const polynomials = coefficients.map((row) => combinationText(row, powers));
  return {
    exists: true,
    name,
    order,
    digits,
    polynomials,
    coefficients,
    freeDirections: kernel.map(written),
  };
}

/** Continuous weights on the method's own stages, of the given order or else the highest there is. */
export function deriveDenseOutput(method: RungeKutta, options: WeightsOptions = {}): DenseOutput | NoWeights {
  const solver = new WeightSolver(method, options);
  const { order: wanted } = options;
  if ((wanted ?? 1) > solver.order) {
    const reason = `The method has order ${solver.order}, so no dense output that ends at its result has order ${wanted ?? 1}.`;
    return { exists: false, reason };
  }
  // Order 1 is always within reach, by b(θ) = θb.
  for (let order = wanted ?? Math.min(solver.order, method.b.length, DERIVE_LIMITS.weightsOrder); ; order--) {
    const dense = denseOfOrder(solver, method.name, order);
    if (!dense) continue;
    if (wanted === undefined || order === wanted) return dense;
    const reason = `No dense output on these stages has order ${wanted}; the highest order is ${order}.`;
    return { exists: false, reason };
  }
}
