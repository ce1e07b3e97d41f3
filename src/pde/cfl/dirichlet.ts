/** The fastest mode of −u_xx on one mesh with Dirichlet ends. For smooth splines it lives at the ends, and no symbol shows it. */
import { InputError } from '../../errors.js';
import { overReals, reals, type Algebraic } from '../../exact/algebraic.js';
import { domainFor, wholeMultiple } from '../../exact/domain.js';
import { bareiss, interpolate, nodeAt } from '../../exact/elimination.js';
import { range } from '../../exact/field.js';
import { positiveRoots } from '../../exact/real-roots.js';
import { differentiated, dirichletSize, elementMatrix, shapesOf, type Basis } from '../basis.js';
import { PDE_LIMITS } from '../limits.js';

/** ∫ of the products of a derivative of the B-splines that vanish at the ends, row after row. */
function gramMatrix(basis: Basis, cells: number, derivative: number): Algebraic[] {
  const size = dirichletSize(basis, cells);
  const entries = range(size * size).map(() => reals.zero);
  for (const cell of range(cells)) {
    const shapes = differentiated(shapesOf(basis, cell, cells - 1 - cell), derivative);
    const first = cell * basis.multiplicity - 1;
    elementMatrix(shapes, shapes).forEach((row, a) =>
      row.forEach((entry, b) => {
        const [i, j] = [first + a, first + b];
        if (Math.min(i, j) >= 0 && Math.max(i, j) < size)
          entries[i * size + j] = reals.add(entries[i * size + j], entry);
      }),
    );
  }
  return entries;
}

/** 1/max λ for h = 1: the least root s of det(mass − s·stiffness). */
export function dirichletInverseRadius(basis: Basis, cells: number): Algebraic {
  const size = dirichletSize(basis, cells);
  if (size > PDE_LIMITS.exactUnknowns)
    throw new InputError(
      `an exact Dirichlet limit takes at most ${PDE_LIMITS.exactUnknowns} unknowns, and this mesh has ${size}`,
    );
  const whole = wholeMultiple([0, 1].flatMap((derivative) => gramMatrix(basis, cells, derivative)));
  const domain = domainFor(whole);
  const entries = whole.map(domain.from);
  const nodes = range(size + 1).map(nodeAt);
  const values = nodes.map((s) => {
    const at = (k: number): unknown =>
      domain.sub(entries[k], domain.mul(domain.fromInteger(s), entries[size * size + k]));
    return bareiss(
      domain,
      range(size).map((i) => range(size, i * size).map(at)),
    );
  });
  return positiveRoots(overReals.from(interpolate(domain, nodes, values).map(domain.toNumber)))[0];
}
