import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rational, reals } from '../../src/exact/algebraic.js';
import { round, simplestBetween, toDouble } from '../../src/exact/approximate.js';
import { parseNumber } from '../../src/exact/evaluate.js';
import { decimalText, exactText } from '../../src/exact/text.js';
import { check, rewritten, tableau } from '../support/tableaus.js';

const NAMES = ['rk4', 'gill', 'dormand-prince-5', 'gauss-3', 'radau-iia-3', 'sdirk-3-4'];
const VERDICTS = [
  'ok',
  'order',
  'embeddedOrder',
  'simplifying',
  'weakStageOrder',
  'aStable',
  'lStable',
  'algebraicallyStable',
  'symplectic',
  'symmetric',
  'propertyP',
  'warnings',
];
const verdicts = (result) => Object.fromEntries(VERDICTS.map((key) => [key, result[key]]));

const longFraction = (x) => {
  const scaled = round(reals.mul(x, rational(10n ** 27n)));
  return exactText(simplestBetween(rational(scaled - 9n, 10n ** 27n), rational(scaled + 9n, 10n ** 27n)));
};
const WRITERS = {
  '16 digits': (x) => decimalText(x, 16),
  'shortest doubles': (x) => String(toDouble(x)),
  'doubles to 25 places': (x) => toDouble(x).toFixed(25),
  '40 digits': (x) => decimalText(x, 40),
  '13-digit fractions': longFraction,
};

describe.each(Object.entries({ ...WRITERS, '10 places': (x) => toDouble(x).toFixed(10) }))(
  'written as %s',
  (_, write) => {
    test.each(NAMES)('%s keeps its verdicts', (name) => {
      expect(verdicts(check(rewritten(name, write)))).toEqual(verdicts(check(name)));
    });
  },
);

test.each(Object.entries(WRITERS))('written as %s, any entry off by 2e-9 fails', (_, write) => {
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), fc.nat(), fc.nat(), (name, i, j) => {
      const file = rewritten(name, write);
      const rows = [...file.A, file.b, file.c];
      const row = rows[i % rows.length];
      row[j % row.length] = write(parseNumber(`${row[j % row.length]} + 2e-9`));
      expect(check(file, { only: 'order' }).ok).toBe(false);
    }),
    { numRuns: 30 },
  );
});

test('a verdict that rests on rounding says so, and --exact refuses it', () => {
  const file = rewritten('gauss-3', 16);
  const result = check(file);
  expect(result.exactOrder).toBeLessThan(3);
  expect([15, 16, 17]).toContain(result.digits);
  expect(result.restsOnTolerance).toEqual(expect.arrayContaining(['order', 'symplectic', 'simplifying']));
  expect(result.principalErrorNorm.exact).toBeNull();
  expect(check(file, { exact: true })).toMatchObject({
    ok: false,
    order: result.exactOrder,
    symplectic: false,
    restsOnTolerance: [],
  });
});

test('an entry that is wrong from its 30th digit of 60 lowers digits, with a warning', () => {
  const file = rewritten('radau-iia-3', 60);
  file.A[1][0] = decimalText(parseNumber(`${file.A[1][0]} + 3e-30`), 60);
  const result = check(file);
  expect(result).toMatchObject({
    ok: true,
    order: 5,
    digits: 29,
    simplifying: { B: 5, C: 3, D: 2 },
    algebraicallyStable: true,
  });
  expect(result.warnings[0]).toContain('only 29 digits');
});

test.each([
  ['short decimals', '0.499'],
  ['a short fraction', '49999/100000'],
  ['a binary fraction', '0.49993896484375'],
])('%s carry no rounding', (_, theta) => {
  expect(check(tableau(theta, '1'))).toMatchObject({ order: 1, digits: null, aStable: false });
});

test('rounding reaches the entries through constants', () => {
  const result = check(tableau('g; 1 - 2*g, g', '1/2, 1/2', { constants: { g: '0.2928932188134525' } }));
  expect(result).toMatchObject({ order: 2, digits: null, lStable: true });
  expect(result.restsOnTolerance).toContain('lStable');
});

test('a tolerance bounds the residuals, whatever the digits', () => {
  const file = tableau('; 1/2; 0, 1/2; 0, 0, 1', '0.167, 0.333, 0.333, 0.167');
  expect(check(file).order).toBe(2);
  // bᵀc² − 1/3 is 1/6000, and bᵀc³ − 1/4 is 1/4000.
  expect(['1e-4', '2e-4', '1e-3'].map((tolerance) => check(file, { tolerance }).order)).toEqual([2, 3, 4]);
  expect(() => check(file, { tolerance: '-1' })).toThrow(/--tol/);
});
