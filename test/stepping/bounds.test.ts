import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorBound } from '../../src/stepping/bounds.js';
import { maxDistance } from '../../src/stepping/linear/vectors.js';
import { solve } from '../../src/stepping/run.js';
import { problem, scheme } from './support.js';

const data = { step: 0.1, span: 2, lipschitz: 3, derivativeBound: 5 };

describe('a-priori bounds', () => {
  it("for Euler's method are the textbook's (hM/2L)(e^{LT} − 1)", () => {
    for (const given of ['euler', 'taylor-1']) {
      const { bound, derivatives } = errorBound(scheme(given), data);
      expect(bound).toBeCloseTo((0.5 / 6) * Math.expm1(6), 10);
      expect(derivatives).toEqual([2, 2]);
    }
  });

  it('for Milne-Simpson have D = 1, E = 2L/(1 − hL/3) and τ = h⁴M/90', () => {
    const growth = Math.exp(1.9 * (6 / 0.9));
    const expected = growth * 1e-6 + ((growth - 1) / 6) * (5e-4 / 90);
    expect(errorBound(scheme('milne-simpson'), { ...data, startError: 1e-6 }).bound / expected).toBeCloseTo(
      1,
      10,
    );
  });

  it('use the whole Peano kernel where it changes sign', () => {
    // For the θ-method the kernel is 1 − θ − s, and the error constant 1/2 − θ would be too small.
    const theta = { kind: 'multistep', alpha: ['-1', '1'], beta: ['3/4', '1/4'] };
    expect(errorBound(scheme(theta), data).truncation).toBeCloseTo(0.5 * ((9 + 1) / 32), 12);
  });

  it('are sharp when f does not depend on y', () => {
    const { bound } = errorBound(scheme('trapezoidal'), { ...data, lipschitz: 0 });
    expect(bound).toBeCloseTo((2 * 0.01 * 5) / 12, 14);
  });

  it.each(['euler', 'rk4', 'sdirk-2-3', 'gauss-2', 'bdf-3', 'milne-simpson', 'adams-bashforth-5'])(
    'hold (%#)',
    (given) => {
      const prepared = scheme(given);
      fc.assert(
        fc.property(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 8, max: 40 }), (tenths, count) => {
          const lambda = tenths / 10;
          const posed = problem(`y' = ${lambda}*(sin(y) - sin(sin(t))) + cos(t)`, 0, 2);
          const { t, y } = solve(prepared, posed, { step: 2 / count });
          const errors = t.map((time, i) => Math.abs(y[i][0] - Math.sin(time)));
          const startError = Math.max(...errors.slice(0, (prepared.alpha?.length ?? 2) - 1));
          const { bound } = errorBound(prepared, {
            step: 2 / count,
            span: 2,
            lipschitz: Math.abs(lambda),
            derivativeBound: 1,
            startError,
          });
          expect(
            maxDistance(
              y.map(([value]) => value),
              t.map(Math.sin),
            ),
          ).toBeLessThan(bound);
        }),
        { numRuns: 15 },
      );
    },
  );

  it('are refused where the theorems do not apply', () => {
    expect(() => errorBound(scheme('milne-simpson'), { ...data, step: 1.5 })).toThrow('shorter step');
    expect(() => errorBound(scheme('gauss-2'), { ...data, step: 1.5 })).toThrow('shorter step');
    expect(() => errorBound(scheme('celf'), data)).toThrow('not celf');
  });
});
