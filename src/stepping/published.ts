/** The published experiments that the integrators repeat. */
import { catalogueMethod } from '../method/parse.js';
import { parseProblem, type ProblemText } from './expressions/equations.js';
import { valuesOf } from './expressions/evaluate.js';
import { builtInScheme, type Runnable, schemeOf } from './prepare.js';
import { solve } from './run.js';

export interface Cell {
  readonly computed: number;
  readonly printed: string;
  /** The right value, where the printed one is off by more than a unit in its last place. */
  readonly corrected: string | null;
  /** Whether `computed` is within a unit in the last place of the right value. */
  readonly agrees: boolean;
}

export interface ReproducedTable {
  readonly title: string;
  /** Of the row labels, and then of each column. */
  readonly headings: readonly string[];
  readonly rows: readonly { readonly label: string; readonly cells: readonly Cell[] }[];
}

/** A printed value, followed by the right one where they differ. Those come from 50-digit arithmetic. */
type Published = string;

function cell(computed: number, published: Published): Cell {
  const [printed, corrected = null] = published.split(' ');
  const [digits, exponent = '0'] = (corrected ?? printed).split('e');
  const unit = 10 ** (Number(exponent) - (digits.split('.')[1]?.length ?? 0));
  // The second term is our own round-off, which some of the corrected values are finer than.
  return {
    computed,
    printed,
    corrected,
    agrees: Math.abs(computed - Number(corrected ?? printed)) <= unit + 5e-14,
  };
}

type Solved = Omit<ProblemText, 'to'>;

export const DECAY: Solved = { equations: ["y' = -y"], y0: [1], solution: ['exp(-t)'] };
const RECIPROCAL: Solved = { equations: ["y' = -y^2"], y0: [1], solution: ['1/(1 + t)'] };
const INVERSE_SQUARE: Solved = { equations: ["y' = -x*y^2"], from: 1, y0: [2], solution: ['2/x^2'] };

/** The errors at some times on the grid. */
export function errorsAt(
  method: Runnable,
  text: Solved,
  step: number,
  times: readonly number[],
  kind: 'relative' | 'absolute' = 'relative',
): number[] {
  const problem = parseProblem({ ...text, to: times.at(-1)! });
  const { y } = solve(schemeOf(method), problem, { step, times });
  return times.map((t, i) => {
    const [exact] = valuesOf(problem.solution!, t);
    return (y[i][0] - exact) / (kind === 'relative' ? exact : 1);
  });
}

function table(
  title: string,
  headings: readonly string[],
  labels: readonly (string | number)[],
  columns: readonly (readonly [computed: readonly number[], published: readonly Published[]])[],
): ReproducedTable {
  const rows = labels.map((label, i) => ({
    label: String(label),
    cells: columns.map(([computed, published]) => cell(computed[i], published[i])),
  }));
  return { title, headings, rows };
}

interface StetterTable {
  readonly title: string;
  readonly problem: Solved;
  readonly stepsPerUnit: number;
  readonly spacing: number;
  /** Scheme (14), and the classical Runge-Kutta method with twice the step. */
  readonly alongX: readonly [Published[], Published[]];
  readonly atTen: readonly [Published[], Published[]];
}

const list = (text: string): Published[] => text.trim().split(/\s*,\s*/);

const STETTER: readonly StetterTable[] = [
  {
    title: "Stetter, Table 1: relative error for y' = -y",
    problem: DECAY,
    stepsPerUnit: 4,
    spacing: 2,
    alongX: [
      list(`0.000244, 0.000493, 0.000744, 0.000995, 0.001246, 0.001498,
        0.001748 0.001750, 0.001999 0.002001, 0.002251 0.002253, 0.002503 0.002505`),
      list(`0.001585, 0.003172, 0.004762, 0.006355, 0.007949, 0.009547,
        0.011152 0.011147, 0.012786 0.012749, 0.014390 0.014354, 0.016002 0.015962`),
    ],
    atTen: [
      list(`0.03571363 3.5713611e-2, 0.00124629 1.2462544e-3, 0.00006407 6.4004146e-5,
        0.00000377 3.6728337e-6, 0.00000016 2.204507e-7, 0.00000001`),
      list(`0.21131609 2.1131612e-1, 0.00794948 7.9494500e-3, 0.00040130 4.0124286e-4,
        0.00002260 2.2582370e-5, 0.00000138 1.3396008e-6, 0.00000007 8.157044e-8`),
    ],
  },
  {
    title: "Stetter, Table 2: relative error for y' = -y^2",
    problem: RECIPROCAL,
    stepsPerUnit: 32,
    spacing: 5,
    alongX: [
      list('36.7e-9, 20.0e-9 20.1e-9, 13.9e-9, 10.6e-9'),
      list('34.9e-9, 19.2e-9, 13.4e-9 13.2e-9, 10.4e-9 10.0e-9'),
    ],
    atTen: [
      list('0.001452234, 0.000096792, 0.000005657, 0.000000334, 0.000000020, 0.000000001'),
      list('-0.005307526, 0.000018899, 0.000004237, 0.000000299, 0.000000019, 0.000000001'),
    ],
  },
];

/** Tables 1 and 2 of H. J. Stetter, "Stabilizing predictors for weakly unstable correctors". */
export function stetterTables(): ReproducedTable[] {
  const methods = [catalogueMethod('stetter'), catalogueMethod('rk4')];
  const counts = [2, 4, 8, 16, 32, 64];
  return STETTER.flatMap(({ title, problem, stepsPerUnit, spacing, alongX, atTen }) => {
    const times = alongX[0].map((_, i) => (i + 1) * spacing);
    return [
      table(
        title,
        ['x', `(14), h = 1/${stepsPerUnit}`, `Runge-Kutta, h = 1/${stepsPerUnit / 2}`],
        times,
        methods.map((method, j) => [errorsAt(method, problem, (j + 1) / stepsPerUnit, times), alongX[j]]),
      ),
      table(
        `${title} at x = 10`,
        ['h', '(14)', 'Runge-Kutta, 2h'],
        counts.map((count) => `1/${count}`),
        methods.map((method, j) => [
          counts.map((count) => errorsAt(method, problem, (j + 1) / count, [10])[0]),
          atTen[j],
        ]),
      ),
    ];
  });
}

/** The table that follows Heun's method in the course notes on discretization methods. */
export function heunAndTaylorTable(): ReproducedTable {
  const times = Array.from({ length: 10 }, (_, j) => (11 + j) / 10);
  const errors = (method: Runnable): number[] => errorsAt(method, INVERSE_SQUARE, 0.1, times, 'absolute');
  return table(
    "Course notes: error for y' = -x y^2, y(1) = 2, h = 0.1",
    ['x', 'Heun', 'Taylor, order 2'],
    times,
    [
      [
        errors(catalogueMethod('heun')),
        list('0.0063, 0.0085, 0.0089, 0.0084, 0.0077, 0.0069, 0.0061, 0.0053, 0.0047, 0.0041'),
      ],
      [
        errors(builtInScheme('taylor-2')!),
        list('0.0071, 0.0096, 0.0099, 0.0094, 0.0096 0.0086, 0.0076, 0.0067, 0.0059, 0.0052, 0.0045'),
      ],
    ],
  );
}
