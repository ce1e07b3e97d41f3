import { InputError } from '../errors.js';
import type { Method, RungeKutta } from '../method/method.js';
import type { CheckOptions } from './result.js';
import { checkRungeKutta, type RungeKuttaCheck, type RungeKuttaOrderCheck } from './runge-kutta.js';

export type FullCheck = RungeKuttaCheck;
/** What is left with `only: 'order'`. */
export type OrderCheck = RungeKuttaOrderCheck;
export type CheckResult = FullCheck | OrderCheck;

type FullOptions = CheckOptions & { readonly only?: undefined };

/** Analyses a method and tests its claims. */
export function checkMethod(method: RungeKutta, options?: FullOptions): RungeKuttaCheck;
export function checkMethod(method: Method, options?: FullOptions): FullCheck;
export function checkMethod(method: Method, options: CheckOptions): CheckResult;
export function checkMethod(method: Method, options: CheckOptions = {}): CheckResult {
  if (method.kind === 'runge-kutta') return checkRungeKutta(method, options);
  throw new InputError(`the kind ${method.kind} cannot be checked`);
}
