import { range, type OrderedField } from './field.js';
import { identity, type Matrix, type Vector } from './matrix.js';

export type Definiteness<T> =
  /** The matrix is Σ pivot·column·columnᵀ with positive pivots, as many as its rank. */
  | { readonly isSemidefinite: true; readonly terms: readonly { pivot: T; column: Vector<T> }[] }
  /** witnessᵀ·matrix·witness is negative. */
  | { readonly isSemidefinite: false; readonly witness: Vector<T> };

/** Decides whether a symmetric matrix is positive semidefinite, by LDLᵀ with the largest pivot by `size` first. */
export function definiteness<T>(
  field: OrderedField<T>,
  matrix: Matrix<T>,
  size: (x: T) => number = () => 0,
): Definiteness<T> {
  const combine = (a: Vector<T>, factor: T, b: Vector<T>): T[] =>
    a.map((x, k) => field.dot([x, b[k]], [field.one, factor]));
  // Throughout, rest[i][j] = basis[i]ᵀ·matrix·basis[j] for the open indices.
  const rest = matrix.slice();
  const basis = identity(field, matrix.length);
  const terms = [];
  for (let open = range(matrix.length); open.length > 0;) {
    const signs = open.map((i) => field.sign(rest[i][i]));
    if (signs.includes(-1)) return { isSemidefinite: false, witness: basis[open[signs.indexOf(-1)]] };
    const positive = open.filter((_, k) => signs[k] > 0);
    if (positive.length === 0) {
      for (const i of open) {
        const j = open.find((k) => k > i && !field.isZero(rest[i][k]));
        if (j === undefined) continue;
        return {
          isSemidefinite: false,
          witness: combine(basis[i], field.fromInteger(-field.sign(rest[i][j])), basis[j]),
        };
      }
      break;
    }
    const p = positive.reduce((best, i) => (size(rest[i][i]) > size(rest[best][best]) ? i : best));
    const inverse = field.inv(rest[p][p]);
    const column = rest[p].map((x, i) => (open.includes(i) ? field.mul(x, inverse) : field.zero));
    terms.push({ pivot: rest[p][p], column });
    open = open.filter((i) => i !== p);
    for (const i of open) {
      rest[i] = combine(rest[i], field.neg(column[i]), rest[p]);
      basis[i] = combine(basis[i], field.neg(column[i]), basis[p]);
    }
  }
  return { isSemidefinite: true, terms };
}
