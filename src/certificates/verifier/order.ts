/** The order of a tableau, by its trees or by Butcher's theorem. */
import { quotient, rational, reals, whole, type Algebraic } from '../../exact/algebraic.js';
import { power, range, sum } from '../../exact/field.js';
import { integrals } from '../../exact/tower.js';
import { demand, isWithin, type Evidence } from './evidence.js';
import { conditionsByOrder } from './trees.js';

export interface Weighted {
  readonly A: readonly (readonly Algebraic[])[];
  readonly b: readonly Algebraic[];
}

/** Past this order, a certificate counts the conditions and does not list them. */
const HIGHEST_LISTED = 6;
const HIGHEST_ORDER = 16;

/**
 * For B, C and D, the largest k that holds; null when all do, which 2s + 1 exact zeros show.
 * Under a bound there is no largest k to speak of, so the search stops at the `stated` one.
 */
export function assumptions(
  { A, b }: Weighted,
  within: Algebraic,
  stated: Evidence,
): Record<'B' | 'C' | 'D', number | null> {
  const c = A.map((row) => sum(reals, row));
  const largest = (
    name: string,
    residuals: (k: number, lower: Algebraic[], upper: Algebraic[]) => Algebraic[],
  ): number | null => {
    const isBounded = !reals.isZero(within) && stated.at(name).exists;
    const most = Math.min(2 * b.length + 1, isBounded ? stated.at(name).count() : Infinity);
    const failing = range(most, 1).find((k) => {
      const lower = c.map((x) => power(reals, x, k - 1));
      const upper = lower.map((x, i) => reals.mul(reals.mul(x, c[i]), rational(1, k)));
      return !residuals(k, lower, upper).every((x) => isWithin(x, isBounded ? within : reals.zero));
    });
    return failing === undefined ? (isBounded ? most : null) : failing - 1;
  };
  return {
    B: largest('B', (k, lower) => [reals.sub(reals.dot(b, lower), rational(1, k))]),
    C: largest('C', (_, lower, upper) => A.map((row, i) => reals.sub(reals.dot(row, lower), upper[i]))),
    D: largest('D', (k, lower, upper) => {
      const weighted = lower.map((x, i) => reals.mul(x, b[i]));
      return b.map((weight, j) =>
        reals.sub(
          reals.dot(
            weighted,
            A.map((row) => row[j]),
          ),
          reals.mul(weight, reals.sub(rational(1, k), upper[j])),
        ),
      );
    }),
  };
}

/** |x| ≤ bound, by cross-multiplying, which spares a gcd for each tree. */
function isSmall(x: Algebraic, bound: Algebraic): boolean {
  const [left, right] = [
    integrals.mul(x.numerator, bound.denominator),
    integrals.mul(bound.numerator, x.denominator),
  ];
  return [integrals.sub, integrals.add].every((combine) => reals.sign(whole(combine(right, left))) >= 0);
}

/** A residual is stated exactly, or under a bound to two digits at least. */
function checkResidual(stated: Evidence, residual: Algebraic, within: Algebraic): void {
  const found = quotient(residual.numerator, residual.denominator);
  if (reals.isZero(within) || reals.isZero(found)) return stated.mustEqual(found);
  demand(
    isWithin(reals.sub(reals.div(stated.number(), found), reals.one), rational(1, 100)),
    'a residual is not what the method gives',
  );
}

function checkByTrees(tableau: Weighted, order: number, witness: Evidence, within: Algebraic): void {
  demand(order <= HIGHEST_ORDER, `trees are checked only up to order ${HIGHEST_ORDER}`);
  const [listed, counts] = [witness.at('residuals'), witness.at('conditionsByOrder').list()];
  const levels = conditionsByOrder(tableau.A, tableau.b);
  let expected = 0;
  for (let n = 1; n <= order; n++) {
    const conditions = levels.next().value;
    for (const { name, residual } of conditions) {
      demand(isSmall(residual, within), `the condition of the tree ${name}, of order ${n}, fails`);
      if (n > HIGHEST_LISTED) continue;
      demand(listed.at(name).exists, `the condition of the tree ${name} is missing`);
      checkResidual(listed.at(name), residual, within);
      expected++;
    }
    demand(
      counts[n - 1]?.count() === conditions.length,
      `there are ${conditions.length} conditions of order ${n}`,
    );
  }
  demand(
    listed.keys().length === expected && counts.length === order,
    'it lists conditions that are not of its order',
  );
  checkFailure(tableau, order, witness.at('fails'), within);
}

/** One tree of the next order, read from its brackets, must miss its condition. */
function checkFailure({ A, b }: Weighted, order: number, failure: Evidence, within: Algebraic): void {
  const name = failure.at('tree').text();
  demand(name.length === 2 * (order + 1), `the failing tree is not of order ${order + 1}`);
  let position = 0;
  const read = (): { stage: Algebraic[]; density: bigint } => {
    const start = position;
    demand(name[position++] === '[', 'the failing tree is malformed');
    let [stage, density] = [b.map(() => reals.one), 1n];
    while (name[position] !== ']') {
      const child = read();
      stage = stage.map((x, i) => reals.mul(x, reals.dot(A[i], child.stage)));
      density *= child.density;
    }
    return { stage, density: density * BigInt((++position - start) / 2) };
  };
  const { stage, density } = read();
  demand(position === name.length, 'the failing tree is malformed');
  const residual = reals.sub(reals.dot(b, stage), rational(1n, density));
  demand(!isWithin(residual, within), `the condition of the tree ${name} does not fail`);
  checkResidual(failure.at('residual'), residual, within);
}

export function checkOrder(tableau: Weighted, value: Evidence, witness: Evidence, within: Algebraic): number {
  const order = value.count();
  if (witness.at('residuals').exists) checkByTrees(tableau, order, witness, within);
  else {
    // B(p), C(η) and D(ζ) give order p when p ≤ η + ζ + 1 and p ≤ 2η + 2; and order p + 1 needs B(p + 1), so without a bound the order is no higher.
    const { B, C, D } = assumptions(tableau, within, witness);
    demand(
      B === witness.at('B').count() && C === witness.at('C').count() && D === witness.at('D').count(),
      `the method has B(${B}), C(${C}) and D(${D})`,
    );
    demand(order === B && order <= C + D + 1 && order <= 2 * C + 2, `B, C and D do not give order ${order}`);
  }
  return order;
}
