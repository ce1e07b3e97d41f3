/** From a function to its coefficients in a space. */
import { InputError } from '../errors.js';
import { range } from '../exact/field.js';
import { factorize, type LuSolver } from '../stepping/linear/lu.js';
import { Matrix } from '../stepping/linear/matrix.js';
import { HERMITE_CUBICS } from './basis.js';
import { assemble } from './operators.js';
import type { Space } from './space.js';

/** A function's value and its slope at x. */
export type Profile = (x: number) => readonly number[];

export function factorsOf(matrix: Matrix): LuSolver {
  const solver = factorize(matrix);
  if (!solver) throw new InputError('a matrix of the scheme is singular or overflows with these data');
  return solver;
}

/** x, moved by a period if that brings it into the interval. */
export const wrapped = (x: number, length: number): number =>
  x >= 0 && x <= length ? x : x - length * Math.floor(x / length);

/** The centres of the B-splines if they are smooth, and otherwise the knots. */
export function nodesOf(space: Space): number[] {
  const { cells, length } = space.mesh;
  if (space.basis.multiplicity > 1) return range(cells).map((j) => (length * j) / cells);
  return range(space.size).map((i) => wrapped(space.centreOf(i), length));
}

/** Each of the two B-splines at a knot has the value of the tangent there at its centre. */
function hermiteInterpolant(space: Space, profile: Profile): Float64Array {
  return new Float64Array(space.size).map((_, i) => {
    const centre = space.centreOf(i);
    const knot = Math.round(centre / space.h) * space.h;
    const [value, slope] = profile(Math.min(knot, space.mesh.length));
    return value + (centre - knot) * slope;
  });
}

/** How much of a profile `interpolant` reads. */
export const termsToInterpolate = ({ basis }: Space): number => (basis === HERMITE_CUBICS ? 2 : 1);

/** Matches the values at the centres of the B-splines; with Hermite cubics, the values and slopes at the knots. */
export function interpolant(space: Space, profile: Profile): Float64Array {
  if (space.basis === HERMITE_CUBICS) return hermiteInterpolant(space, profile);
  const matrix = new Matrix(space.size, space.band);
  const values = new Float64Array(space.size).map((_, i) => {
    const x = space.centreOf(i);
    // At a knot, functions that vanish there may lie outside the band.
    space.forEachAt(x, 0, (j, value) => matrix.indexOf(i, j) >= 0 && matrix.add(i, j, value));
    return profile(wrapped(x, space.mesh.length))[0];
  });
  factorsOf(matrix).solve(values);
  return values;
}

/**
 * The projection in the form ∫ a u′v′ + shift·uv, where a is 1 unless its values are given. Finite differences
 * take the values at the nodes instead.
 */
export function ellipticProjection(
  space: Space,
  profile: Profile,
  shift: number,
  a?: Float64Array,
): Float64Array {
  if (space.difference) return interpolant(space, profile);
  const [values, fluxes] = [space.points.slice(), space.points.slice()];
  space.points.forEach((x, q) => {
    const [value, slope] = profile(x);
    values[q] = value;
    fluxes[q] = (a?.[q] ?? 1) * slope;
  });
  const y = new Float64Array(space.size);
  space.load(values, 0, y, shift);
  space.load(fluxes, 1, y);
  const form = assemble(space, [
    { u: 0, v: 0, coefficient: shift },
    { u: 1, v: 1, coefficient: a ?? 1 },
  ]);
  factorsOf(form).solve(y);
  return y;
}
