import { isZero } from '../notation/scalar.js';
import { Problem, type Reading } from '../place.js';
import { approximate, approximateSum, isNear } from './approximate.js';
import { baseOf, vectorOf, type Family } from './families.js';
import { plus } from './fractions.js';
import { isExplicit, type Rows } from './shape.js';

function matches(nodes: readonly string[], A: Rows, shift: number): number {
  return nodes.filter((node, i) => A[i + shift] && isNear(approximate(node), approximateSum(A[i + shift])))
    .length;
}

/** How many of these are row sums, counting from the first stage or from the second. */
export function countMatches(nodes: readonly string[], A: Rows): number {
  return Math.max(matches(nodes, A, 0), matches(nodes, A, 1));
}

/** The nodes, one for each row of A. Many codes leave out the first, which is 0, and any last that are 1. */
export function alignedNodes(family: Family, base: number, A: Rows, reading: Reading): string[] {
  const { name, form, entries, at } = family;
  const given = vectorOf(family, form === 'named' ? baseOf(entries) : base);
  const mayShift = A[0].every(isZero) && (form === 'named' || given.length < A.length);
  const isShifted = mayShift && matches(given, A, 1) > matches(given, A, 0);
  if (isShifted) reading.note(`The first entry of ${name} was taken as the node of the second stage.`);
  const nodes = isShifted ? ['0'].concat(given) : given;
  // Spare nodes are those of stages for dense output. One node or row may be wrong.
  const hasSpare = nodes.length > A.length && isExplicit(A) && matches(nodes, A, 0) >= A.length - 1;
  if (form === 'list' ? nodes.length !== A.length && !hasSpare : nodes.length > A.length && !hasSpare) {
    throw new Problem(at, `${name} has ${given.length} entries, but there are ${A.length} stages`);
  }
  if (hasSpare) reading.note(`The entries of ${name} after the first ${A.length} were not used.`);
  return A.map((row, i) => {
    // An entry of an array that is never set is zero, and that may be the very bug.
    if (nodes[i] !== undefined || form !== 'named' || row.every(isZero)) return nodes[i] ?? '0';
    const sum = approximateSum(row);
    const isWhole = isNear(sum, Math.round(sum));
    const isLast = !isWhole && i >= nodes.length && i >= A.length - 2;
    reading.note(
      isLast
        ? 'The last nodes are not given, and were taken as 1.'
        : 'Nodes that are not given were taken as the row sums.',
    );
    return isLast ? '1' : isWhole ? `${Math.round(sum)}` : row.reduce(plus);
  });
}
