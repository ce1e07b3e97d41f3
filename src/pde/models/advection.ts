/** Dougalis's multistep-Galerkin scheme (2.11), for any first-order method. */
import { slopeOf, taylorInTime } from '../user-function.js';
import { derivativeMatrix, massMatrix } from '../operators.js';
import { interpolant, termsToInterpolate, wrapped } from '../projections.js';
import { linearSystem, meanOf, runOf, type Model } from './model.js';

export const advection: Model = {
  equation: 'u_t + u_x = 0',
  derivative: 1,
  power: 1,
  boundaries: ['periodic'],
  schemes: { '': { space: 'linear', method: 'trapezoidal' } },
  parameters: {},
  defaults: { length: 1, cells: 32, ratio: 1 / 5, to: 1 },
  data: () => ({ initial: 'sin(2*pi*x/L)' }),
  pose(setting) {
    const { space, stepper } = setting;
    const [initial] = setting.initial;
    const system = linearSystem(massMatrix(space), derivativeMatrix(space, 1, -1));
    // His Remark 2: Taylor's polynomial of degree p − 1 in t, with ∂/∂t = −∂/∂x. The spline that interpolates at
    // the centres of the B-splines is one of his quasi-interpolants, and its error there has order 2μ.
    const startAt = (t: number): Float64Array => {
      const count = t === 0 ? 1 : Math.max(stepper.order, 1);
      const series = initial.series(count + termsToInterpolate(space) - 1);
      return interpolant(space, (x) => {
        const derivatives = [series(x)];
        while (derivatives.length < count) derivatives.push(slopeOf(derivatives.at(-1)!));
        return taylorInTime(derivatives, -t);
      });
    };
    return {
      march: runOf(setting, { system, y0: startAt(0) }, startAt),
      invariants: ([u]) => ({ mean: meanOf(space, u) }),
      solution: (x, t) => initial.at(wrapped(x - t, space.mesh.length)),
      normBound: (norm) => norm,
    };
  },
};
