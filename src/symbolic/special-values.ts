import type { Algebraic } from '../exact/algebraic.js';
import type { Polynomial } from '../exact/polynomial.js';
import { realRoots } from '../exact/real-roots.js';
import { coefficientsIn, mainVariable, variablesOf, type Multivariate } from './multivariate.js';

/** The real zeros, in increasing order, of a polynomial in just one parameter; undefined for any other. */
export function specialValues(p: Multivariate): Algebraic[] | undefined {
  if (variablesOf(p).length !== 1) return undefined;
  return realRoots(coefficientsIn(p, mainVariable(p)) as Polynomial<Algebraic>);
}
