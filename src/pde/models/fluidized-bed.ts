/**
 * The stabilized Galerkin scheme (2.4) of Fairweather, Sanz-Serna and Christie, which tests with v − δv_x,
 * and the standard one, which tests with v and is unstable.
 */
import { InputError } from '../../errors.js';
import { rational } from '../../exact/algebraic.js';
import { widerBand } from '../../stepping/linear/matrix.js';
import { vectors } from '../../stepping/linear/vectors.js';
import type { OdeSystem } from '../../stepping/system.js';
import { smoothness } from '../basis.js';
import { addTo, assemble, stencilMatrix, type Term } from '../operators.js';
import { interpolant, termsToInterpolate } from '../projections.js';
import { meanOf, runOf, type Model, type Setting } from './model.js';

/** ∫ (nonlinear·U U_x + slope·U_x + curvature·U_xx) times one derivative of v. */
interface Flux {
  readonly nonlinear: number;
  readonly slope: number;
  readonly curvature: number;
}

/** Linear splines have no u_xx. With v_x taken as its mean at each knot, −(u_xx, v_x) is this over h². */
const THIRD_DIFFERENCE = [-1, 2, 0, -2, 1].map((weight) => rational(weight, 2));

/** The right-hand side, by the derivative of v, and the form in front of U_t. */
function weakForm({ scheme, parameters }: Setting): { fluxes: Flux[]; inertia: Term[] } {
  const { beta, gamma, delta, epsilon, dispersion } = parameters;
  const tilt = scheme === 'stabilized' ? delta : 0;
  return {
    fluxes: [
      { nonlinear: -2 * beta, slope: 0, curvature: 0 },
      { nonlinear: gamma + 2 * beta * tilt, slope: epsilon, curvature: dispersion },
      { nonlinear: -gamma * tilt, slope: -epsilon * tilt, curvature: -dispersion * tilt },
    ],
    inertia: [
      { u: 0, v: 0, coefficient: 1 },
      scheme === 'stabilized' ? { u: 1, v: 1, coefficient: delta ** 2 } : { u: 1, v: 0, coefficient: -delta },
    ],
  };
}

function systemOf(setting: Setting): OdeSystem {
  const { space } = setting;
  const { fluxes, inertia } = weakForm(setting);
  const [u, ux, uxx, values] = vectors(4, space.points.length);
  const band = widerBand(space.band, { lower: 2, upper: 2 });
  const third =
    space.basis.order === 2
      ? stencilMatrix(space, THIRD_DIFFERENCE, -setting.parameters.dispersion / space.h ** 2, band)
      : undefined;
  return {
    mass: assemble(space, inertia),
    band,
    // Through the quadrature points, round-off in U_xx stays a flux. An assembled matrix would make it a source.
    f(_t, y, out) {
      if (third) third.multiply(y, out);
      else out.fill(0);
      space.sample(y, 0, u);
      space.sample(y, 1, ux);
      space.sample(y, 2, uxx);
      fluxes.forEach(({ nonlinear, slope, curvature }, v) => {
        for (let q = 0; q < u.length; q++)
          values[q] = (nonlinear * u[q] + slope) * ux[q] + curvature * uxx[q];
        space.load(values, v, out);
      });
    },
    jacobian(_t, y, out) {
      if (third) addTo(out, third);
      space.sample(y, 0, u);
      space.sample(y, 1, ux);
      const terms = fluxes.flatMap(({ nonlinear, slope, curvature }, v) => [
        { u: 0, v, coefficient: ux.map((value) => nonlinear * value) },
        { u: 1, v, coefficient: u.map((value) => nonlinear * value + slope) },
        { u: 2, v, coefficient: curvature },
      ]);
      assemble(space, terms, space, out);
    },
  };
}

export const fluidizedBed: Model = {
  equation: 'u_t + dispersion u_xxx + beta (u²)_x + gamma/2 (u²)_xx + epsilon u_xx - delta u_tx = 0',
  derivative: 1,
  power: 1,
  boundaries: ['periodic'],
  schemes: {
    stabilized: { space: 'hermite', method: 'trapezoidal' },
    standard: { space: 'linear', method: 'trapezoidal' },
  },
  parameters: { beta: -0.45, gamma: 0.37947, delta: 0.04216, epsilon: 0.09487, dispersion: 1 },
  defaults: { length: 2 * Math.PI, cells: 40, step: 0.001, to: 1 },
  data: () => ({ initial: '0.1*sin(2*pi*x/L)' }),
  pose(setting) {
    const { space, scheme } = setting;
    const isLinear = space.basis.order === 2 && !space.difference;
    if (smoothness(space.basis) < 1 && !(isLinear && scheme === 'standard')) {
      const spaces = `hermite, or splines of order ${scheme === 'standard' ? 2 : 3} or more`;
      throw new InputError(`the ${scheme} scheme needs --space ${spaces}`);
    }
    const y0 = interpolant(space, setting.initial[0].series(termsToInterpolate(space)));
    return {
      march: runOf(setting, { system: systemOf(setting), y0 }),
      invariants: ([u]) => ({ mean: meanOf(space, u) }),
      warnings:
        scheme === 'standard'
          ? ['The standard scheme is unstable: its shortest waves grow at a rate of order 1/h².']
          : [],
    };
  },
};
