import { expect, test } from 'vitest';
import { catalogueFile } from '../../src/method/catalogue.js';
import { check } from '../support/tableaus.js';

const claiming = (claims, options = {}) => check({ ...catalogueFile('rk4'), claims }, options);

test.each([
  [{ order: 3 }, true],
  [{ order: 5 }, false],
  [{ stages: 3 }, false],
  [{ AStable: false }, true],
  [{ embeddedOrder: 3 }, false],
  [{ digits: 30 }, true],
  [{ simplifying: { B: 4, C: 1, D: 1 } }, true],
  [{ C: 2 }, false],
  [{ realStabilityInterval: 2.785 }, true],
  [{ realStabilityInterval: 2.787 }, false],
  [{ imaginaryStabilityInterval: 3 }, false],
  [{ sspCoefficient: 0 }, true],
])('RK4 claiming %o is %s', (claims, ok) => {
  expect(claiming(claims).ok).toBe(ok);
});

test('the order option replaces the claim', () => {
  expect(claiming({ order: 5 }, { order: 4 }).claims).toEqual([
    { claim: 'order', claimed: 4, found: 4, holds: true },
  ]);
});

test('claims that --only order skips are named, not passed', () => {
  const result = claiming({ order: 4, aStable: true }, { only: 'order' });
  expect(result.claims.map(({ claim }) => claim)).toEqual(['order']);
  expect(result.warnings).toEqual(['These claims were not tested: aStable.']);
});

test.each([
  [{ oder: 4 }, /unknown claim "oder"\. Did you mean order\?/],
  [{ constructor: 4 }, /unknown claim/],
  [{ order: true }, /whole number/],
  [{ aStable: 1 }, /true or false/],
])('%o is refused', (claims, message) => {
  expect(() => claiming(claims)).toThrow(message);
});
