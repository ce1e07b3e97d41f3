import { describe, expect, test } from 'vitest';
import { catalogueFile } from '../../src/method/catalogue.js';
import { applyRepair } from '../../src/repair/changes.js';
import { repairMethod } from '../../src/repair/repair.js';
import { edited, expectRestored, known, repair, rounded } from './support.js';

const unclaimed = (name: string) => ({ ...known(name), claims: undefined });

describe('right methods', () => {
  const names =
    'euler midpoint heun-euler ssprk-3-2 ssprk-4-3 ssp-sdirk-2-2 sdirk-2-2 tr-bdf2 lobatto-iiic-3 fehlberg-4 bdf-2 leapfrog stormer-3 stetter hamming-pair';

  test.each(names.split(' '))('%s is left alone, also without its claims and c', (name) => {
    for (const file of [catalogueFile(name), unclaimed(name), { ...unclaimed(name), c: undefined }])
      expect(repair(file)).toMatchObject({ verdict: 'nothing wrong', repairs: [] });
  });

  test('rounding is no slip, and nor is a free parameter', () => {
    expect(repair(rounded('cooper-verner-8', 9)).repairs).toEqual([]);
    expect(repair({ kind: 'runge-kutta', A: [['0.6']], b: ['1'] }).repairs).toEqual([]);
  });
});

describe('without claims', () => {
  test('it aims at the order that the method nearly has, and says so', () => {
    const { aims } = expectRestored(
      { ...unclaimed('cash-karp'), c: undefined },
      (file) => (file.A[5][1] = '175/521'),
      'A[6][2]',
    );
    expect(aims).toEqual([
      { formula: 'b', order: 5, assumed: true },
      { formula: 'bhat', order: 4, assumed: true },
    ]);
  });

  test('of the weights that could restore the sum, it takes the one that gives the highest order', () => {
    const { aims, repairs } = expectRestored(
      unclaimed('adams-bashforth-4'),
      (file) => (file.beta[1] = '31/24'),
      'beta[1]',
    );
    expect([aims[0].order, repairs.length]).toEqual([4, 1]);
  });

  test('the option claims an order', () => {
    expect(repair(unclaimed('kutta-3'), { order: 3 }).aims).toEqual([
      { formula: 'b', order: 3, assumed: false },
    ]);
  });
});

describe('labels', () => {
  test.each([
    ['rk4', 5, 4],
    ['rk4', 1000, 4],
    ['heun', 3, 2],
    ['bdf-3', 4, 3],
    ['numerov', 6, 4],
    ['adams-pair-4', 5, 4],
  ])('%s claimed to have order %i has a wrong label', (name, was, now) => {
    const { verdict, first, mended } = repair({ ...known(name), claims: { order: was } });
    expect(verdict).toBe('wrong label');
    expect(first).toMatchObject({ changes: [], claims: [{ claim: 'order', was, now }] });
    expect(mended.claims).toEqual({ order: now });
  });

  test('a wrong label and a wrong entry are both reported', () => {
    const { mended, first } = repair(
      edited(known('rk4'), (file) => [(file.claims.order = 5), (file.b[1] = '1/8')]),
    );
    expect(mended).toEqual(known('rk4'));
    expect(first.explanation).toMatch('The label is wrong too');
  });

  test('swapped weights may be swapped labels', () => {
    const { repairs, ambiguous } = repair({ ...known('fehlberg-4'), claims: { order: 5, embeddedOrder: 4 } });
    expect(repairs.map(({ claims }) => claims.length)).toEqual([0, 1]);
    expect(ambiguous).toBe(true);
  });

  test('many wrong entries are not blamed on the label', () => {
    const file = edited(known('butcher-6'), (copy) => [
      delete copy.c,
      (copy.A[2][1] = copy.A[4][0] = '3/7'),
      (copy.A[5][3] = '5/9'),
      (copy.A[6][1] = '1/13'),
    ]);
    expect(repair(file)).toMatchObject({ verdict: 'unexplained', repairs: [] });
  });

  test('a false stability claim, with every order condition met, is a wrong label', () => {
    const { first, mended } = repair({ ...known('rk4'), claims: { order: 4, 'A-stable': true } });
    expect(first.explanation).toMatch('Every order condition holds');
    expect(mended.claims).toEqual({ order: 4, 'A-stable': false });
  });

  test('unless a sign picks the wrong root of the order conditions', () => {
    const sdirk = {
      kind: 'runge-kutta',
      constants: { g: '1/2 + sqrt(3)/6' },
      A: [['g'], ['1 - 2*g', 'g']],
      b: ['1/2', '1/2'],
      claims: { order: 3, aStable: true },
    };
    expectRestored(sdirk, (file) => (file.constants.g = '1/2 - sqrt(3)/6'), 'sign');
  });
});

test('repairs that fit equally are all listed, and that is said', () => {
  const { repairs, ambiguous, first } = repair({ ...known('heun-euler'), bhat: ['7/9', '1/9'] });
  expect(repairs.map(({ changes }) => changes[0].entry)).toEqual(
    expect.arrayContaining(['bhat[1]', 'bhat[2]']),
  );
  expect(ambiguous).toBe(true);
  expect(first.explanation).toMatch('ambiguous');
});

describe('the catalogue', () => {
  test('names the method and the entry', () => {
    const { resembles, repairs } = repairMethod(edited(known('cash-karp'), (file) => (file.bhat[2] = '1/3')));
    expect(resembles).toEqual({ name: 'cash-karp', except: ['bhat[3]'] });
    expect(repairs.map(({ catalogue }) => catalogue)).toEqual(['cash-karp']);
  });

  test('mends more slips than the search can, to the digits of the table', () => {
    const table = rounded('cooper-verner-8', 20);
    const file = edited(table, (copy) => (copy.A[4][2] = copy.A[6][3] = copy.A[7][5] = copy.A[9][6] = '0.7'));
    expect(applyRepair(file, repairMethod(file).repairs[0])).toEqual(table);
  });
});

test('bad input is refused', () => {
  expect(() => repairMethod({ ...known('rk4'), b: ['1/0', '0', '0', '0'] })).toThrow(
    'b[1]: division by zero',
  );
  expect(() => repairMethod({ ...known('rk4'), parameters: ['p'] })).toThrow('--set p=');
  expect(() => repairMethod({ kind: 'multistep', alpha: ['0', '0'], beta: ['3', '4'] })).toThrow(
    'alpha[1] is zero',
  );
  const many = new Array(101).fill('1/101');
  expect(() => repairMethod({ kind: 'runge-kutta', A: many.map(() => []), b: many })).toThrow('limit of 100');
  const { first } = repair(edited(known('rk4'), (file) => (file.b[0] = '1/5')));
  expect(() => applyRepair(known('heun'), first)).toThrow('for another method');
});
