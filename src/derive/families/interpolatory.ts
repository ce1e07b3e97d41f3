/** Tableaus that integrate the Lagrange polynomials ℓⱼ of their nodes, over any field. */
import { range, type Field } from '../../exact/field.js';
import type { Polynomial } from '../../exact/polynomial.js';

/**
 * How A follows from the nodes: by C(s), which is collocation; by D(s); or by C(s − 1) with b₁ all down the
 * first column. The last two need the first node to be 0.
 */
export type Construction = 'C' | 'D' | 'first-column';

/** Entries are worked out only when asked for, since one exact entry may be cheap where all are not. */
export interface LazyTableau<T> {
  a(i: number, j: number): T;
  b(j: number): T;
  c(i: number): T;
}

function cached<T>(compute: (index: number) => T): (index: number) => T {
  const values: T[] = [];
  return (index) => (values[index] ??= compute(index));
}

/** `omega` vanishes at the nodes. Where it is rational, aᵢⱼ involves cᵢ and cⱼ alone and needs no splitting field. */
export function interpolatoryTableau<T>(
  field: Field<T>,
  omega: Polynomial<T>,
  node: (index: number) => T,
  construction: Construction,
): LazyTableau<T> {
  const stages = omega.length - 1;
  const c = cached(node);
  const reciprocals = range(stages).map((k) => field.inv(field.fromInteger(k + 1)));
  const powers = cached((i) => {
    const list = [field.one];
    while (list.length <= stages) list.push(field.mul(list.at(-1)!, c(i)));
    return list;
  });
  /** ω(x)/(x − cⱼ). */
  const cofactor = cached((j) => {
    const terms = [omega[stages]];
    for (let k = stages - 1; k > 0; k--) terms.unshift(field.add(omega[k], field.mul(terms[0], c(j))));
    return terms;
  });
  /** 1/ω′(cⱼ). These weights send every polynomial of degree below s − 1 to zero. */
  const barycentric = cached((j) => field.inv(field.dot(cofactor(j), powers(j))));
  const lagrange = cached((j) => cofactor(j).map((term) => field.mul(term, barycentric(j))));
  const momentsBefore = cached((i) => reciprocals.map((r, k) => field.mul(r, powers(i)[k + 1])));
  const momentsAfter = cached((i) =>
    reciprocals.map((r, k) => field.mul(r, field.sub(field.one, powers(i)[k + 1]))),
  );
  const b = cached((j) => field.dot(lagrange(j), reciprocals));
  const collocation = (i: number, j: number): T => field.dot(lagrange(j), momentsBefore(i));
  if (construction === 'C') return { a: collocation, b, c };

  const inverseWeight = cached((i) => field.inv(b(i)));
  const shift = cached((i) => field.div(field.sub(b(0), collocation(i, 0)), barycentric(0)));
  const later = (i: number, j: number): T =>
    construction === 'D'
      ? field.mul(field.mul(b(j), inverseWeight(i)), field.dot(lagrange(i), momentsAfter(j)))
      : field.add(collocation(i, j), field.mul(shift(i), barycentric(j)));
  return { a: (i, j) => (j === 0 ? b(0) : later(i, j)), b, c };
}
