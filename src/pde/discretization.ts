/** From the name of a space, or a user's stencil, to what it stands for. */
import { atPlace, InputError, quote } from '../errors.js';
import { reals } from '../exact/algebraic.js';
import { NumberField } from '../exact/number-field.js';
import { didYouMean } from '../suggest.js';
import { HERMITE_CUBICS, smoothSplines, wintherPair, type Basis } from './basis.js';
import { PDE_LIMITS } from './limits.js';
import {
  differenceOn,
  parseStencil,
  requireConsistent,
  type Difference,
  type SpaceDerivative,
} from './stencil.js';

export interface SpaceRequest {
  /** linear, quadratic, cubic, spline-N, hermite, winther-N, central, central-N, upwind or upwind-N. */
  readonly space?: string;
  /** Weights for h·u_x or h²·u_xx, in place of a named space. */
  readonly stencil?: string;
  /** The left-hand side of a compact stencil. */
  readonly mass?: string;
}

export interface Discretization {
  readonly name: string;
  readonly basis: Basis;
  /** For finite differences, whose values at the nodes are joined by straight lines. */
  readonly difference?: Difference;
}

export const SPACE_NAMES =
  'linear, quadratic, cubic, spline-N, hermite, central, central-N, upwind, upwind-N, winther-N';

const LINEAR = smoothSplines(2);
const ALIASES = new Map([
  ['linear', 'spline-2'],
  ['quadratic', 'spline-3'],
  ['cubic', 'spline-4'],
  ['quartic', 'spline-5'],
  ['quintic', 'spline-6'],
  ['central', 'central-2'],
  ['upwind', 'upwind-1'],
  ['winther', 'winther-2'],
]);

function named(text: string, derivative: SpaceDerivative): Discretization {
  const word = text
    .trim()
    .toLowerCase()
    .replace(/[\s_-](splines?|cubics?|differences?)$/, '');
  if (word === 'hermite') return { name: word, basis: HERMITE_CUBICS };
  const [, family, digits] =
    /^(spline|central|upwind|winther)s?[\s:-]?(\d+)$/.exec(ALIASES.get(word) ?? word) ?? [];
  if (!family) {
    const hint = didYouMean(word, [...ALIASES.keys(), 'hermite']);
    throw new InputError(`unknown space ${quote(text)}.${hint} The spaces are ${SPACE_NAMES}.`);
  }
  const order = Number(digits);
  const name = `${family}-${order}`;
  const least = family === 'upwind' ? 1 : 2;
  if (order < least || order > PDE_LIMITS.order)
    throw new InputError(`in ${family}-N, the order N must be from ${least} to ${PDE_LIMITS.order}`);
  if (family === 'spline') return { name, basis: smoothSplines(order) };
  if (family === 'winther') return { name, basis: wintherPair(order).trial };
  if (family === 'central' && order % 2 === 1)
    throw new InputError(`central differences have an even order, not ${order}`);
  if (family === 'upwind' && derivative === 2)
    throw new InputError('upwind differences are for advection, and this equation has u_xx');
  const left = (order >> 1) + (family === 'upwind' ? 1 : 0);
  return { name, basis: LINEAR, difference: differenceOn(left, order - left, derivative) };
}

export function discretizationOf(
  { space, stencil, mass }: SpaceRequest,
  derivative: SpaceDerivative,
): Discretization {
  if (stencil === undefined) {
    if (mass !== undefined) throw new InputError('--mass needs --stencil');
    if (space === undefined) throw new InputError(`give --space (${SPACE_NAMES}) or --stencil`);
    return named(space, derivative);
  }
  if (space !== undefined && space !== 'stencil') throw new InputError('give --space or --stencil, not both');
  const field = new NumberField();
  const difference = {
    weights: atPlace('--stencil', () => parseStencil(stencil, field)),
    mass: mass === undefined ? [reals.one] : atPlace('--mass', () => parseStencil(mass, field)),
  };
  requireConsistent(difference, derivative);
  return { name: 'stencil', basis: LINEAR, difference };
}
