import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { overReals, rational, reals } from '../../src/exact/algebraic.js';
import { sum } from '../../src/exact/field.js';
import { matrixProduct, transpose } from '../../src/exact/matrix.js';
import { exactText } from '../../src/exact/text.js';
import { elementMatrix, HERMITE_CUBICS, shapesOf, smoothSplines } from '../../src/pde/basis.js';
import { discretizationOf } from '../../src/pde/discretization.js';
import { assemble } from '../../src/pde/operators.js';
import { ellipticProjection, interpolant } from '../../src/pde/projections.js';
import { Space } from '../../src/pde/space.js';
import { galerkinStencils } from '../../src/pde/stencil.js';

const scaled = (values, factor) => values.map((x) => Number(exactText(reals.mul(x, rational(factor)))));
const spaceOf = (space, cells, boundary) =>
  new Space(discretizationOf({ space }, 2), { length: 2, cells, boundary });

describe('exact elements', () => {
  test('the mass stencil of smooth splines is a row of Eulerian numbers', () => {
    expect(scaled(galerkinStencils(smoothSplines(2), 0)[0][0], 6)).toEqual([1, 4, 1]);
    expect(scaled(galerkinStencils(smoothSplines(4), 0)[0][0], 5040)).toEqual([
      1, 120, 1191, 2416, 1191, 120, 1,
    ]);
  });

  test('in values and slopes, Hermite cubics have the mass matrix of a beam element', () => {
    const [one, zero, third] = [rational(1), rational(0), rational(1, 3)];
    const change = [
      [one, reals.neg(third), zero, zero],
      [one, third, zero, zero],
      [zero, zero, one, reals.neg(third)],
      [zero, zero, one, third],
    ];
    const shapes = shapesOf(HERMITE_CUBICS);
    const mass = matrixProduct(
      reals,
      transpose(change),
      matrixProduct(reals, elementMatrix(shapes, shapes), change),
    );
    expect(mass.map((row) => scaled(row, 420))).toEqual([
      [156, 22, 54, -13],
      [22, 4, 13, -3],
      [54, 13, 156, -22],
      [-13, -3, -22, 4],
    ]);
  });

  test('the shapes sum to 1, also near the ends', () => {
    const basis = fc
      .integer({ min: 2, max: 7 })
      .chain((order) =>
        fc.record({ order: fc.constant(order), multiplicity: fc.integer({ min: 1, max: order - 1 }) }),
      );
    fc.assert(
      fc.property(basis, fc.nat(6), fc.nat(6), (found, before, after) => {
        expect(sum(overReals, shapesOf(found, before, after)).map(exactText)).toEqual(['1']);
      }),
      { numRuns: 30 },
    );
  });

  test.each([
    ['central-4', 1, 12, [1, -8, 0, 8, -1]],
    ['central-4', 2, 12, [-1, 16, -30, 16, -1]],
    ['upwind-3', 1, 6, [1, -6, 3, 2, 0]],
  ] as const)('%s for derivative %i has the textbook weights', (space, derivative, factor, weights) => {
    expect(scaled(discretizationOf({ space }, derivative).difference.weights, factor)).toEqual(weights);
  });
});

describe('spaces on a mesh', () => {
  const cubic = (x) => [x * (2 - x) * (1 + x), 2 + 2 * x - 3 * x * x];

  test.each(['cubic', 'spline-7', 'hermite', 'winther-4'])(
    '%s reproduces a cubic with Dirichlet ends',
    (name) => {
      for (const cells of [2, 3, 11]) {
        const space = spaceOf(name, cells, 'dirichlet');
        for (const y of [interpolant(space, cubic), ellipticProjection(space, cubic, 0)])
          for (const x of [0, 0.37, 1, 2])
            for (const derivative of [0, 1])
              expect(space.valueAt(y, x, derivative)).toBeCloseTo(cubic(x)[derivative], 10);
      }
    },
  );

  test.each(['periodic', 'dirichlet'])('exact element matrices agree with quadrature, %s', (boundary) => {
    const space = spaceOf('spline-5', 12, boundary);
    const [exact, summed] = [3, space.points.map(() => 3)].map((coefficient) =>
      assemble(space, [{ u: 2, v: 1, coefficient }]),
    );
    exact.data.forEach((entry, i) => expect(summed.data[i]).toBeCloseTo(entry, 9));
  });
});
