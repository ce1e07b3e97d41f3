import { describe, expect, it } from 'vitest';
import { checkMethod } from '../../src/check/check.js';
import { convergence } from '../../src/stepping/converge.js';
import { Matrix } from '../../src/stepping/linear/matrix.js';
import { maxDistance } from '../../src/stepping/linear/vectors.js';
import { starterOf } from '../../src/stepping/steppers/starters.js';
import { adamsPair, endOf, method, named, problem, run, scheme } from './support.js';

const reciprocal = problem("y' = -y^2", 1, 10);

describe('starting values', () => {
  it.each(['stetter', 'milne-simpson', 'adams-moulton-3'])(
    'of a fourth-order method are classical Runge-Kutta steps (%#)',
    (given) => {
      expect(run(given, reciprocal, { step: 0.5 }).y[1]).toEqual(run('rk4', reciprocal, { step: 0.5 }).y[1]);
    },
  );

  it.each([
    ['adams-bashforth-5', 6],
    ['bdf-5', 5],
  ])('come from a tableau that meets the order conditions (%#)', (given, order) => {
    const { A, b } = starterOf(scheme(given));
    const file = { kind: 'runge-kutta', A: A.map((row) => row.map(String)), b: b.map(String) };
    expect(checkMethod(method(file), { only: 'order', tolerance: '1e-12' }).order).toBe(order);
  });

  it('of a method for stiff problems are stable there', () => {
    const { t, y } = run('bdf-4', named('prothero-robinson'), { step: 0.1 });
    t.forEach((time, i) => expect(y[i][0]).toBeCloseTo(Math.sin(time + Math.PI / 4), 6));
  });

  it('may be given', () => {
    const { y } = run('adams-bashforth-2', problem("y' = y", 1, 2), { step: 1, start: [[3]] });
    expect(y.map(([value]) => value)).toEqual([1, 3, 3 + (3 * 3 - 1) / 2]);
    expect(() => run('bdf-3', reciprocal, { step: 1, start: [[3]] })).toThrow('needs 2 starting values');
  });

  it.each(['adams-bashforth-5', 'bdf-5', 'numerov', 'stormer-2'])(
    'keep the order, on the grid and off it (%#)',
    (given) => {
      const exact = (t) => 1 / (1 + t);
      const error = (count) => {
        const { t, y } = run(given, problem("y'' = 2*y^3", [1, -1], 1), {
          step: 1 / (count + 0.5),
          times: [0.5 / count, 1],
        });
        return maxDistance(
          y.map(([value]) => value),
          t.map(exact),
        );
      };
      expect(Math.log2(error(100) / error(200))).toBeCloseTo(scheme(given).order, 0);
    },
  );
});

describe('predictor-corrector modes', () => {
  // A predictor of order 2 and a corrector of order 4: each correction gains one order.
  it.each([
    ['PEC', 1, 3],
    ['PECE', 2, 3],
    ['P(EC)2', 2, 4],
    ['P(EC)2E', 3, 4],
    ['P(EC)3E', 4, 4],
  ])('%s takes %i evaluations a step and has order %i', (mode, cost, order) => {
    const evaluations = (to) => run(adamsPair(mode), problem("y' = -y", 1, to), { step: 0.125 }).evaluations;
    expect(evaluations(2) - evaluations(1)).toBe(8 * cost);
    const [plain, precise] = [undefined, 30].map((digits) =>
      convergence(method(adamsPair(mode)), named('generic'), { steps: [128, 256], digits }),
    );
    expect(plain.observedOrder).toBeCloseTo(order, 0);
    expect(plain.rows[1].error / precise.rows[1].error).toBeCloseTo(1, 1);
  });

  it('PEC keeps the slope at the predicted value', () => {
    const euler = { kind: 'multistep', alpha: ['-1', '1'], beta: ['1', '0'] };
    const pair = (mode) => ({ kind: 'predictor-corrector', predictor: euler, corrector: 'bdf-1', mode });
    // Predict 2 and correct to 3. Then predict 3 + 2 or 3 + 3.
    expect(endOf(pair('PEC'), problem("y' = y", 1, 2), { step: 1 })[0]).toBe(3 + 5);
    expect(endOf(pair('PECE'), problem("y' = y", 1, 2), { step: 1 })[0]).toBe(3 + 6);
  });
});

describe('step control', () => {
  it.each(['stetter', adamsPair('PEC'), adamsPair('P(EC)2E')])(
    'keeps Δ = h|∂f/∂y| near 0.1 (%#)',
    (given) => {
      for (const [equation, to, exact] of [
        ["y' = -y^2", 1000, 1 / 1001],
        ["y' = y^2", 0.99, 100],
      ]) {
        const { t, y } = run(given, problem(equation, 1, to), { delta: 0.1, maxStep: 1000 });
        const deltas = t
          .slice(1, -1)
          .map((time, i) => 2 * y[i][0] * (time - t[i]))
          .sort((a, b) => a - b);
        expect(deltas[deltas.length >> 1]).toBeGreaterThan(0.06);
        expect(deltas.at(-1)).toBeLessThan(0.2);
        expect(Math.abs(y.at(-1)[0] / exact - 1)).toBeLessThan(0.1);
      }
    },
  );

  it.each(['stetter', 'adams-bashforth-5', 'adams-moulton-3', 'bdf-5'])(
    'follows a tolerance (%#)',
    (given) => {
      for (const rtol of [1e-6, 1e-10]) {
        const { t, y, steps } = run(given, problem("y' = -2*t*y^2", 1, -10), {
          rtol,
          times: [-0.3, -1, -10],
        });
        expect(
          maxDistance(
            y.map(([value]) => value),
            t.map((time) => 1 / (1 + time * time)),
          ),
        ).toBeLessThan(100 * rtol);
        expect(steps).toBeLessThan(2000);
      }
    },
  );

  it('stops at a blow-up', () => {
    const { failure } = run('stetter', problem("y' = y^2", 1, 2), { delta: 0.1 });
    expect(failure.cause).toBe('blow-up');
    expect(failure.t).toBeCloseTo(1, 3);
  });
});

describe("methods for y'' = f", () => {
  it('follow the exact solution of their recurrence', () => {
    const angle = Math.acos(1 - 0.5 ** 2 / 2);
    const posed = { system: { f: (_, y, out) => void (out[0] = -y[0]) }, y0: [1], to: 10 };
    const { y } = run('stormer-2', posed, { step: 0.5, start: [[Math.cos(angle)]] });
    y.forEach(([value], n) => expect(value).toBeCloseTo(Math.cos(n * angle), 13));
  });

  it('take a mass matrix, and run backward', () => {
    const mass = new Matrix(2);
    mass.data.set([2, 1, 1, 2]);
    const system = { mass, f: (_, y, out) => out.set([-3 * y[0], -3 * y[1]]) };
    const end = endOf('numerov', { system, y0: [0, 0], velocity: [1, 1], to: -1 }, { step: 0.01 });
    expect(maxDistance(end, [-Math.sin(1), -Math.sin(1)])).toBeLessThan(1e-9);
  });

  it('refuse other equations', () => {
    expect(() => run('stormer-2', reciprocal, { step: 1 })).toThrow("y'' = f(t, y)");
    expect(() => run('stormer-2', named('van-der-pol'), { step: 1 })).toThrow("no y' on the right");
  });
});
