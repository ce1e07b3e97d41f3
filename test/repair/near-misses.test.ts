import { describe, expect, test } from 'vitest';
import { checkMethod } from '../../src/check/check.js';
import { parseMethod } from '../../src/method/parse.js';
import { repairMethod } from '../../src/repair/repair.js';
import { edited, known, repair, rounded } from './support.js';

function toPlaces(name: string, places: number) {
  const { kind, claims, A, b } = rounded(name, 15);
  const cut = (texts) => texts.map((text) => Number(text).toFixed(places));
  return { kind, claims: { order: claims.order }, A: A.map(cut), b: cut(b) };
}

describe('a table rounded to a few decimals', () => {
  const names = 'kutta-3 ssprk-3-2 bogacki-shampine gauss-2 radau-iia-3 sdirk-2-2';
  const cases = names.split(' ').flatMap((name) => [3, 4, 5].map((places) => [name, places] as const));

  test.each([...cases, ['cash-karp', 3], ['cash-karp', 4], ['dormand-prince-5', 3]] as const)(
    '%s to %i places gets a tolerance and no repair',
    (name, places) => {
      const file = toPlaces(name, places);
      const { repairs, rounding } = repairMethod(file);
      expect(repairs).toEqual([]);
      expect(rounding?.places).toBe(places);
      expect(checkMethod(parseMethod(file), { tolerance: rounding!.tolerance }).ok).toBe(true);
    },
  );

  test('needs no tolerance once an entry has six digits, as -11.5958 has', () => {
    expect(repairMethod(toPlaces('dormand-prince-5', 4))).toMatchObject({
      verdict: 'nothing wrong',
      rounding: null,
    });
  });

  test('needs no claims, and may be a multistep method or have fixed significant digits', () => {
    expect(repairMethod({ ...toPlaces('kutta-3', 4), claims: undefined })).toMatchObject({
      repairs: [],
      rounding: { places: 4, order: 3 },
    });
    const moulton = { kind: 'multistep', alpha: ['0', '-1', '1'], beta: ['-0.08333', '0.6667', '0.4167'] };
    expect(repair(moulton)).toMatchObject({ repairs: [], rounding: { places: 5 } });
  });

  test('does not excuse a digit that is further off', () => {
    const file = edited(toPlaces('kutta-3', 4), (file) => (file.b[1] = '0.6677'));
    expect(repair(file).rounding).toBeNull();
  });

  test('is not a table of exact decimals with a mistyped last digit', () => {
    const A = [[], ['0.443'], ['0.138', '0.419']].map((row) => [0, 1, 2].map((j) => row[j] ?? '0'));
    // bᵀc = 0.5 (0.443 + 0.557) = 1/2.
    const file = { kind: 'runge-kutta', A, b: ['0', '0.5', '0.5'], c: ['0', '0.443', '0.557'] };
    const { repairs, rounding } = repair(edited(file, (copy) => (copy.A[2][0] = '0.137')));
    expect(rounding).toBeNull();
    expect(repairs.map(({ changes }) => changes.map(({ text }) => text).join())).toContain('0.138');
  });
});

describe('a method that passes, beside a better one in the catalogue', () => {
  const withBhat = (bhat: string, claims?) => ({
    ...known('bogacki-shampine'),
    claims,
    bhat: bhat.split(' '),
  });

  test('gets the swap that gives it', () => {
    const { repairs, aims } = repairMethod(withBhat('7/24 1/3 1/4 1/8'));
    expect(repairs[0].explanation).toMatch(/bhat\[2\] and bhat\[3\] are swapped.*bogacki-shampine/);
    expect(aims.map(({ order }) => order)).toEqual([3, 2]);
  });

  test.each([
    ['other values', withBhat('7/24 1/12 1/2 1/8')],
    ['a claim of the lower order', withBhat('7/24 1/3 1/4 1/8', { embeddedOrder: 1 })],
  ])('is only told so when it has %s', (_, file) => {
    const { repairs, warnings } = repairMethod(file);
    expect(repairs).toEqual([]);
    expect(warnings.join()).toMatch(/bogacki-shampine-3 except for bhat\[2\] and bhat\[3\].*3\(2\).*3\(1\)/);
  });
});
