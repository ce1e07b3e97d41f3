/** Exact stencils: those of a Galerkin space, of difference formulas, and of a user's text. */
import { InputError, quote } from '../errors.js';
import { absolute, compare, equals, rational, reals, type Algebraic } from '../exact/algebraic.js';
import { parseNumber } from '../exact/evaluate.js';
import { range, sum } from '../exact/field.js';
import { solveLinear } from '../exact/matrix.js';
import type { NumberField } from '../exact/number-field.js';
import { exactText } from '../exact/text.js';
import { splitList } from '../stepping/expressions/translate.js';
import { differentiated, elementMatrix, shapesOf, type Basis } from './basis.js';
import { PDE_LIMITS } from './limits.js';

/** The weights of the points −R to R. */
export type Stencil = readonly Algebraic[];
/** Which derivative in x is discretized. */
export type SpaceDerivative = 1 | 2;

/** Σ mass[j] v_j = Σ weights[j] u_j, where v is h·u_x or h²·u_xx. */
export interface Difference {
  readonly weights: Stencil;
  readonly mass: Stencil;
}

export const reachOf = (stencil: Stencil): number => stencil.length >> 1;

export const widened = (stencil: Stencil, reach: number): Stencil =>
  range(2 * reach + 1, reachOf(stencil) - reach).map((j) => stencil[j] ?? reals.zero);

/** The stencils of (u, v), (u′, v) or −(u′, v′). Entry [p][q] couples unknown p of a cell with the unknowns q. */
export function galerkinStencils(basis: Basis, derivative: 0 | SpaceDerivative): Stencil[][] {
  const { order, multiplicity } = basis;
  const shapes = shapesOf(basis);
  const element = elementMatrix(
    differentiated(shapes, derivative === 2 ? 1 : 0),
    differentiated(shapes, Math.min(derivative, 1)),
  );
  const cellOf = (index: number): number => Math.floor(index / multiplicity);
  const reach = cellOf(order - 1);
  const blocks = range(multiplicity).map(() =>
    range(multiplicity).map(() => range(2 * reach + 1).map(() => reals.zero)),
  );
  element.forEach((row, a) =>
    row.forEach((entry, b) => {
      const stencil = blocks[a % multiplicity][b % multiplicity];
      const at = reach + cellOf(b) - cellOf(a);
      stencil[at] = (derivative === 2 ? reals.sub : reals.add)(stencil[at], entry);
    }),
  );
  return blocks;
}

/** The formula of highest order on the points from −left to right, where left ≥ right. */
export function differenceOn(left: number, right: number, derivative: SpaceDerivative): Difference {
  const points = range(left + right + 1, -left);
  const { particular } = solveLinear(
    reals,
    points.map((_, power) => points.map((j) => rational(BigInt(j) ** BigInt(power)))),
    points.map((_, power) => rational(power === derivative ? derivative : 0)),
  )!;
  return { weights: range(2 * left + 1).map((j) => particular[j] ?? reals.zero), mass: [reals.one] };
}

function requireReach(reach: number): void {
  if (reach > PDE_LIMITS.stencilReach)
    throw new InputError(`a stencil may reach at most ${PDE_LIMITS.stencilReach} points to each side`);
}

/** Reads the weights of the points −R to R, as `-1/2, 0, 1/2`; or points with their weights, as `-1:-1, 0:1`. */
export function parseStencil(text: string, field: NumberField): Stencil {
  const items = /[,;]/.test(text) ? splitList(text) : splitList(text)[0].split(/\s+/);
  if (!text.includes(':')) {
    requireReach(items.length >> 1);
    if (items.length % 2 === 1) return items.map((item) => parseNumber(item, field));
    throw new InputError(
      `${items.length} weights have no centre. Give an odd number of them, or name the points, as in "-1:-1, 0:1"`,
    );
  }
  const weights = new Map<number, Algebraic>();
  for (const item of items) {
    const [, point, weight] = /^([+-]?\d+)\s*:(.*)$/s.exec(item) ?? [];
    if (point === undefined) throw new InputError(`write ${quote(item)} as point:weight, such as -1:1/2`);
    requireReach(Math.abs(Number(point)));
    if (weights.has(Number(point))) throw new InputError(`the point ${point} is given twice`);
    weights.set(Number(point), parseNumber(weight, field));
  }
  const reach = Math.max(...[...weights.keys()].map(Math.abs));
  return range(2 * reach + 1, -reach).map((j) => weights.get(j) ?? reals.zero);
}

const WRITE_FRACTIONS = 'Stencils are taken exactly. Write fractions in place of rounded decimals';
const mayBeRounding = (error: Algebraic): boolean => compare(absolute(error), rational(1, 100)) < 0;

/** A wrong sign or scale would give a limit for some other equation. */
export function requireConsistent({ weights, mass }: Difference, derivative: SpaceDerivative): void {
  const moment = (power: number): Algebraic =>
    reals.dot(
      weights,
      weights.map((_, j) => rational((j - reachOf(weights)) ** power)),
    );
  const wanted = derivative === 1 ? 'h·u_x' : 'h²·u_xx';
  const total = sum(reals, mass);
  if (reals.isZero(total)) throw new InputError('the weights of the mass stencil sum to 0');
  if (!reals.isZero(moment(0)))
    throw new InputError(`the stencil's weights sum to ${exactText(moment(0))}, not 0. ${WRITE_FRACTIONS}`);
  if (derivative === 2 && !reals.isZero(moment(1)))
    throw new InputError(
      mayBeRounding(moment(1))
        ? `the stencil's first moment is ${exactText(moment(1))}, not 0. ${WRITE_FRACTIONS}`
        : `the stencil approximates a first derivative, and this equation needs ${wanted}`,
    );
  const factor = reals.div(moment(derivative), reals.mul(total, rational(derivative)));
  if (equals(factor, reals.one)) return;
  const rescaling = equals(absolute(factor), reals.one) ? 'Change its sign' : 'Divide it by that';
  const remedy = mayBeRounding(reals.sub(factor, reals.one)) ? WRITE_FRACTIONS : rescaling;
  throw new InputError(
    reals.isZero(factor)
      ? `the stencil approximates a higher derivative, and this equation needs ${wanted}`
      : `the stencil approximates ${wanted} times ${exactText(factor)}. ${remedy}`,
  );
}
