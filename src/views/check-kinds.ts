import type { CheckResult } from '../check/check.js';
import { multistepReport, pairReport } from './check-multistep.js';
import { rungeKuttaReport } from './check-runge-kutta.js';
import type { Report } from './report.js';

export function reportOf(result: CheckResult): Report {
  if (result.kind === 'runge-kutta') return rungeKuttaReport(result);
  return result.kind === 'predictor-corrector' ? pairReport(result) : multistepReport(result);
}
