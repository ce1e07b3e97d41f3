import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMethod } from '../../../src/check/check.js';
import { deriveFamily } from '../../../src/derive/families/index.js';
import { deriveBestSigma } from '../../../src/derive/families/multistep.js';
import { rational } from '../../../src/exact/algebraic.js';
import { exactText } from '../../../src/exact/text.js';
import { parseMethod } from '../../../src/method/parse.js';

const over = (denominator, numerators) => numerators.map((n) => exactText(rational(n, denominator)));
const checked = ({ file }, options = {}) => checkMethod(parseMethod(file), options);

// Hairer, Nørsett and Wanner I, III.1 and III.10.
test.each([
  ['adams-bashforth', 4, over(1, [0, 0, 0, -1, 1]), over(24, [-9, 37, -59, 55, 0])],
  ['adams-moulton', 4, over(1, [0, 0, 0, -1, 1]), over(720, [-19, 106, -264, 646, 251])],
  ['bdf', 4, over(25, [3, -16, 36, -48, 25]), over(25, [0, 0, 0, 0, 12])],
  ['nystrom', 3, over(1, [0, -1, 0, 1]), over(3, [1, -2, 7, 0])],
  ['milne-simpson', 4, over(1, [0, 0, -1, 0, 1]), over(90, [-1, 4, 24, 124, 29])],
  ['stormer', 3, over(1, [0, 1, -2, 1]), over(12, [1, -2, 13, 0])],
  ['cowell', 2, over(1, [1, -2, 1]), over(12, [1, 10, 1])],
])('%s %i has the published coefficients', (family, steps, alpha, beta) => {
  expect(deriveFamily(family, steps).file).toMatchObject({ alpha, beta });
});

describe.each([
  ['adams-bashforth', 1, (k) => k],
  ['adams-moulton', 1, (k) => k + 1],
  ['bdf', 1, (k) => k],
  ['nystrom', 2, (k) => k],
  ['milne-simpson', 2, (k) => Math.max(4, k + 1)],
  ['stormer', 2, (k) => k],
  ['cowell', 2, (k) => Math.max(4, k + 1)],
])('%s', (family, fewest, orderOf) => {
  test('keeps its claims up to 8 steps', () => {
    for (let k = fewest; k <= 8; k++)
      expect(checked(deriveFamily(family, k))).toMatchObject({ ok: true, order: orderOf(k), digits: null });
  });

  test('has its order at 50 steps', () => {
    expect(checked(deriveFamily(family, 50), { only: 'order' })).toMatchObject({
      ok: true,
      order: orderOf(50),
    });
  });

  test('makes claims only with digits enough to keep them', () => {
    const { file, notes } = deriveFamily(family, 6, { digits: 5 });
    expect(file.claims).toBeUndefined();
    const digits = Number(/takes (\d+) digits/.exec(notes.at(-1))[1]);
    expect(checked(deriveFamily(family, 6, { digits }))).toMatchObject({ ok: true, order: orderOf(6) });
  });

  test('refuses too few and too many steps', () => {
    for (const k of [fewest - 1, 201]) expect(() => deriveFamily(family, k)).toThrow(`from ${fewest} to 200`);
  });
});

test('notes say when a member is of no use', () => {
  expect(deriveFamily('bdf', 7).notes).toEqual([expect.stringContaining('not zero-stable')]);
  expect(deriveFamily('cowell', 3).notes).toEqual([expect.stringContaining('fewer steps')]);
});

describe('the best σ', () => {
  test.each([
    ['z^3 - 1', {}, over(8, [3, 9, 9, 3]), 4],
    ['z^4 - 1', {}, over(45, [14, 64, 24, 64, 14]), 6],
    ['z^4 - 1', { explicit: true }, over(3, [0, 8, -4, 8, 0]), 4],
    ['19*z^4 - 8*z^3 + 8*z - 19', {}, over(19, [6, 24, 0, 24, 6]), 6],
    [['1', '0', '-9', '8'], {}, over(8, [0, -3, 6, 3]), 4],
    ['(z - 1)^2', { secondOrder: true }, over(12, [1, 10, 1]), 4],
  ])('for %j %j is the classical one', (rho, options, beta, order) => {
    expect(deriveBestSigma(rho, options).file).toMatchObject({ beta, claims: { order, zeroStable: true } });
  });

  test('serves irrational ρ', () => {
    const derived = deriveBestSigma('(z^2 - 1)*(z^2 - sqrt(2)*z + 1)');
    expect(checked(derived)).toMatchObject({ ok: true, order: 6, zeroStable: true });
  });

  test('gives an order for each coefficient that it may choose', () => {
    const roots = fc.array(fc.integer({ min: -9, max: 6 }), { maxLength: 5 });
    fc.assert(
      fc.property(roots, fc.boolean(), fc.boolean(), (sevenths, explicit, secondOrder) => {
        const factors = [...sevenths, 7, ...(secondOrder ? [7] : [])].map((k) => `(z - (${k})/7)`);
        const derived = deriveBestSigma(factors.join('*'), { explicit, secondOrder });
        expect(checked(derived, { only: 'order' }).order).toBeGreaterThanOrEqual(
          factors.length + (explicit ? 0 : 1),
        );
        expect(derived.file.claims.zeroStable).toBe(
          sevenths.every((k) => k >= -7) && sevenths.filter((k) => k === -7).length <= (secondOrder ? 2 : 1),
        );
      }),
      { numRuns: 50 },
    );
  });

  test.each([
    ['z^2 + 1', {}, 'ρ(1) is 2'],
    ['z^2 - 1', { secondOrder: true }, 'ρ′(1) is 2'],
    ['0', {}, 'degree'],
    ['x - 1', {}, 'unknown name "x"'],
    [['-1', '1', '0'], {}, 'lowest power comes first'],
  ])('refuses %j', (rho, options, message) => {
    expect(() => deriveBestSigma(rho, options)).toThrow(message);
  });
});
