/** The order of a Runge-Kutta method: by Butcher's theorem as far as it reaches, then by rooted trees. */
import { InputError } from '../errors.js';
import { reals } from '../exact/algebraic.js';
import { log2Magnitude } from '../exact/approximate.js';
import { exactArithmetic, type Uncertain } from '../exact/arithmetic.js';
import { log2Integer } from '../exact/integer.js';
import { LIMITS } from '../limits.js';
import { arithmeticFor, finestBits, isRounded, precisionFor, type Precision } from '../method/precision.js';
import { settleOrder, type OrderScan, type SettledOrder } from '../method/settle-order.js';
import { bushyTree, graft, LEAF, tallTree, treesOfOrder, type Tree } from '../trees/tree.js';
import { exactResiduals, fixedResiduals } from './residuals.js';
import { sensitivities } from './sensitivity.js';
import { butcherOrder, simplifyingAssumptions, type Simplifying } from './simplifying.js';
import { entriesOf, exactTableau, liftTableau, type Coefficients } from './tableau.js';

/** Called now and then during long work, with a line about what is being done. */
export type Progress = (message: string) => void;

export interface Order extends SettledOrder {
  readonly exactOrder: number;
  /** The first few trees of the next order whose conditions fail. */
  readonly failing: readonly Tree[];
}

/** A weight that misses 1/γ by this share of it does not hold, however few digits the entries have. */
const LOG2_MEANINGLESS = Math.log2(0.05);
const FAILURES_KEPT = 5;
/** Up to this order, trees are so few that all are tried, even where a theorem or one failure would do. */
const FEW_TREES = 8;

/** The trees whose conditions are the first that B, C and D leave open, where they have this order. */
function criticalTrees(order: number, { C, D }: Simplifying): Tree[] {
  if (C === null) return [bushyTree(order)];
  const defect = bushyTree(C + 1);
  const candidates = [
    graft(graft(LEAF, defect), defect),
    ...(D === null ? [] : [graft(bushyTree(D + 1), defect)]),
  ];
  return [bushyTree(order), ...candidates.filter((tree) => tree.order === order)];
}

function failingTrees(
  order: number,
  simplifying: Simplifying,
  fails: (tree: Tree) => boolean,
  progress?: Progress,
): Tree[] {
  if (order > FEW_TREES) {
    const critical = criticalTrees(order, simplifying).filter(fails);
    if (critical.length > 0) return critical;
  }
  if (order > LIMITS.treeOrder) {
    throw new InputError(
      `the order is at least ${order - 1}; going on needs trees past the limit of order ${LIMITS.treeOrder}`,
    );
  }
  const trees = treesOfOrder(order);
  // Under D(1), a root with one branch repeats the conditions of other trees.
  const skipsSingleBranches = order > FEW_TREES && simplifying.D !== 0;
  const failing: Tree[] = [];
  for (let i = 0; i < trees.length && failing.length < FAILURES_KEPT; i++) {
    if (i % 4096 === 0) progress?.(`order ${order}: ${i} of ${trees.length} conditions`);
    if (skipsSingleBranches && trees[i].trunk === LEAF) continue;
    if (fails(trees[i])) failing.push(trees[i]);
  }
  return failing;
}

function findExactOrder(
  coefficients: Coefficients<Uncertain>,
  progress?: Progress,
): Pick<Order, 'order' | 'failing'> {
  const tableau = exactTableau(coefficients);
  const simplifying = simplifyingAssumptions(exactArithmetic, tableau);
  const residual = exactResiduals(tableau);
  for (let order = butcherOrder(simplifying); ; order++) {
    const failing = failingTrees(order + 1, simplifying, (tree) => !reals.isZero(residual(tree)), progress);
    if (failing.length > 0) return { order, failing };
  }
}

function scanRounded(
  coefficients: Coefficients<Uncertain>,
  precision: Precision,
  { firstOrder, accuracy }: { firstOrder: number; accuracy: number },
  progress?: Progress,
): OrderScan & Pick<Order, 'failing'> {
  const entries = entriesOf(coefficients);
  const arithmetic = arithmeticFor(entries, precision, 2 * coefficients.b.length);
  const simplifying = simplifyingAssumptions(arithmetic, liftTableau(arithmetic, coefficients));
  const { bits, residual } = fixedResiduals(exactTableau(coefficients), simplifying.B + 1, accuracy);
  const sensitivity = sensitivities(coefficients, precision);
  const log2Tolerance = precision.tolerance && log2Magnitude(precision.tolerance);

  const stages = coefficients.b.length;
  const isExplicit = coefficients.A.every((row, i) => row.slice(i).every(({ value }) => reals.isZero(value)));
  const accepted = { log2Residual: -Infinity, log2Accepted: -Infinity };
  for (let order = firstOrder; ; order++) {
    const worst = { ...accepted };
    const failed = { log2FailedResidual: -Infinity, log2Failed: -Infinity };
    const fails = (tree: Tree): boolean => {
      const size = log2Integer(residual(tree)) - bits;
      // A ratio below the worst so far need not be known closely.
      const enough = size - worst.log2Accepted;
      const ratio = size <= -accuracy ? -Infinity : size - (log2Tolerance ?? sensitivity(tree, enough));
      // The quadrature conditions are those of B, which also knows the most that s nodes can reach.
      const isPastB = order > simplifying.B && tree.density === order;
      if (
        ratio > 0 ||
        isPastB ||
        (!precision.tolerance && size + Math.log2(tree.density) > LOG2_MEANINGLESS)
      ) {
        failed.log2Failed = Math.max(failed.log2Failed, ratio);
        failed.log2FailedResidual = Math.max(failed.log2FailedResidual, size);
        return true;
      }
      worst.log2Residual = Math.max(worst.log2Residual, size, -accuracy);
      worst.log2Accepted = Math.max(worst.log2Accepted, ratio);
      return false;
    };
    if (isExplicit && order > stages) {
      // Aˢ = 0, so the tall tree fails, however small 1/(s + 1)! is beside the tolerance.
      const tall = tallTree(order);
      const failing = order <= FEW_TREES ? failingTrees(order, simplifying, fails) : [];
      if (failing.length === 0)
        Object.assign(failed, { log2FailedResidual: -Math.log2(tall.density), log2Failed: 0 });
      return { order: stages, ...accepted, ...failed, failing: failing.length > 0 ? failing : [tall] };
    }
    const isProved = order > FEW_TREES && order <= butcherOrder(simplifying);
    if (isProved) worst.log2Residual = Math.max(worst.log2Residual, simplifying.log2Residual);
    // Under the theorem one tree is still tried, to measure how closely the order holds.
    const failing = isProved
      ? [bushyTree(order)].filter(fails)
      : failingTrees(order, simplifying, fails, progress);
    if (failing.length > 0) return { order: order - 1, ...accepted, ...failed, failing };
    Object.assign(accepted, worst);
  }
}

export function findOrder(
  coefficients: Coefficients<Uncertain>,
  precision: Precision,
  progress?: Progress,
): Order {
  const exact = findExactOrder(coefficients, progress);
  const asWritten = {
    ...exact,
    exactOrder: exact.order,
    digits: null,
    precision,
    hasLostDigits: false,
    isClear: true,
  };
  if (!isRounded(entriesOf(coefficients), precision)) return asWritten;

  // A tolerance says what is accepted; the digits that are reached may be as many as the entries have.
  const accuracy =
    Math.max(...[precision, precisionFor({})].map((each) => finestBits(entriesOf(coefficients), each))) + 24;
  const failingAfter = new Map<number, readonly Tree[]>();
  const settled = settleOrder((allowed, firstOrder) => {
    const scan = scanRounded(coefficients, allowed, { firstOrder, accuracy }, progress);
    if (!failingAfter.has(scan.order)) failingAfter.set(scan.order, scan.failing);
    return scan;
  }, precision);
  if (settled.order <= exact.order)
    return { ...asWritten, failing: failingAfter.get(exact.order) ?? exact.failing };
  return { ...settled, exactOrder: exact.order, failing: failingAfter.get(settled.order)! };
}
