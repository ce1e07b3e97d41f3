/** The four classical difference schemes for the heat equation, or any method on any space. */
import { InputError } from '../../errors.js';
import { Matrix } from '../../stepping/linear/matrix.js';
import type { OdeSystem } from '../../stepping/system.js';
import { addTo, derivativeMatrix, massMatrix } from '../operators.js';
import { factorsOf, interpolant, nodesOf, termsToInterpolate } from '../projections.js';
import { ThreeLevels } from '../three-level.js';
import { linearSystem, runOf, type March, type Model, type Setting, type Variant } from './model.js';

function systemOf({ space, source }: Setting, mass: Matrix, operator: Matrix): OdeSystem {
  if (!source) return linearSystem(mass, operator);
  const { points } = space;
  const nodes = nodesOf(space);
  const values = new Float64Array(space.difference ? space.size : points.length);
  const loaded = new Float64Array(space.size);
  return {
    mass,
    band: operator.band,
    f(t, y, out) {
      operator.multiply(y, out);
      if (space.difference) {
        // A compact stencil keeps its order only if its mass weighs the source too.
        for (let i = 0; i < y.length; i++) values[i] = source.evaluate(nodes[i], t, y[i]);
        mass.multiply(values, loaded);
        for (let i = 0; i < y.length; i++) out[i] += loaded[i];
      } else {
        space.sample(y, 0, values);
        for (let q = 0; q < values.length; q++) values[q] = source.evaluate(points[q], t, values[q]);
        space.load(values, 0, out);
      }
    },
  };
}

/** Leapfrog with the centre 2uⱼⁿ replaced by uⱼⁿ⁻¹ + uⱼⁿ⁺¹. The first step is the implicit scheme's. */
function duFortFrankel(
  { space, step, parameters }: Setting,
  f: OdeSystem['f'],
  implicit: Matrix,
  y0: Float64Array,
): March {
  if (space.name !== 'central-2') throw new InputError('the Du Fort-Frankel scheme needs --space central');
  const { h } = space;
  const twiceRatio = (2 * parameters.sigma * step) / h ** 2;
  const slope = new Float64Array(y0.length);
  f(0, y0, slope);
  factorsOf(implicit).solve(slope);
  const levels = [-step, 0, step].map((t) => y0.map((value, i) => value + t * slope[i]));
  return new ThreeLevels(levels, step, (t, previous, current, out) => {
    f(t, current, out);
    for (let i = 0; i < out.length; i++)
      out[i] = (2 * ((step / h) * out[i] + twiceRatio * (current[i] - previous[i]))) / (1 + twiceRatio);
  });
}

function marchOf(setting: Setting): March {
  const { space, scheme, step, parameters } = setting;
  const [mass, operator] = [massMatrix(space), derivativeMatrix(space, 2, parameters.sigma)];
  const system = systemOf(setting, mass, operator);
  const y0 = interpolant(space, setting.initial[0].series(termsToInterpolate(space)));
  // Backward Euler in the diffusion with the source at the old time is Euler's method with this mass matrix.
  const implicit = addTo(addTo(new Matrix(space.size, space.band), mass), operator, -step);
  if (scheme === 'du-fort-frankel') return duFortFrankel(setting, system.f, implicit, y0);
  return runOf(setting, { system: scheme === 'implicit' ? { ...system, mass: implicit } : system, y0 });
}

const fixed = (method: string): Variant => ({ space: 'central', method, isFixed: true });

export const heat: Model = {
  equation: 'u_t = sigma u_xx + f(x, t, u)',
  derivative: 2,
  power: 2,
  boundaries: ['dirichlet', 'periodic'],
  schemes: {
    implicit: fixed('euler'),
    explicit: fixed('euler'),
    leapfrog: fixed('leapfrog'),
    'du-fort-frankel': fixed('leapfrog'),
    lines: { space: 'central', method: 'trapezoidal' },
  },
  parameters: { sigma: 1 },
  inputs: ['source'],
  defaults: { length: 1, cells: 20, ratio: 1 / 4, to: 0.1 },
  data(boundary) {
    const wavenumber = boundary === 'periodic' ? '(2*pi/L)' : '(pi/L)';
    return { solution: `sin(${wavenumber}*x)*exp(-sigma*${wavenumber}^2*t)` };
  },
  pose(setting) {
    if (setting.parameters.sigma <= 0) throw new InputError('the parameter sigma must be positive');
    return {
      march: marchOf(setting),
      invariants: ([u]) => ({ integral: setting.space.integral((q) => u[q]) }),
      normBound: setting.source ? undefined : (norm) => norm,
    };
  },
};
