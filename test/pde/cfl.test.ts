import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equals } from '../../src/exact/algebraic.js';
import { parseNumber } from '../../src/exact/evaluate.js';
import { invariant, limitOf, run } from './support.js';

const numberOf = (...args: Parameters<typeof limitOf>) => Number(limitOf(...args).limit.decimal);

describe('exact limits', () => {
  test.each([
    ['leapfrog', 'advection', 'linear', '1/sqrt(3)', false],
    ['milne-simpson', 'advection', 'linear', '1', false],
    ['leapfrog', 'advection', 'central', '1', false],
    ['rk4', 'advection', 'central', 'sqrt(8)', true],
    ['euler', 'heat', 'central', '1/2', true],
    ['euler', 'heat', 'linear', '1/6', true],
    ['euler', 'heat', 'hermite', '2/42', true],
    ['adams-bashforth-2', 'heat', 'central-4', '3/16', true],
    ['stormer', 'wave', 'central', '1', true],
    ['numerov', 'wave', 'linear', 'sqrt(6/12)', true],
    ['leapfrog', 'wave', 'central', '1/2', false],
    ['euler', 'advection', 'upwind', '1', true],
    ['ssprk-4-2', 'advection', 'upwind', '3', true],
    ['adams-bashforth-3', 'advection', 'upwind', '3/11', true],
    // The longest waves decide: ν⁴θ⁴/4 against νθ⁴/6.
    ['heun', 'advection', 'upwind-3', 'cbrt(2/3)', true],
  ])('%s, %s, %s: %s', (method, equation, space, limit, stableAtLimit) => {
    const result = limitOf(method, equation, space);
    expect(equals(parseNumber(result.limit.exact), parseNumber(limit))).toBe(true);
    expect(result).toMatchObject({ stableAtLimit, restsOnTolerance: false });
  });

  test.each([
    ['leapfrog', 'heat', 'central', '0'],
    ['euler', 'advection', 'linear', '0'],
    ['leapfrog', 'advection', 'upwind', '0'],
    ['euler', 'advection', 'upwind-3', '0'],
    ['gauss-2', 'advection', { stencil: '0, -1, 1' }, '0'],
    ['stormer', 'wave', { stencil: '-2:1, -1:-2, 0:1' }, '0'],
    [{ kind: 'multistep', alpha: [-5, 4, 1], beta: [2, 4, 0] }, 'heat', 'central', '0'],
    ['trapezoidal', 'advection', 'hermite', 'Infinity'],
    ['bdf-2', 'advection', 'upwind-3', 'Infinity'],
    ['bdf-6', 'heat', 'cubic', 'Infinity'],
  ])('%j, %s, %j: %s', (method, equation, space, decimal) => {
    expect(limitOf(method, equation, space)).toMatchObject({ limit: { decimal }, stableAtLimit: null });
  });

  test('smooth splines agree with the Poisson sum of their symbol', () => {
    for (const order of [3, 4, 7]) {
      const frequency = (theta) => {
        const aliases = Array.from({ length: 81 }, (_, l) => theta + 2 * Math.PI * (l - 40));
        const moment = (power) => aliases.reduce((total, xi) => total + xi ** (power - 2 * order), 0);
        return moment(1) / moment(0);
      };
      const largest = Math.max(...Array.from({ length: 2000 }, (_, i) => frequency(2 + i / 2000)));
      expect(1 / numberOf('leapfrog', 'advection', `spline-${order}`)).toBeCloseTo(largest, 6);
    }
  });

  test('a compact stencil gives the limit of the space that it comes from', () => {
    const compact = { stencil: '-1/2, 0, 1/2', mass: '[1/6 2/3 1/6]' };
    expect(limitOf('rk4', 'advection', compact).limit).toEqual(limitOf('rk4', 'advection', 'linear').limit);
  });

  test('a limit off the axes agrees with a scan of |R|', () => {
    const isStable = (a, ratio) =>
      Array.from({ length: 600 }, (_, i) => (Math.PI * (i + 1)) / 600).every((theta) => {
        const damping = a * (1 - Math.cos(theta)) ** 2;
        const [x, y] = [-ratio * damping, -ratio * Math.sin(theta)];
        const [re, im] = [4, 3, 2, 1].reduce(
          ([p, q], k) => [1 + (x * p - y * q) / k, (x * q + y * p) / k],
          [1, 0],
        );
        return re * re + im * im <= 1 + 1e-13;
      });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 30 }), (n) => {
        const stencil = `${n}/80, -1/2 - ${n}/20, 3*${n}/40, 1/2 - ${n}/20, ${n}/80`;
        const limit = numberOf('rk4', 'advection', { stencil });
        expect([0.3, 0.999, 1.001].map((share) => isStable(n / 20, share * limit))).toEqual([
          true,
          true,
          false,
        ]);
      }),
      { numRuns: 4 },
    );
  });

  test('rounded entries give the limit of the method that they round, and say so', () => {
    const third = '0.333333333333333';
    const rounded = {
      kind: 'runge-kutta',
      A: [[], [third], ['0', '0.666666666666667']],
      b: ['1/4', '0', '3/4'],
    };
    for (const space of ['central', 'upwind-3']) {
      expect(limitOf(rounded, 'advection', space)).toMatchObject({
        restsOnTolerance: true,
        limit: { exact: null },
      });
      expect(numberOf(rounded, 'advection', space)).toBeCloseTo(numberOf('heun-3', 'advection', space), 12);
    }
  });

  test('linear splines with Dirichlet ends have the eigenvalues 6(1 − cos θ)/(2 + cos θ)', () => {
    const cosine = Math.cos((6 * Math.PI) / 7);
    const limit = numberOf('euler', 'heat', { space: 'linear', boundary: 'dirichlet', cells: 7 });
    expect(limit).toBeCloseTo((2 + cosine) / (3 * (1 - cosine)), 14);
  });

  test('smooth splines warn of their boundary modes', () => {
    expect(limitOf('stormer', 'wave', 'cubic').warnings.join()).toMatch(/Dirichlet/);
    expect(limitOf('stormer', 'wave', 'hermite').warnings).toEqual([]);
  });

  test('what cannot be decided is not guessed', () => {
    expect(limitOf('verner-9', 'advection', 'upwind-9')).toMatchObject({
      limit: null,
      reason: expect.stringMatching(/limit/),
    });
    expect(limitOf({ kind: 'runge-kutta', A: [[0]], b: [2] }, 'heat', 'central')).toMatchObject({
      limit: null,
      ok: false,
    });
    // At H = −2 this pair has the double root 1.
    expect(limitOf('adams-pair-2', 'advection', 'upwind').stableAtLimit).toBeNull();
    expect(limitOf('adams-pair-3', 'advection', 'upwind').stableAtLimit).toBe(true);
  });

  test.each([
    ['advection', { stencil: '-1, 0, 1' }, /times 2/],
    ['advection', { stencil: '1, -1, 0' }, /sign/],
    ['advection', { stencil: '-1, 1' }, /no centre/],
    ['advection', { stencil: '1, -2, 1' }, /higher derivative/],
    ['advection', { stencil: '0:-1, 1:1', mass: '0:1/2, 1:1/2' }, /singular/],
    ['advection', { stencil: '99:1' }, /at most 16/],
    ['heat', { stencil: '1, -2, 1.01' }, /sum to 1\/100/],
    ['heat', { space: 'upwind' }, /for advection/],
    ['heat', { space: 'cubik' }, /Did you mean cubic/],
    ['heat', { space: 'linear', cells: 4 }, /--boundary dirichlet/],
    ['haet', { space: 'linear' }, /Did you mean heat/],
  ])('%s with %j is refused', (equation, space, message) => {
    expect(() => limitOf('rk4', equation, space)).toThrow(message);
  });
});

describe('runs at 0.98 and 1.02 of the limit', () => {
  test.each([
    ['leapfrog', 'advection', 'linear'],
    ['milne-simpson', 'advection', 'linear'],
    ['leapfrog', 'advection', 'hermite'],
    ['euler', 'advection', 'upwind'],
    ['adams-bashforth-2', 'advection', 'upwind-3'],
    ['adams-pair-3', 'advection', 'upwind'],
    ['bdf-3', 'advection', 'upwind'],
    ['adams-pair-2', 'heat', 'quadratic'],
    ['euler', 'heat', 'central'],
    ['numerov', 'wave', 'linear'],
    ['rk4', 'wave', 'hermite'],
    ['stormer', 'wave', 'cubic', { boundary: 'dirichlet', cells: 12 }],
  ])('%s, %s, %s', (method, problem, space, mesh = undefined) => {
    const limit = numberOf(method, problem, { space, ...mesh });
    const cells = mesh?.cells ?? (method === 'bdf-3' ? 100 : 36);
    const [below, above] = [0.98, 1.02].map((share) => {
      const step = (share * limit) / cells ** (problem === 'heat' ? 2 : 1);
      const steps = space.startsWith('upwind') ? 12000 : 1500;
      return run({
        problem,
        method,
        space,
        cells,
        step,
        to: steps * step,
        initial:
          problem === 'advection' ? 'exp(-99*(x - 1/2)^2) + sign(x - 1/3)/99' : 'x*(1 - x)*abs(x - 1/3)',
      });
    });
    expect(below.failure).toBeNull();
    expect(invariant(below).drift).toBeLessThan(1.01 * invariant(below).initial);
    expect(invariant(above).final).toBeGreaterThan(100 * invariant(above).initial);
    expect(above.warnings.join()).toMatch(/unstable/);
  });

  test('leapfrog blows up on heat even with a short step', () => {
    expect(run({ problem: 'heat', scheme: 'leapfrog', ratio: 0.02 }).failure.message).toMatch(/blows up/);
  });
});
