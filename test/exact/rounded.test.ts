import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare, rational, reals } from '../../src/exact/algebraic.js';
import { powerOf } from '../../src/exact/approximate.js';
import { judge } from '../../src/exact/arithmetic.js';
import { exactCentres, floatCentres } from '../../src/exact/centres.js';
import { roundedArithmetic } from '../../src/exact/rounded.js';

describe.each([
  ['exact', exactCentres],
  ['floating', floatCentres(2200)],
])('with %s centres', (_, centres) => {
  test.each([12, 2000])('the true value lies within the radius, for errors of 2^-%i', (bits) => {
    const formula = (F, [x, y, z]) =>
      F.sub(F.div(F.dot([x, y], [x, z]), F.add(F.mul(z, z), F.one)), F.mul(x, F.mul(y, z)));
    const input = fc.tuple(fc.integer({ min: -90, max: 90 }), fc.constantFrom(-1, 1));
    fc.assert(
      fc.property(fc.tuple(input, input, input), (inputs) => {
        const F = roundedArithmetic(centres);
        const rounded = formula(
          F,
          inputs.map(([n]) => F.entry({ value: rational(n, 7), log2Radius: -bits })),
        );
        const truth = formula(
          reals,
          inputs.map(([n, side]) => reals.add(rational(n, 7), reals.mul(rational(side), powerOf(2, -bits)))),
        );
        expect(F.sign(F.sub(rounded, F.fromNumber(truth)))).toBe(0);
        expect(compare(F.upper(rounded), truth)).toBeGreaterThanOrEqual(0);
      }),
    );
  });

  test('errors that cancel leave no room for a small number', () => {
    const F = roundedArithmetic(centres);
    const x = F.entry({ value: rational(1, 3), log2Radius: -30 });
    const tiny = F.fromNumber(powerOf(2, -50));
    expect(F.sign(F.add(F.sub(F.mul(x, x), F.mul(x, x)), tiny))).toBe(1);
    expect(judge(F, () => F.sign(F.add(F.sub(x, F.fromNumber(rational(1, 3))), tiny)))).toEqual({
      result: 0,
      isTolerant: true,
    });
  });
});
