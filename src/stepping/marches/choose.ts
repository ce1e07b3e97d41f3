import { InputError } from '../../errors.js';
import { Dynamics } from '../dynamics.js';
import { type RunOptions, toleranceOf } from '../options.js';
import type { HistoryScheme, Scheme, SeriesScheme, Tableau } from '../scheme.js';
import { StepDoubling } from '../steppers/doubling.js';
import { rungeKutta, withoutEstimate } from '../steppers/runge-kutta.js';
import { seriesMethod } from '../steppers/series.js';
import { type OneStepMethod, Step } from '../steppers/step.js';
import type { InitialValueProblem, Work } from '../system.js';
import { AdaptiveMarch, firstStep } from './adaptive.js';
import { MultistepWalk, OneStepWalk, SecondOrderWalk } from './fixed.js';
import { GridMarch } from './grid.js';
import type { March } from './march.js';
import { RestartingMarch } from './restarting.js';
import { TrajectoryMarch } from './trajectory.js';

interface Setting {
  readonly problem: InitialValueProblem;
  readonly options: RunOptions;
  readonly dynamics: Dynamics;
  /** At the start, with the given step size if there is one. */
  readonly step: Step;
  readonly span: number;
}

function oneStepMarch(
  scheme: Tableau | SeriesScheme,
  { problem, options, dynamics, step, span }: Setting,
): March {
  const { tolerance, work } = dynamics;
  const create = (): OneStepMethod =>
    scheme.kind === 'runge-kutta'
      ? rungeKutta(withoutEstimate(scheme), dynamics)
      : seriesMethod(scheme, dynamics);
  if (!tolerance) return new GridMarch(new OneStepWalk(create()), step, problem.to);
  const pair = scheme.kind === 'runge-kutta' && scheme.estimate ? scheme : undefined;
  const order = Math.max(pair?.estimate?.order ?? scheme.order, 1);
  const method = pair ? rungeKutta(pair, dynamics) : new StepDoubling(create, tolerance);
  if (options.step === undefined) step.h = firstStep(dynamics, step, tolerance, order, span);
  return new AdaptiveMarch(method, order, step, options.maxStep ?? Infinity, work);
}

function multistepMarch(scheme: HistoryScheme, { problem, options, dynamics, step, span }: Setting): March {
  const { tolerance } = dynamics;
  const { delta, start, maxStep } = options;
  if (scheme.kind === 'second-order-multistep') {
    return new GridMarch(
      new SecondOrderWalk(scheme, dynamics, start, step, problem.velocity),
      step,
      problem.to,
    );
  }
  if (!tolerance && delta === undefined)
    return new GridMarch(new MultistepWalk(scheme, dynamics, start), step, problem.to);
  if (options.step === undefined) {
    step.h = tolerance ? firstStep(dynamics, step, tolerance, scheme.order, span) : span / 100;
  }
  // Δ does not see how f varies with t, so on its own it could let the step grow without bound.
  return new RestartingMarch(scheme, dynamics, step, maxStep ?? Math.abs(span) / (tolerance ? 1 : 50), delta);
}

function requireFit(
  { kind, name, checked }: Scheme,
  { velocity, system }: InitialValueProblem,
  options: RunOptions,
): void {
  const followsCurve = kind === 'lambert-mcleod' || kind === 'celf';
  const refuse = (reason: string): never => {
    throw new InputError(`${name} ${reason}`);
  };
  if (!checked && !options.unchecked)
    refuse('has not been checked: pass it through schemeOf, or set unchecked');
  if (options.delta !== undefined && kind !== 'predictor-corrector') {
    refuse('is not a predictor-corrector pair, which the control by delta needs');
  }
  if (options.rtol !== undefined && (followsCurve || kind === 'second-order-multistep')) {
    refuse('takes fixed steps only: give a step size in place of rtol');
  }
  if (velocity && kind !== 'second-order-multistep') refuse("solves y' = f, and takes no velocity");
  if (options.start && !kind.endsWith('multistep') && kind !== 'predictor-corrector') {
    refuse('takes no starting values');
  }
  if (followsCurve && system.program?.usesTime) {
    refuse("needs an autonomous system: replace t by a new unknown s with s' = 1");
  }
}

export function chooseMarch(
  scheme: Scheme,
  problem: InitialValueProblem,
  options: RunOptions,
  work: Work,
): March {
  requireFit(scheme, problem, options);
  const { system, y0, from = 0, to } = problem;
  const dynamics = new Dynamics(system, y0.length, work, toleranceOf(options, y0.length));
  const step = new Step(y0.length);
  step.y.set(y0);
  step.t = from;
  step.h = Math.sign(to - from) * (options.step ?? NaN);
  const setting = { problem, options, dynamics, step, span: to - from };
  switch (scheme.kind) {
    case 'runge-kutta':
    case 'taylor':
    case 'combined':
      return oneStepMarch(scheme, setting);
    case 'lambert-mcleod':
    case 'celf':
      return new TrajectoryMarch(scheme.kind === 'celf', dynamics, step, step.h);
    default:
      return multistepMarch(scheme, setting);
  }
}
