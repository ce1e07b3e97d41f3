import type { CheckResult } from '../check/check.js';
import { rungeKuttaReport } from './check-runge-kutta.js';
import type { Report } from './report.js';

export function reportOf(result: CheckResult): Report {
  return rungeKuttaReport(result);
}
