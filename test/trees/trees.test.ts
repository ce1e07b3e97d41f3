import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/exact/field.js';
import { factorial } from '../../src/exact/integer.js';
import { integrals } from '../../src/exact/tower.js';
import { weightText } from '../../src/trees/notation.js';
import { childrenOf, treesOfOrder } from '../../src/trees/tree.js';
import { elementaryWeights } from '../../src/trees/weights.js';

test('the counts are those of Cayley', () => {
  expect(range(14, 1).map((n) => treesOfOrder(n).length)).toEqual([
    1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766, 12486, 32973,
  ]);
});

test.each(range(9, 2))('γ and σ count the labelled and the increasing trees of order %i', (n) => {
  const total = (weight) =>
    treesOfOrder(n).reduce((sum, tree) => sum + factorial(n) / BigInt(weight(tree)), 0n);
  expect(total((tree) => tree.symmetry)).toBe(BigInt(n) ** BigInt(n - 1));
  expect(total((tree) => tree.symmetry * tree.density)).toBe(factorial(n - 1));
});

test('the conditions of order 4 read as in the books', () => {
  expect(treesOfOrder(4).map((tree) => `${weightText(tree)} = 1/${tree.density}`)).toEqual([
    'bᵀc³ = 1/4',
    'bᵀ(c·Ac) = 1/8',
    'bᵀAc² = 1/12',
    'bᵀAAc = 1/24',
  ]);
});

test('weights found by cutting trees equal those of the plain recursion', () => {
  const vector = fc.array(fc.bigInt(-3n, 3n), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.tuple(vector, vector, vector), vector, (A, b) => {
      const dot = (x, y) => x.reduce((sum, entry, i) => sum + entry * y[i], 0n);
      const stage = (tree) =>
        childrenOf(tree)
          .map(stage)
          .reduce((g, child) => g.map((x, i) => x * dot(A[i], child)), [1n, 1n, 1n]);
      const trees = range(8, 1).flatMap(treesOfOrder);
      expect(trees.map(elementaryWeights(integrals, A, b))).toEqual(trees.map((tree) => dot(b, stage(tree))));
    }),
    { numRuns: 10 },
  );
});
