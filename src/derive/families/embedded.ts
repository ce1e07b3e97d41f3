import { FORMAT_VERSION, type RungeKuttaFile } from '../../method/file.js';
import type { RungeKutta } from '../../method/method.js';
import { DERIVE_LIMITS, type Derived } from './derived.js';
import { combinationText, numberText, WeightSolver, type NoWeights, type WeightsOptions } from './weights.js';

/**
 * The method with every `bhat` of an order, by default one below its own. The last weights that can be chosen
 * freely are the file's parameters.
 */
export function deriveEmbedded(
  method: RungeKutta,
  options: WeightsOptions = {},
): (Derived<RungeKuttaFile> & { readonly exists: true }) | NoWeights {
  const solver = new WeightSolver(method, options);
  const order = options.order ?? Math.min(Math.max(1, solver.order - 1), DERIVE_LIMITS.weightsOrder);
  const solution = solver.solve(order, () => true);
  if (!solution) return { exists: false, reason: `No weights have order ${order} with this A.` };
  const { particular, kernel, free } = solution;
  if (free.length === 0 && solver.order >= order)
    return { exists: false, reason: `The only weights of order ${order} with this A are b itself.` };

  const { constants, A, b, c } = method.file;
  const unused = (name: string): string => (Object.hasOwn(constants ?? {}, name) ? unused(`${name}_`) : name);
  const parameters = free.map((j) => unused(`bhat${j + 1}`));
  const vectors = [particular, ...kernel];
  const digits = solver.digitsOf(vectors.flat());
  const bhat = b.map((_, j) =>
    combinationText(
      vectors.map((vector) => numberText(solver.arithmetic.centre(vector[j]), digits)),
      ['', ...parameters],
    ),
  );
  const base = method.name ?? 'method';
  const file: RungeKuttaFile = {
    format: FORMAT_VERSION,
    kind: 'runge-kutta',
    name: `${base}-embedded-${order}`,
    description: `${base} with all embedded weights of order ${order}`,
    ...(free.length > 0 && { parameters }),
    ...(constants && { constants }),
    A,
    b,
    ...(c && { c }),
    bhat,
    claims: { order: solver.order, embeddedOrder: order },
  };
  const own = free.map((j, k) => `${parameters[k]} = ${b[j]}`).join(', ');
  const notes = [
    `The conditions up to order ${order} were checked back ${digits === null ? 'exactly' : `to the rounding of the entries, which leaves ${digits} digits`}.`,
    ...(solver.order >= order ? [`Choose any member but ${own}, which is b itself.`] : []),
  ];
  return { exists: true, file, notes };
}
