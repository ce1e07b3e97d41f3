import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Matrix } from '../../src/stepping/linear/matrix.js';
import { maxDistance } from '../../src/stepping/linear/vectors.js';
import { schemeOf } from '../../src/stepping/prepare.js';
import { Run, solve } from '../../src/stepping/run.js';
import { endOf, method, named, problem, run, scheme, withoutGeneratedCode } from './support.js';

const reciprocal = problem("y' = -y^2", 1, 10);

describe('the gate', () => {
  const wrong = { kind: 'runge-kutta', A: [[], ['1']], b: ['1/3', '2/3'], claims: { order: 2 } };

  it('rounds correctly', () => {
    // 1/4 − √3/6, which in doubles loses its last digits to cancellation.
    expect(scheme('gauss-2').A[0][1]).toBe(Number('-0.038675134594812882254574390250978727823800875635'));
  });

  it('runs a failing method only on request', () => {
    expect(() => scheme(wrong)).toThrow('fails its check');
    expect(schemeOf(method(wrong), { allowFailing: true }).order).toBe(1);
  });

  it('runs an unchecked scheme only on request', () => {
    const byHand = { kind: 'runge-kutta', name: 'mine', order: 1, A: [[0]], b: [1], c: [0] } as const;
    expect(() => solve(byHand, reciprocal, { step: 0.5 })).toThrow('has not been checked');
    expect(solve(byHand, reciprocal, { step: 0.5, unchecked: true }).y[1][0]).toBe(0.5);
  });
});

describe('fixed steps', () => {
  it.each([
    ['rk4', (z) => 1 + z + z ** 2 / 2 + z ** 3 / 6 + z ** 4 / 24],
    ['gauss-2', (z) => (12 + 6 * z + z * z) / (12 - 6 * z + z * z)],
    ['radau-iia-2', (z) => (6 + 2 * z) / (6 - 4 * z + z * z)],
    ['trapezoidal', (z) => (2 + z) / (2 - z)],
  ])('multiply by the stability function (%#)', (given, R) => {
    const prepared = scheme(given);
    fc.assert(
      fc.property(fc.double({ min: -50, max: 1, noNaN: true }), (z) => {
        const system = { f: (_, y, out) => void (out[0] = z * y[0]) };
        const [value] = solve(prepared, { system, y0: [1], to: 1 }, { step: 1 }).y[1];
        expect(Math.abs(value - R(z))).toBeLessThan(1e-13 * (1 + Math.abs(R(z))));
      }),
    );
  });

  it('keep their grid, and end exactly at the end', () => {
    expect(run('rk4', problem("y' = 1", 0, 1), { step: 0.375 }).t).toEqual([0, 0.375, 0.75, 1]);
    expect(run('rk4', problem("y' = 1", 0, 1), { step: 0.1 }).t).toHaveLength(11);
    expect(run('rk4', problem("y' = sqrt(0.3 - t)", 0, 0.3), { step: 0.1 }).failure).toBeNull();
    expect(run('rk4', problem("y' = 1", 7, 0), { step: 0.1 }).y).toEqual([Float64Array.of(7)]);
  });

  it('are not changed by output between them', () => {
    const sampled = run('rk4', reciprocal, { step: 1 / 32, times: [0, 0.01, 0.02, Math.PI, Math.PI, 10] });
    expect(sampled.y.at(-1)).toEqual(endOf('rk4', reciprocal, { step: 1 / 32 }));
    sampled.t.forEach((t, i) => expect(sampled.y[i][0]).toBeCloseTo(1 / (1 + t), 7));
  });

  it('skip a stage that only the estimate uses', () => {
    expect(run('dormand-prince-5', reciprocal, { step: 1 }).evaluations).toBe(60);
  });

  it('of a symmetric method retrace themselves backward', () => {
    const there = endOf('gauss-3', named('generic'), { step: 0.25 });
    const back = endOf('gauss-3', named('generic', { y0: [...there], from: 1, to: 0 }), { step: 0.25 });
    expect(maxDistance(back, [1, 0.5])).toBeLessThan(1e-15);
  });

  it.each(['gauss-2', 'gauss-3'])('of %s keep quadratic invariants to round-off', (name) => {
    const momentum = ([x, u, y, v]) => x * v - y * u;
    const drift = (given) =>
      Math.max(
        ...run(given, named('kepler', { to: 200 }), { step: 0.1 }).y.map((y) =>
          Math.abs(momentum(y) - Math.sqrt(0.75)),
        ),
      );
    expect(drift(name)).toBeLessThan(5e-14);
    expect(drift('radau-iia-3')).toBeGreaterThan(1e-6);
  });

  it('solve for a small component beside a huge one', () => {
    const [, small] = endOf('gauss-2', problem(["a' = 0", "b' = -1e12*b^2"], [1e8, 1e-12], 1), {
      step: 0.25,
    });
    expect(small / endOf('gauss-2', problem("b' = -b^2", 1, 1), { step: 0.25 })[0]).toBeCloseTo(1e-12, 23);
  });

  it('get past a start where the Jacobian hides the stiffness', () => {
    expect(endOf('radau-iia-3', named('robertson', { to: 40 }), { step: 1 })[0]).toBeCloseTo(0.7158270687, 7);
  });
});

describe('adaptive steps', () => {
  it.each(['dormand-prince-5', 'rk4', 'gauss-2', 'radau-iia-3', 'sdirk-5-4', 'taylor-8', 'combined-3'])(
    'follow the tolerance, forward and backward (%#)',
    (given) => {
      for (const rtol of [1e-5, 1e-9]) {
        const forward = run(given, problem("y' = -2*t*y^2", 1, 3), { rtol, times: [0.5, 1, 3] });
        expect(forward.t).toEqual([0.5, 1, 3]);
        expect(
          maxDistance(
            forward.y.map(([y]) => y),
            [0.8, 0.5, 0.1],
          ),
        ).toBeLessThan(10 * rtol);
        const [back] = endOf(given, problem("y' = -2*t*y^2", 0.5, 0, { from: 1 }), { rtol });
        expect(Math.abs(back - 1)).toBeLessThan(20 * rtol);
      }
    },
  );

  it('reuse the last stage, and count every evaluation', () => {
    let calls = 0;
    const kepler = named('kepler', { parameters: { e: 0.9 } });
    const f = (t, y, out) => (calls++, kepler.system.f(t, y, out));
    const { steps, rejected, evaluations } = run(
      'dormand-prince-5',
      { ...kepler, system: { f } },
      { rtol: 1e-4 },
    );
    expect(rejected).toBeGreaterThan(0);
    expect([evaluations, calls]).toEqual(new Array(2).fill(6 * (steps + rejected) + 2));
  });

  it('settle at the edge of stability with few rejections, as a PI controller should', () => {
    const { steps, rejected } = run('dormand-prince-5', problem("y' = -2000*(y - cos(t))", 1, 2), {
      rtol: 1e-3,
    });
    expect(steps).toBeGreaterThan(1000);
    expect(rejected).toBeLessThan(steps / 100);
  });

  it('start an implicit method from zero with no absolute tolerance', () => {
    const [end] = endOf('radau-iia-3', problem("y' = cos(t)", 0, 1), { rtol: 1e-10, atol: 0 });
    expect(end).toBeCloseTo(Math.sin(1), 10);
  });

  it('keep below the longest step', () => {
    const { t } = run('dormand-prince-5', reciprocal, { rtol: 1e-3, maxStep: 0.25 });
    expect(Math.max(...t.slice(1).map((time, i) => time - t[i]))).toBeCloseTo(0.25, 12);
  });

  it.each(['radau-iia-3', 'sdirk-5-4', 'bdf-4'])('solve Robertson to 1e11 (%#)', (given) => {
    // The reference solution in the Test Set for IVP Solvers.
    const published = [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505];
    const posed = named('robertson');
    for (const system of [posed.system, { f: posed.system.f }]) {
      const { y, steps, jacobians } = run(given, { ...posed, system }, { rtol: 1e-7, atol: 1e-17 });
      published.forEach((value, i) => expect(Math.abs(y.at(-1)[i] / value - 1)).toBeLessThan(1e-5));
      expect(steps).toBeLessThan(3000);
      expect(jacobians).toBeLessThan(steps);
    }
  });

  it('solve Pleiades', () => {
    const end = endOf('dormand-prince-5', named('pleiades'), { rtol: 1e-11 });
    // x₁, x₂ and y₁ in the Test Set for IVP Solvers.
    expect(
      maxDistance([end[0], end[2], end[14]], [0.3706139143970502, 3.237284092057233, -3.943437585517392]),
    ).toBeLessThan(1e-7);
  });
});

describe('bands and mass matrices', () => {
  /** Linear finite elements for u_t = u_xx on a circle. A Fourier mode decays at a known rate. */
  function heat(size) {
    const band = { lower: 1, upper: 1, periodic: true };
    const h = (2 * Math.PI) / size;
    const circulant = (side, middle, into = new Matrix(size, band)) => {
      for (let i = 0; i < size; i++)
        [side, middle, side].forEach((value, k) => into.add(i, (i + k - 1 + size) % size, value));
      return into;
    };
    const stiffness = circulant(1 / h, -2 / h);
    const rate = (6 * (2 * Math.cos(h) - 2)) / (h * h * (4 + 2 * Math.cos(h)));
    const y0 = Array.from({ length: size }, (_, i) => Math.sin(i * h + 1));
    const system = {
      band,
      mass: circulant(h / 6, (4 * h) / 6),
      f: (_, y, out) => stiffness.multiply(y, out),
    };
    const jacobian = (_t, _y, out) => void circulant(1 / h, -2 / h, out);
    return { system, jacobian, y0, to: 1, exact: y0.map((value) => value * Math.exp(rate)) };
  }

  it.each(['rk4', 'gauss-3', 'sdirk-5-4', 'bdf-5'])('give the decay of a Fourier mode (%#)', (given) => {
    const posed = heat(11);
    expect(maxDistance(endOf(given, posed, { step: 0.01 }), posed.exact)).toBeLessThan(1e-9);
    expect(maxDistance(endOf(given, posed, { rtol: 1e-9 }), posed.exact)).toBeLessThan(1e-7);
  });

  it('factor a linear problem once, even with thousands of unknowns', () => {
    const { system, jacobian, ...posed } = heat(4000);
    const result = run(
      'radau-iia-3',
      { ...posed, system: { ...system, jacobian, linear: true } },
      { step: 1 / 16 },
    );
    expect(result).toMatchObject({ jacobians: 1, factorizations: 1, evaluations: 48 });
    expect(maxDistance(result.y.at(-1), posed.exact)).toBeLessThan(1e-8);
  });

  it('may be singular for a method with no explicit stage', () => {
    const mass = new Matrix(2);
    mass.add(0, 0, 1);
    const posed = { system: { mass, f: (_, [y, z], out) => out.set([-z, z - y * y]) }, y0: [1, 1], to: 1 };
    expect(maxDistance(endOf('radau-iia-3', posed, { rtol: 1e-9 }), [0.5, 0.25])).toBeLessThan(1e-8);
    expect(() => run('rk4', posed, { step: 0.1 })).toThrow('singular');
  });
});

describe('a run that cannot go on', () => {
  it.each([
    ['rk4', "y' = y^2", { step: 0.01 }, 'blow-up', 1],
    ['dormand-prince-5', "y' = y^2", { rtol: 1e-8 }, 'blow-up', 1],
    ['radau-iia-3', "y' = y^3", { rtol: 1e-8 }, 'blow-up', 0.5],
    ['taylor-6', "y' = y^2", { step: 0.01 }, 'blow-up', 1],
    ['rk4', "y' = sqrt(1 - t)", { step: 0.01 }, 'nan', 1],
    ['gauss-2', "y' = sqrt(1 - t)", { step: 0.01 }, 'nan', 1],
    ['dormand-prince-5', "y' = sqrt(1 - t)", { rtol: 1e-8 }, 'nan', 1],
    ['dormand-prince-5', "y' = log(-y)", { rtol: 1e-8 }, 'nan', 0],
    ['dormand-prince-5', "y' = -1/y", { rtol: 1e-8 }, 'step-underflow', 0.5],
    ['radau-iia-2', "y' = y^2", { step: 2 }, 'newton', 0],
    ['euler', "y' = -1e6*y + 1", { rtol: 1e-3, maxSteps: 500 }, 'step-limit', 0],
  ])('names the time and the cause, and keeps its output (%#)', (given, equation, options, cause, when) => {
    const { t, y, failure } = run(given, problem(equation, 1, 2), options);
    expect(failure).toMatchObject({ cause, t: t.at(-1) });
    expect(Math.abs(failure.t - when)).toBeLessThan(0.05);
    expect(y.every(([value]) => Number.isFinite(value))).toBe(true);
  });

  it.each([
    [{}, 'give a step size'],
    [{ step: 0 }, 'step must be a positive number'],
    [{ step: 1e-12 }, 'more than the limit'],
    [{ rtol: 1e-20 }, 'rtol must be at least'],
    [{ rtol: 1e-6, atol: [1, 2] }, 'atol needs'],
    [{ step: 1, times: [11] }, 'not between 0 and 10'],
    [{ step: 1, times: [2, 1] }, '1 follows 2'],
    [{ delta: 0.1 }, 'not a predictor-corrector pair'],
  ])('is refused at once for %j', (options, message) => {
    expect(() => new Run(scheme('rk4'), reciprocal, options)).toThrow(message);
  });
});

it.each([
  [{ f: (_, y) => [-y[0]] }, 1, 'write the derivative into out'],
  [{ f() {}, band: { lower: -1, upper: 1 } }, 9, 'a band needs'],
  [{ f() {} }, 1e5, 'too large without a narrower band'],
])('a system that cannot be solved is refused (%#)', (system, size, message) => {
  expect(() => run('gauss-2', { system, y0: new Float64Array(size), to: 1 }, { step: 1 })).toThrow(message);
});

describe('without generated code', () => {
  it.each([
    ['dormand-prince-5', { rtol: 1e-9 }],
    ['gill', { step: 0.1 }],
    ['taylor-7', { step: 0.1 }],
    ['radau-iia-3', { step: 0.1 }],
  ])('%s gives the same solution', (name, options) => {
    const solveIt = () => run(name, problem(["u'' = -sin(u) + 0.37*t"], [1, 0], 3), options);
    const { result, refusals } = withoutGeneratedCode(solveIt);
    expect(refusals).toBeGreaterThan(0);
    expect(result.evaluations).toBe(solveIt().evaluations);
    expect(maxDistance(result.y.at(-1), solveIt().y.at(-1))).toBeLessThan(1e-13);
  });
});
