import fc from 'fast-check';
import { expect, test } from 'vitest';
import { equals, overReals, rational, reals, type Algebraic } from '../../src/exact/algebraic.js';
import { domainFor, type OrderedDomain } from '../../src/exact/domain.js';
import { bareiss, firstSubresultant, interpolate, nodeAt } from '../../src/exact/elimination.js';
import { parseNumber } from '../../src/exact/evaluate.js';
import { range } from '../../src/exact/field.js';
import { determinant } from '../../src/exact/matrix.js';
import { degree, euclid, polynomials } from '../../src/exact/polynomial.js';
import { polynomialGcd } from '../../src/exact/polynomial-gcd.js';

const integers = domainFor([]) as OrderedDomain<bigint>;
const ring = polynomials(integers);
// Small entries give the zero pivots and the jumps in degree that are easy to get wrong.
const small = fc.bigInt({ min: -2n, max: 2n });
const nonzero = (term: fc.Arbitrary<bigint>, maxLength: number) =>
  fc
    .array(term, { maxLength })
    .map(ring.from)
    .filter((p) => p.length > 0);

test("Bareiss's determinant is Berkowitz's", () => {
  const matrices = fc.nat(5).chain((n) => {
    const length = { minLength: n, maxLength: n };
    return fc.array(fc.array(small, length), length);
  });
  fc.assert(fc.property(matrices, (matrix) => bareiss(integers, matrix) === determinant(integers, matrix)));
});

test("the first subresultant is a minor of Sylvester's matrix", () => {
  fc.assert(
    fc.property(nonzero(small, 6), nonzero(small, 6), nonzero(small, 3), (a, b, common) => {
      const [p, q] = [ring.mul(a, common), ring.mul(b, common)];
      const j = degree(euclid(reals, p.map(integers.toNumber), q.map(integers.toNumber)));
      const width = degree(p) + degree(q) - 2 * j;
      const rows = (f: readonly bigint[], count: number) =>
        range(count).map((i) => range(width).map((column) => f[degree(f) - column + i] ?? 0n));
      const value = determinant(integers, [...rows(p, degree(q) - j), ...rows(q, degree(p) - j)]);
      expect(firstSubresultant(integers, p, q)).toEqual({ gcdDegree: j, value });
    }),
    { numRuns: 300 },
  );
});

test('interpolation undoes evaluation', () => {
  fc.assert(
    fc.property(nonzero(fc.bigInt(), 9), (p) => {
      const nodes = range(p.length, 3).map(nodeAt);
      expect(
        interpolate(
          integers,
          nodes,
          nodes.map((x) => ring.evaluate(p, BigInt(x))),
        ),
      ).toEqual(p);
    }),
  );
});

test("the gcd is Euclid's, over the rationals and over a number field", () => {
  const term = fc.oneof(small, fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }));
  const shifts = fc.constantFrom(rational(0), rational(0), rational(1, 3), parseNumber('sqrt(2)'));
  fc.assert(
    fc.property(nonzero(term, 8), nonzero(term, 8), nonzero(term, 3), shifts, (a, b, common, shift) => {
      const [p, q] = [a, b].map((f) =>
        overReals.compose(ring.mul(f, common).map(integers.toNumber), [shift, reals.one]),
      );
      const [found, expected] = [polynomialGcd(p, q), euclid(reals, p, q)];
      expect(
        found.length === expected.length && found.every((x: Algebraic, i) => equals(x, expected[i])),
      ).toBe(true);
    }),
  );
});
