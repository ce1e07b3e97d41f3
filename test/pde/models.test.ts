import { describe, expect, test } from 'vitest';
import { MODELS } from '../../src/pde/models/index.js';
import { invariant, ordersOf, run } from './support.js';

const expectOrder = (found: number, order: number) => expect(Math.abs(found - order)).toBeLessThan(0.2);

describe('advection', () => {
  test.each([2, 3, 4])(
    'splines of order %i converge at that order, and at twice it at the nodes',
    (order) => {
      const { l2, nodal } = ordersOf(
        { problem: 'advection', space: `spline-${order}`, method: 'gauss-4', cells: 16, to: 0.3 },
        'both',
        2,
      );
      expectOrder(l2, order);
      expectOrder(nodal, 2 * order);
    },
  );

  test.each([
    ['leapfrog', 2],
    ['milne-simpson', 4],
    ['optimal-4-step', 6],
  ])('%s has order %i from its Taylor start', (method, order) => {
    expectOrder(
      ordersOf({ problem: 'advection', space: 'spline-8', method, cells: 16 }, 'both', 2).l2,
      order,
    );
  });

  test('Hermite cubics lose an order, as Dupont proved', () => {
    expectOrder(
      ordersOf({ problem: 'advection', space: 'hermite', method: 'gauss-3', cells: 32, to: 0.3 }, 'both', 2)
        .l2,
      3,
    );
  });
});

describe('wave', () => {
  const variable = {
    problem: 'wave',
    coefficient: '(1 + x)^2',
    solution: 'sin(pi*log(1 + x)/log(2))/sqrt(1 + x)*cos(sqrt(1/4 + (pi/log(2))^2)*t + 1)',
    cells: 16,
    ratio: 0.1,
    to: 0.5,
  };

  test.each([
    ['linear', 'stormer', 2],
    ['central', 'stormer', 2],
    ['quadratic', 'numerov', 3],
    ['hermite', 'numerov', 4],
    ['cubic', 'rk4', 4],
  ])('%s with %s has order %i for a variable coefficient', (space, method, order) => {
    expectOrder(ordersOf({ ...variable, space, method }, 'both', 2).l2, order);
  });

  test.each([
    ['stormer', 2],
    ['numerov', 4],
  ])('%s has order %i in time, and keeps its energy', (method, order) => {
    const request = { ...variable, space: 'spline-7', method };
    expectOrder(ordersOf(request, 'time').l2, order);
    expect(invariant(run(request), 'energy').drift).toBeLessThan(1e-11);
  });
});

describe('heat', () => {
  const [ratio, cells, steps] = [0.4, 10, 7];
  const request = { problem: 'heat', cells, ratio, to: (steps * ratio) / cells ** 2, at: 0.5 };
  const rate = 4 * ratio * Math.sin(Math.PI / (2 * cells)) ** 2;

  test('the sine decays by the factor of each scheme', () => {
    expect(run({ ...request, scheme: 'explicit' }).u).toBeCloseTo((1 - rate) ** steps, 13);
    expect(run({ ...request, scheme: 'implicit' }).u).toBeCloseTo((1 + rate) ** -steps, 13);
    const levels = [1, 1 / (1 + rate)];
    for (let n = 1; n < steps; n++)
      levels.push(((1 - 2 * ratio) * levels[n - 1] + (4 * ratio - 2 * rate) * levels[n]) / (1 + 2 * ratio));
    expect(run({ ...request, scheme: 'du-fort-frankel' }).u).toBeCloseTo(levels[steps], 13);
  });

  test('the implicit scheme takes its source at the old time', () => {
    const factor = (1 + (3 * ratio) / cells ** 2) / (1 + rate);
    expect(run({ ...request, scheme: 'implicit', source: '3*u' }).u).toBeCloseTo(factor ** steps, 13);
  });

  test('Du Fort-Frankel is stable far past the explicit limit', () => {
    const result = run({
      problem: 'heat',
      scheme: 'du-fort-frankel',
      ratio: 20,
      to: 50,
      initial: 'min(x, 1 - x)',
    });
    expect(invariant(result).final).toBeLessThan(1e-6);
  });

  test.each([{ space: 'cubic' }, { space: 'central-4' }, { stencil: '1, -2, 1', mass: '1/12, 5/6, 1/12' }])(
    '%j has order 4 with a source',
    (space) => {
      const data = { source: 'u + sin(pi*x)*exp(-pi^2*t)*(1 - t)', solution: 't*sin(pi*x)*exp(-pi^2*t)' };
      expectOrder(
        ordersOf(
          { problem: 'heat', method: 'gauss-2', cells: 8, ratio: 1, to: 1 / 8, ...data, ...space },
          'both',
          2,
        ).l2,
        4,
      );
    },
  );
});

describe('KdV', () => {
  test("the stencils for r = 2 are Winther's (6.1)", () => {
    // His nonlinear weights are 5/12 over h, 1/3 over 2h and 1/4 over 3h.
    expect(run({ problem: 'kdv', to: 1e-4 }).stencils).toEqual({
      timeDerivative: ['1/24', '11/24', '11/24', '1/24'],
      squares: ['-1/12', '-5/12', '5/12', '1/12'],
      products: ['-1/6', '0', '1/6'],
      dispersion: ['-1', '3', '-3', '1'],
    });
  });

  test('the computed levels satisfy (6.1)', () => {
    const [cells, k] = [16, 1e-4];
    const { frames } = run({ problem: 'kdv', cells, step: k, to: 2 * k, frames: 3 }).profiles;
    const [old, U, next] = frames.map(({ fields }) => fields.u.filter((_, i) => i % 16 === 0));
    const D = U.map((_, j) => (next[j] - old[j]) / (2 * k));
    const M = U.map((_, j) => (next[j] + old[j]) / 2);
    for (let j = 1; j < cells - 1; j++) {
      const residual =
        (D[j + 2] + 11 * D[j + 1] + 11 * D[j] + D[j - 1]) / 24 +
        (cells *
          (5 * (U[j + 1] ** 2 - U[j] ** 2) +
            2 * (U[j + 2] * U[j + 1] - U[j] * U[j - 1]) +
            U[j + 2] ** 2 -
            U[j - 1] ** 2)) /
          12 +
        cells ** 3 * (M[j + 2] - 3 * M[j + 1] + 3 * M[j] - M[j - 1]);
      expect(residual).toBeCloseTo(0, 8);
    }
  });

  describe.each(['5.1', '5.20'])('(%s)', (scheme) => {
    test.each(['winther-2', 'winther-3'])(
      '%s follows a cnoidal wave at second order, and keeps the mean',
      (space) => {
        const request = {
          problem: 'kdv',
          scheme,
          space,
          cells: 64,
          step: 5e-5,
          to: 0.005,
          parameters: { nome: 0.1 },
        };
        const { l2, flux } = ordersOf(request, 'both', 2);
        expectOrder(l2, 2);
        expectOrder(flux, 2);
        const mean = invariant(run({ ...request, initial: '1 + exp(sin(2*pi*x))' }), 'mean');
        // 1 + I₀(1).
        expect(mean.initial).toBeCloseTo(2.266065877752, 10);
        expect(mean.drift).toBeLessThan(1e-13);
      },
    );
  });

  test('a soliton on a long interval keeps its speed and height', () => {
    const soliton = { length: 40, cells: 200, step: 0.02, to: 4, initial: '3/2*sech((x - 18)/2)^2', at: 22 };
    const { u, flux } = run({ problem: 'kdv', space: 'winther-3', ...soliton });
    expect(u).toBeCloseTo(1.5, 2);
    // For a wave of speed 1, u_t = w_x gives w = −u.
    expect(flux).toBeCloseTo(-1.5, 2);
  });

  test('with r = 3, u has order 3 in space and the flux order 4', () => {
    const { l2, flux } = ordersOf(
      { problem: 'kdv', space: 'winther-3', cells: 16, step: 2e-6, to: 4e-4 },
      'space',
      2,
    );
    expectOrder(l2, 3);
    expectOrder(flux, 4);
  });
});

describe('fluidized bed', () => {
  test.each([
    [10, 8.863513e-2, 5.572576e-2],
    [20, 8.864256e-2, 5.585955e-2],
    [40, 8.864264e-2, 5.588262e-2],
    [80, 8.864264e-2, 5.588423e-2],
    [160, 8.864264e-2, 5.588433e-2],
  ])('%i cells give the row of Table 1(a) to six digits', (cells, u, ux) => {
    const result = run({ problem: 'fluidized-bed', cells, step: 0.001, to: 1, at: 0 });
    expect(Math.abs(result.u - u)).toBeLessThan(2e-8);
    expect(Math.abs(result.ux - ux)).toBeLessThan(2e-8);
  });

  test.each([20, 40])(
    'on %i cells the standard saw-tooth grows at 12ε/h², and the stabilized one decays',
    (cells) => {
      const request = { problem: 'fluidized-bed', cells, step: 1e-4, to: 0.01, initial: '1e-6*cos(pi*x/h)' };
      const rate = (12 * 0.09487) / ((2 * Math.PI) / cells) ** 2;
      for (const parameters of [{}, { beta: 0, gamma: 0, dispersion: 0 }])
        expect(run({ ...request, scheme: 'standard', parameters }).growthRate / rate).toBeCloseTo(1, 5);
      expect(run(request).growthRate).toBeLessThan(0);
    },
  );

  test('the standard scheme is consistent, before its instability shows', () => {
    const request = { problem: 'fluidized-bed', cells: 32, to: 0.05, at: 1 };
    for (const space of ['linear', 'cubic'])
      expect(run({ ...request, scheme: 'standard', space }).u).toBeCloseTo(run(request).u, 3);
  });
});

describe('Schrödinger', () => {
  const strong = {
    problem: 'schrodinger',
    cells: 12,
    step: 0.01,
    to: 0.5,
    parameters: { lambda: 10 },
    initial: 'sin(pi*x), x*sin(2*pi*x)',
  };

  test.each(['implicit-midpoint', 'gauss-2', 'gauss-3'])('%s keeps the norm', (method) => {
    const result = run({ ...strong, method });
    expect(invariant(result).drift).toBeLessThan(1e-12);
    expect(result.warnings).toEqual([]);
  });

  test.each(['radau-iia-2', 'radau-iia-3'])('%s never increases it', (method) => {
    const norm = invariant(run({ ...strong, method }));
    expect(norm.largestIncrease).toBe(0);
    expect(norm.drift).toBeGreaterThan(1e-6);
  });

  test.each([
    ['gauss-2', 4],
    ['gauss-3', 6],
    ['radau-iia-2', 3],
  ])('%s has its classical order %i', (method, order) => {
    expectOrder(
      ordersOf({ problem: 'schrodinger', method, space: 'spline-6', cells: 16, step: 0.005, to: 0.1 }, 'time')
        .l2,
      order,
    );
  });

  test('a plane wave has its exact frequency', () => {
    const result = run({
      problem: 'schrodinger',
      boundary: 'periodic',
      step: 0.001,
      to: 0.05,
      at: 0,
      parameters: { lambda: -7 },
    });
    expect(result.u).toBeCloseTo(Math.cos(0.05 * (7 + 4 * Math.PI ** 2)), 4);
    expect(result.uImaginary).toBeCloseTo(-Math.sin(0.05 * (7 + 4 * Math.PI ** 2)), 4);
  });

  test('a method that fails (S) or (P) draws a warning', () => {
    const warnings = (method) => run({ problem: 'schrodinger', method, cells: 4, to: 0.01 }).warnings.join();
    expect(warnings('lobatto-iiia-3')).toMatch(/fails condition \(S\).*fails condition \(P\)/);
    expect(warnings('sdirk-2-2')).toMatch(/^[^P]*\(S\)[^P]*$/);
  });
});

describe('requests', () => {
  test.each(Object.keys(MODELS))('%s gives finite profiles with its defaults', (problem) => {
    const { profiles, failure, warnings, to } = run({ problem, cells: 8, frames: 3 });
    expect({ failure, warnings }).toEqual({ failure: null, warnings: [] });
    expect([profiles.frames.length, profiles.frames[0].t, profiles.frames[2].t]).toEqual([3, 0, to]);
    for (const values of Object.values(profiles.frames[2].fields))
      expect(values.filter(Number.isFinite)).toHaveLength(profiles.x.length);
  });

  test('a step that does not divide the time is shortened, and data that do not fit draw a warning', () => {
    const result = run({ problem: 'advection', step: 0.3, initial: 'x' });
    expect(result.step).toBe(0.25);
    expect(result.warnings.join()).toMatch(/shortened.*not periodic/);
  });

  test.each([
    [{ problem: 'kvd' }, /Did you mean kdv/],
    [{ problem: 'kdv', method: 'rk4' }, /own time stepping/],
    [{ problem: 'kdv', space: 'cubic' }, /winther-2/],
    [{ problem: 'fluidized-bed', space: 'linear' }, /hermite/],
    [{ problem: 'fluidized-bed', parameters: { gama: 1 } }, /Did you mean gamma/],
    [{ problem: 'advection', method: 'numerov' }, /only the wave/],
    [{ problem: 'advection', boundary: 'dirichlet' }, /periodic/],
    [{ problem: 'advection', initial: '1/x' }, /--initial is not a finite number at x = 0/],
    [{ problem: 'advection', initial: 'sin(y)' }, /--initial: unknown name "y"/],
    [{ problem: 'advection', source: '1' }, /takes no --source/],
    [{ problem: 'wave', coefficient: 'x - 1/2' }, /must be positive/],
    [{ problem: 'wave', at: 2 }, /not between/],
    [{ problem: 'heat', step: -1 }, /positive/],
    [{ problem: 'heat', step: 1e-15 }, /past the limit/],
  ])('%j is refused', (request, message) => {
    expect(() => run(request)).toThrow(message);
  });
});
