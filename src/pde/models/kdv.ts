/** Winther's conservative schemes (5.1) and (5.20), with continuous trial functions and C¹ test functions. */
import { InputError } from '../../errors.js';
import { range } from '../../exact/field.js';
import { Matrix } from '../../stepping/linear/matrix.js';
import { vectors } from '../../stepping/linear/vectors.js';
import { smoothness, wintherPair } from '../basis.js';
import { productOf, slopeOf, sumOf, taylorInTime, type Series } from '../user-function.js';
import { assemble } from '../operators.js';
import { ellipticProjection, factorsOf } from '../projections.js';
import { Space } from '../space.js';
import { ThreeLevels, type Increment } from '../three-level.js';
import { meanOf, type Evolution, type Model, type Setting } from './model.js';
import { wintherStencils } from './winther-stencil.js';

const MOST_NOME = 0.5;
/** u_tt has six derivatives of u in it, and the projection takes one more. */
const SERIES_LENGTH = 8;

/** The cnoidal wave 6 (log θ)_xx as a Fourier series, summed to round-off. Its speed is an Eisenstein series. */
function cnoidalWave(q: number): string {
  if (!(q > 0 && q <= MOST_NOME))
    throw new InputError(`the parameter nome must be above 0 and at most ${MOST_NOME}`);
  const harmonics = range(Math.ceil(Math.log(1e-18) / Math.log(q)), 1);
  const amplitude = (n: number): number => (n * q ** n) / (1 - q ** (2 * n));
  const speed = 24 * harmonics.reduce((sum, n) => sum + amplitude(n) * q ** n, 0) - 1;
  const terms = harmonics.map((n) => `${12 * amplitude(n)}*cos(${n}*(2*pi/L)*(x - (${speed})*(2*pi/L)^2*t))`);
  return `(2*pi/L)^2*(${terms.join(' + ')})`;
}

/** −(product + f_xx)_x. */
const rateOf = (product: Series, f: Series): Series =>
  slopeOf(sumOf(product, slopeOf(slopeOf(f)))).map((term) => -term);

/** The H¹ projections of Taylor's polynomial of degree 2 in t, as in his Theorem 5.2, at −k, 0 and k. */
function startingLevels({ space, initial, step }: Setting): Float64Array[] {
  const series = initial[0].series(SERIES_LENGTH);
  const derivativesAt = (x: number): Series[] => {
    const u = series(x);
    const ut = rateOf(productOf(u, u), u);
    return [u, ut, rateOf(productOf(sumOf(u, u), ut), ut)];
  };
  return [-step, 0, step].map((t) => ellipticProjection(space, (x) => taylorInTime(derivativesAt(x), t), 1));
}

/**
 * With d = Uⁿ⁺¹ − Uⁿ⁻¹ the mean of the outer levels is Uⁿ⁻¹ + d/2, which makes both schemes linear in d.
 * In (5.20), two thirds of U² are that mean times U, so the matrix changes with every step.
 */
function incrementOf({ space, step, scheme }: Setting, test: Space): Increment {
  const share = scheme === '5.20' ? 2 / 3 : 0;
  const constant = assemble(
    space,
    [
      { u: 0, v: 0, coefficient: 1 },
      { u: 1, v: 2, coefficient: step },
    ],
    test,
  );
  const solver = factorsOf(constant);
  const matrix = new Matrix(test.size, test.band);
  const [u, old] = vectors(2, space.points.length);
  return (_t, previous, current, out) => {
    test.load(space.sample(previous, 1, old), 2, out, -2 * step);
    space.sample(current, 0, u);
    space.sample(previous, 0, old);
    for (let q = 0; q < u.length; q++) old[q] = u[q] * (u[q] + share * (old[q] - u[q]));
    test.load(old, 1, out, 2 * step);
    if (share > 0) {
      for (let q = 0; q < u.length; q++) u[q] *= -share * step;
      matrix.data.set(constant.data);
      if (!solver.factor(assemble(space, [{ u: 0, v: 1, coefficient: u }], test, matrix))) out.fill(NaN);
    }
    solver.solve(out);
  };
}

/** W in the test space, from W_x = D₀U and (W, 1) = −(U², 1). Its coefficients are running sums. */
function fluxOf(march: ThreeLevels, { space, step }: Setting, test: Space): (x: number) => number {
  const [areas, w] = vectors(2, space.size);
  space.load(new Float64Array(space.points.length).fill(1), 0, areas);
  for (let i = 1; i < w.length; i++)
    w[i] = w[i - 1] + (areas[i - 1] * (march.ahead[i - 1] - march.previous[i - 1])) / (2 * step);
  const u = space.sample(march.y);
  const excess = meanOf(
    space,
    test.sample(w).map((value, q) => value + u[q] ** 2),
  );
  return (x) => test.valueAt(w, x) - excess;
}

function pose(setting: Setting): Evolution {
  const { space, step, solution } = setting;
  if (space.difference || smoothness(space.basis) > 0)
    throw new InputError('kdv needs a trial and test pair: --space winther-2, winther-3 and so on');
  const test = new Space(
    { name: space.name, basis: wintherPair(space.basis.order).test },
    space.mesh,
    space.rule,
  );
  const march = new ThreeLevels(startingLevels(setting), step, incrementOf(setting, test));
  const slope = new Float64Array(space.points.length);
  const exact = solution?.[0].series(3);
  return {
    march,
    invariants([u]) {
      space.sample(march.y, 1, slope);
      return {
        mean: meanOf(space, u),
        hamiltonian: space.integral((q) => (slope[q] * slope[q]) / 2 - (u[q] * u[q] * u[q]) / 3),
      };
    },
    flux: {
      now: () => fluxOf(march, setting, test),
      exact:
        exact &&
        ((x, t) => {
          const [u, , half] = exact(x, t);
          return -2 * half - u * u;
        }),
    },
    normBound: (norm) => norm,
    stencils: space.basis.order === 2 ? wintherStencils() : undefined,
  };
}

const VARIANT = { space: 'winther-2', method: 'leapfrog', isFixed: true };

export const kdv: Model = {
  equation: 'u_t + 2 u u_x + u_xxx = 0',
  derivative: 1,
  power: 1,
  boundaries: ['periodic'],
  schemes: { '5.1': VARIANT, '5.20': VARIANT },
  parameters: { nome: 0.02 },
  defaults: { length: 1, cells: 64, ratio: 1 / 200, to: 0.025 },
  data: (_, { nome }) => ({ solution: cnoidalWave(nome) }),
  pose,
};
