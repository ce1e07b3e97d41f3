/** The order conditions, from a second enumeration of the rooted trees: a tree is a multiset of smaller ones. */
import { clearDenominators, type Algebraic } from '../../exact/algebraic.js';
import { integrals, type Integral } from '../../exact/tower.js';

export interface Condition {
  /** Brackets around the sorted names of the children: [] is the leaf. */
  readonly name: string;
  /** Φ − 1/γ, not in lowest terms. */
  readonly residual: Algebraic;
}

interface Subtree {
  readonly name: string;
  readonly order: number;
  readonly density: bigint;
  readonly stage: readonly Integral[];
  timesA?: readonly Integral[];
}

/** Yields the conditions of order 1, then those of order 2, and so on. */
export function* conditionsByOrder(
  A: readonly (readonly Algebraic[])[],
  b: readonly Algebraic[],
): Generator<Condition[], never> {
  const [matrix, weights] = [clearDenominators(A.flat()), clearDenominators(b)];
  const rows = A.map((_, i) => matrix.numerators.slice(i * b.length, (i + 1) * b.length));
  const smaller: Subtree[] = [];

  for (let order = 1; ; order++) {
    const trees: Subtree[] = [];
    const grow = (
      children: readonly Subtree[],
      stage: readonly Integral[],
      room: number,
      first: number,
    ): void => {
      if (room === 0) {
        const name = `[${children
          .map((child) => child.name)
          .sort()
          .join('')}]`;
        trees.push({
          name,
          order,
          density: children.reduce((product, child) => product * child.density, BigInt(order)),
          stage,
        });
      }
      for (let k = first; k < smaller.length && smaller[k].order <= room; k++) {
        const child = smaller[k];
        // What is left must take children that are no smaller.
        if (child.order < room && 2 * child.order > room) continue;
        const factor = (child.timesA ??= rows.map((row) => integrals.dot(row, child.stage)));
        grow(
          [...children, child],
          stage.map((x, i) => integrals.mul(x, factor[i])),
          room - child.order,
          k,
        );
      }
    };
    grow(
      [],
      b.map(() => 1n),
      order - 1,
      0,
    );
    for (const tree of trees) smaller.push(tree);

    const scale = weights.denominator * matrix.denominator ** BigInt(order - 1);
    yield trees.map(({ name, density, stage }) => {
      const numerator = integrals.sub(
        integrals.mul(integrals.dot(weights.numerators, stage), density),
        scale,
      );
      return { name, residual: { numerator, denominator: scale * density } };
    });
  }
}
