/**
 * A-priori bounds on the global error of a run with fixed steps, in the maximum norm. They bound the
 * discretization error and not the round-off, and are themselves evaluated in floating point.
 */
import { InputError } from '../errors.js';
import { factorial } from '../exact/integer.js';
import { factorize } from './linear/lu.js';
import { Matrix } from './linear/matrix.js';
import type { MultistepScheme, Scheme, Tableau } from './scheme.js';

export interface BoundData {
  readonly step: number;
  /** The length of the interval. */
  readonly span: number;
  /** L, of f in y. For a Taylor method, of its increment function f + (h/2) Df + …. */
  readonly lipschitz: number;
  /** M, a bound on those derivatives of the solution that the result lists. */
  readonly derivativeBound: number;
  /** The largest error in the starting values of a multistep method. 0 when absent. */
  readonly startError?: number;
}

export interface ErrorBound {
  /** Holds at every point of the grid. */
  readonly bound: number;
  /** The bound on the local error per unit step. */
  readonly truncation: number;
  /** The lowest and highest derivative of y that M must bound. */
  readonly derivatives: readonly [number, number];
}

const MOST_HISTORY_WORK = 1e9;

/** The functional Σ value y(x) − slope y′(x). */
type Functional = readonly { x: number; value: number; slope: number }[];

/** (eᵃˣ − 1) / a, which is x when a is 0. */
const growth = (a: number, x: number): number => (a === 0 ? x : Math.expm1(a * x) / a);

/**
 * A bound on ∫|K| for the Peano kernel K of a functional that vanishes up to `degree`. The mean size of the
 * Bernstein coefficients bounds each piece, and is exact where they keep their sign. The result is the
 * error constant |C_{p+1}| if K keeps its sign; if K does not, that constant would be too small.
 */
function peanoConstant(functional: Functional, degree: number): number {
  const knots = [...new Set(functional.map(({ x }) => x))].sort((a, b) => a - b);
  const pieces = 16;
  let total = 0;
  knots.slice(1).forEach((end, index) => {
    const width = (end - knots[index]) / pieces;
    const later = functional.filter(({ x }) => x >= end);
    for (let piece = 0; piece < pieces; piece++) {
      for (let i = 0; i <= degree; i++) {
        let coefficient = 0;
        for (const { x, value, slope } of later) {
          const left = x - knots[index] - piece * width;
          const monomial = (m: number, n: number): number =>
            m < 0 || n < 0 ? 0 : left ** m * (left - width) ** n;
          const rest = degree - i;
          coefficient +=
            value * monomial(rest, i) - slope * (rest * monomial(rest - 1, i) + i * monomial(rest, i - 1));
        }
        total += Math.abs(coefficient) * width;
      }
    }
  });
  return total / Number(factorial(degree + 1));
}

/** The defect of the true solution in one stage or in the step, as G h^(degree + 1) M. */
function defectOf(
  weights: readonly number[],
  end: number,
  { c, order }: Tableau,
): { degree: number; constant: number } {
  const residual = (k: number): number =>
    weights.reduce((sum, w, j) => sum + w * c[j] ** k, 0) - end ** (k + 1) / (k + 1);
  let degree = 1;
  while (degree < order && Math.abs(residual(degree)) < 1e-14) degree++;
  const nodes = weights.map((slope, j) => ({ x: c[j], value: 0, slope }));
  return {
    degree,
    constant: peanoConstant(
      [{ x: end, value: 1, slope: 0 }, { x: 0, value: -1, slope: 0 }, ...nodes],
      degree,
    ),
  };
}

/** (1.36): K⁻¹ (e^{K span} − 1) τ, where K is the Lipschitz constant of the increment function. */
function oneStepBound(
  K: number,
  truncation: number,
  derivatives: ErrorBound['derivatives'],
  span: number,
): ErrorBound {
  return { bound: truncation && growth(K, span) * truncation, truncation, derivatives };
}

/**
 * A change in y reaches the stages through (I − hL|A|)⁻¹, and so do the stages' defects. Bounds on y alone
 * say nothing of the cancellation between defects, so τ is one order above the stage order at most.
 */
function rungeKuttaBound(
  tableau: Tableau,
  { step, span, lipschitz, derivativeBound }: BoundData,
): ErrorBound {
  const { A, b, c } = tableau;
  const matrix = new Matrix(b.length);
  matrix.data.set(
    A.flatMap((row, i) => row.map((entry, j) => Number(i === j) - step * lipschitz * Math.abs(entry))),
  );
  const solver = factorize(matrix);
  const carried = (sizes: readonly number[]): number => {
    const x = Float64Array.from(sizes);
    solver?.solve(x);
    if (!solver || x.some((entry) => entry < -1e-12)) {
      throw new InputError('the bound needs a shorter step: the spectral radius of hL|A| must be below 1');
    }
    return lipschitz * b.reduce((sum, weight, j) => sum + Math.abs(weight) * x[j], 0);
  };
  const [whole, ...stages] = [defectOf(b, 1, tableau), ...A.map((row, i) => defectOf(row, c[i], tableau))];
  const size = ({ degree, constant }: typeof whole): number =>
    constant * step ** (degree + 1) * derivativeBound;
  const orders = [whole, ...stages].flatMap(({ degree, constant }) => (constant > 0 ? [degree + 1] : []));
  const truncation = size(whole) / step + carried(stages.map(size));
  return oneStepBound(carried(b.map(() => 1)), truncation, [Math.min(...orders), Math.max(...orders)], span);
}

/** The largest ‖Aʲ‖∞ for j ≤ count, where A is the companion matrix of ρ. Its rows are the powers of z modulo ρ. */
function largestPower({ alpha }: MultistepScheme, count: number): number {
  const k = alpha.length - 1;
  if (count * k > MOST_HISTORY_WORK) throw new InputError('there are too many steps to work out the bound');
  const row = Float64Array.from({ length: k }, (_, j) => Number(j === k - 1));
  let largest = 1;
  for (let power = 0; power < count; power++) {
    const top = row[k - 1];
    let norm = 0;
    for (let j = k - 1; j >= 0; j--) norm += Math.abs((row[j] = (j > 0 ? row[j - 1] : 0) - top * alpha[j]));
    if (norm > largest) largest = norm;
  }
  return largest;
}

/** (1.38): D e^{hkDE} startError + (e^{hkDE} − 1) τ / (E (1 − h|β_p|L)), after k steps of the formula. */
function multistepBound(scheme: MultistepScheme, data: BoundData): ErrorBound {
  const { step, span, lipschitz, derivativeBound, startError = 0 } = data;
  const { alpha, beta, order } = scheme;
  const leading = Math.abs(beta[beta.length - 1]);
  const margin = 1 - step * leading * lipschitz;
  if (margin <= 0) throw new InputError('the bound needs a shorter step: h |beta_k| L must be below 1');
  const past = (entries: readonly number[]): number =>
    entries.slice(0, -1).reduce((sum, x) => sum + Math.abs(x), 0);
  const count = Math.max(0, Math.ceil(span / step - 1e-9) - (alpha.length - 2));
  const D = largestPower(scheme, count);
  const E = (lipschitz * (leading * past(alpha) + past(beta))) / margin;
  const functional = alpha.map((value, x) => ({ x, value, slope: beta[x] }));
  const truncation = peanoConstant(functional, order) * step ** order * derivativeBound;
  const reach = step * count * D;
  const bound =
    (startError && D * Math.exp(E * reach) * startError) +
    (truncation && (growth(E, reach) * truncation) / margin);
  return { bound, truncation, derivatives: [order + 1, order + 1] };
}

export function errorBound(scheme: Scheme, data: BoundData): ErrorBound {
  const { step, span, lipschitz, derivativeBound, startError = 0 } = data;
  for (const [name, value] of Object.entries({ step, span, lipschitz, derivativeBound, startError })) {
    if (!(value >= 0 && value < Infinity) || step === 0)
      throw new InputError(`the bound cannot take ${name} = ${value}`);
  }
  const { name, order } = scheme;
  if (order < 1) throw new InputError(`${name} is inconsistent, so its error has no such bound`);
  if (scheme.kind === 'runge-kutta') return rungeKuttaBound(scheme, data);
  if (scheme.kind === 'multistep') return multistepBound(scheme, data);
  if (scheme.kind !== 'taylor') {
    throw new InputError(
      `the bounds cover Runge-Kutta, Taylor and linear multistep methods, but not ${name}`,
    );
  }
  return oneStepBound(
    lipschitz,
    (step ** order * derivativeBound) / Number(factorial(order + 1)),
    [order + 1, order + 1],
    span,
  );
}
