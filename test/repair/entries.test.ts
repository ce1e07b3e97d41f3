import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equals } from '../../src/exact/algebraic.js';
import { parseNumber } from '../../src/exact/evaluate.js';
import { edited, expectRestored, known, repair, rounded } from './support.js';

const isNumber = (found, expected: string) => equals(parseNumber(found.now.exact), parseNumber(expected));

describe('one wrong entry', () => {
  const fehlberg = known('fehlberg-4');

  test.each([
    ['-3554/2565', 'one digit'],
    ['3544/2565', 'sign'],
    ['-354/2565', 'a dropped digit'],
    ['-3544/25655', 'a doubled digit'],
    ['-3544/2655', 'two digits transposed'],
    ['-2565/3544', 'upside down'],
    ['0', 'a missing entry'],
  ])('%s for -3544/2565 is explained as %s, with c and without', (text, slip) => {
    for (const original of [fehlberg, { ...fehlberg, c: undefined }])
      expectRestored(
        original,
        (file) => (file.A[5][2] = text),
        `A[6][3] is ${text}; it should be -3544/2565 (${slip}).`,
      );
  });

  test('any entry with any wrong fraction is located and solved exactly', () => {
    const original = { ...known('butcher-6'), c: undefined };
    const cell = fc.integer({ min: 1, max: 6 }).chain((i) => fc.tuple(fc.constant(i), fc.nat(i - 1)));
    fc.assert(
      fc.property(cell, fc.integer({ min: 1, max: 300 }), fc.constantFrom('+', '-'), ([i, j], top, sign) => {
        const { first } = repair(edited(original, (file) => (file.A[i][j] += ` ${sign} ${top}/97`)));
        expect(first.changes.map(({ entry }) => entry)).toEqual([`A[${i + 1}][${j + 1}]`]);
        expect(isNumber(first.changes[0], original.A[i][j])).toBe(true);
      }),
      { numRuns: 25 },
    );
  });

  test('a stray entry, a wrong node and a wrong weight', () => {
    expectRestored(known('rk4'), (file) => (file.A[1][3] = '1/2'), 'a stray entry');
    expectRestored(known('kutta-3'), (file) => (file.c[1] = '2/3'), 'c[2]');
    expectRestored(fehlberg, (file) => (file.bhat[5] = '2/53'), 'bhat[6]');
  });

  test('an algebraic value is solved exactly, with nothing in its text to go by', () => {
    const { first } = repair(edited(known('gauss-3'), (file) => (file.A[0][2] = '1/7')));
    expect(first.changes).toHaveLength(1);
    expect(isNumber(first.changes[0], '5/36 - sqrt(15)/30')).toBe(true);
  });

  test('an exact value is found beside rounded weights', () => {
    const gill = { ...known('gill'), b: rounded('gill', 12).b };
    const { first } = repair(edited(gill, (file) => (file.A[3][1] = '-5/7')));
    expect(isNumber(first.changes[0], '-sqrt(2)/2')).toBe(true);
  });

  test('a short row is filled with zeros up to the missing entry', () => {
    const file = { ...known('rk4'), A: [[], ['1/2'], ['0', '1/2'], []] };
    expect(repair(file).mended.A).toEqual([[], ['1/2'], ['0', '1/2'], ['0', '0', '1']]);
  });
});

describe('one slip in many places', () => {
  const sdirk = {
    kind: 'runge-kutta',
    constants: { g: '1/2 + cos(pi/18)/sqrt(3)', d: '1/(6*(2*g - 1)^2)' },
    A: [['g'], ['1/2 - g', 'g'], ['2*g', '1 - 4*g', 'g']],
    b: ['d', '1 - 2*d', 'd'],
    claims: { order: 4 },
  };

  test('a mistyped constant is mended, and the entries that use it are listed', () => {
    const { first } = expectRestored(
      sdirk,
      (file) => (file.constants.d = '1/(8*(2*g - 1)^2)'),
      'The constant d',
    );
    expect(first.changes.map(({ entry, was, text }) => [entry, was === text])).toEqual([
      ['b[1]', true],
      ['b[2]', true],
      ['b[3]', true],
    ]);
  });

  test('a constant that others divide by is solved exactly', () => {
    const { first } = repair(edited(sdirk, (file) => (file.constants.g = '8/7')));
    expect(isNumber(first.constants[0], sdirk.constants.g)).toBe(true);
  });

  test('a slip in both b and the last row of A counts once, also beside another', () => {
    const copy = (file) => (file.b[3] = file.A[6][3] = '125/129');
    expectRestored(known('dormand-prince-5'), copy, 'one slip, copied');
    expectRestored(
      known('dormand-prince-5'),
      (file) => [copy(file), (file.A[3][1] = '56/15')],
      'one slip, copied',
    );
  });
});

describe('rounded tables', () => {
  const long = rounded('cooper-verner-8', 60);
  const atDigit = (text: string, at: number) =>
    text.slice(0, at) + ((Number(text[at]) + 3) % 10) + text.slice(at + 1);

  test.each([4, 12, 31, 52])('a wrong character %i of 60 comes back as it was', (at) => {
    expectRestored(long, (file) => (file.A[6][3] = atDigit(file.A[6][3], at)), 'one digit, at digit');
  });

  test('a slip far down is found beside a gross one', () => {
    expectRestored(
      long,
      (file) => [(file.A[6][3] = atDigit(file.A[6][3], 31)), (file.A[8][4] = atDigit(file.A[8][4], 3))],
      'A[7][4]',
    );
  });

  test('a lost decimal point is found, however large it makes the entry', () => {
    const table = rounded('gauss-3', 30);
    expectRestored(table, (file) => (file.A[1][0] = file.A[1][0].replace('0.', '')), 'the decimal point');
  });

  test('a lost entry is given to the digits of the table', () => {
    const table = rounded('gauss-3', 10);
    const { mended } = repair(edited(table, (file) => (file.A[1][0] = '0')));
    expect(mended.A[1][0]).toMatch(/^0\.\d{10}$/);
    expect(Number(mended.A[1][0])).toBeCloseTo(5 / 36 + Math.sqrt(15) / 24, 8);
  });

  test('a table of four digits needs a tolerance', () => {
    const table = rounded('gauss-3', 4);
    const file = edited(table, (copy) => (copy.A[1][0] = '0.3903'));
    expect(repair(file).verdict).toBe('unexplained');
    expect(repair(file, { tolerance: '2e-4' }).mended).toEqual(table);
  });
});

describe('two wrong entries', () => {
  test('in one row, where their sum tells nothing', () => {
    expectRestored(
      known('cash-karp'),
      (file) => [(file.A[4][1] = '7/2'), (file.A[4][3] = '8/27')],
      /A\[5\]\[2\].*A\[5\]\[4\]|A\[5\]\[4\].*A\[5\]\[2\]/,
    );
  });

  test('both algebraic and both large, without c', () => {
    const gauss = { ...known('gauss-3'), c: undefined };
    const { first } = repair(edited(gauss, (file) => [(file.A[1][0] = '-1/11'), (file.A[2][1] = '2/7')]));
    expect(first.changes.map(({ entry }) => entry)).toEqual(['A[2][1]', 'A[3][2]']);
    expect(isNumber(first.changes[0], '5/36 + sqrt(15)/24')).toBe(true);
    expect(isNumber(first.changes[1], '2/9 + sqrt(15)/15')).toBe(true);
  });
});

describe('the multistep kinds', () => {
  test.each(['adams-moulton-4', 'bdf-5', 'quinlan-tremaine-8', 'numerov'])(
    'every entry of %s can be mended',
    (name) => {
      const original = known(name);
      for (const key of ['alpha', 'beta'])
        original[key].forEach((text, j) => {
          const { first } = repair(edited(original, (file) => (file[key][j] += ' + 3/7')));
          expect(first.changes.map(({ entry }) => entry)).toEqual([`${key}[${j}]`]);
          expect(isNumber(first.changes[0], text)).toBe(true);
        });
    },
  );

  test('the text of a fraction is kept, though it is not in lowest terms', () => {
    const adams = {
      kind: 'multistep',
      alpha: ['0', '0', '-1', '1'],
      beta: ['5/12', '-16/12', '23/12', '0'],
      claims: { order: 3 },
    };
    expectRestored(adams, (file) => (file.beta[1] = '-18/12'), 'it should be -16/12');
  });

  test('either part of a pair, or both', () => {
    const pair = known('adams-pair-4');
    const [predictor, corrector] = [
      (file) => (file.predictor.beta[1] = '73/24'),
      (file) => (file.corrector.beta[1] = '5/24'),
    ];
    expectRestored(pair, predictor, 'predictor.beta[1]');
    expectRestored(pair, corrector, 'corrector.beta[1]');
    expectRestored(pair, (file) => [predictor(file), corrector(file)], 'predictor.beta[1]');
  });
});
