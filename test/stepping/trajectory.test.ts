import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convergence } from '../../src/stepping/converge.js';
import { method, named, problem, run } from './support.js';

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

describe('Lambert-McLeod', () => {
  it('spaces its points evenly', () => {
    const { t, y } = run('lambert-mcleod', named('van-der-pol', { to: 10 }), { step: 0.05 });
    expect(t).toHaveLength(201);
    y.slice(1).forEach((point, n) => expect(distance(point, y[n])).toBeCloseTo(0.05, 12));
  });

  it('is exact on a circle, however it is travelled', () => {
    fc.assert(
      fc.property(fc.double({ min: 0.05, max: 1, noNaN: true }), fc.constantFrom(-20, 20), (step, to) => {
        const circle = problem(["x' = (2 - y)*(1 + x^2)", "y' = (x - 1)*(1 + x^2)"], [4, 2], to);
        const { y, failure } = run('lambert-mcleod', circle, { step });
        expect(failure).toBeNull();
        expect(Math.sign(y[1][1] - 2)).toBe(Math.sign(to));
        for (const point of y) expect(distance(point, [1, 2])).toBeCloseTo(3, 11);
      }),
      { numRuns: 20 },
    );
  });
});

describe('CELF', () => {
  it('keeps ‖yₙ₊₂‖ = ‖yₙ‖ when vᵀf(v) = 0', () => {
    const rigidBody = problem(["a' = b*c/2", "b' = -a*c", "c' = a*b/2"], [0.5, 0.2, 0.9], 100);
    const norms = run('celf', rigidBody, { step: 0.1 }).y.map((y) => Math.hypot(...y));
    expect(norms.length).toBeGreaterThan(200);
    norms.slice(2).forEach((norm, n) => expect(Math.abs(norm - norms[n])).toBeLessThan(1e-15));
  });

  it('stops at an equilibrium, and keeps the way there', () => {
    const { y, failure } = run('celf', problem("y' = -y", 1, 50), { step: 0.03 });
    expect(failure.cause).toBe('equilibrium');
    expect(y.at(-1)[0]).toBeCloseTo(0.01, 10);
    expect(run('celf', problem("y' = -y", 0, 1), { step: 0.1 }).failure).toMatchObject({
      cause: 'equilibrium',
      t: 0,
    });
  });

  it('refuses a system that depends on the time', () => {
    expect(() => run('celf', named('generic'), { step: 0.1 })).toThrow('autonomous');
  });
});

it.each(['lambert-mcleod', 'celf'])('%s has order 2', (name) => {
  expect(
    convergence(method(name), named('kepler', { to: 2 }), { steps: [200, 800] }).observedOrder,
  ).toBeCloseTo(2, 1);
});
