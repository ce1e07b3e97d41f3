/** Linear systems whose coefficients hold parameters. */
import type { Algebraic } from '../exact/algebraic.js';
import { range } from '../exact/field.js';
import { solveLinear, transpose, type LinearSolution, type Matrix, type Vector } from '../exact/matrix.js';
import type { Polynomial } from '../exact/polynomial.js';
import { realRoots } from '../exact/real-roots.js';
import { distinctFactors } from './factor.js';
import {
  coefficientsIn,
  mainVariable,
  multivariate,
  variablesOf,
  type Multivariate,
} from './multivariate.js';
import { overCommonDenominator, rationalFunctions, type RationalFunction } from './rational-function.js';

export interface ParametricSolution extends LinearSolution<RationalFunction> {
  /** The rows that depend on earlier ones and do not hold identically. A solution needs each residual to vanish. */
  readonly obstructions: readonly { readonly row: number; readonly residual: RationalFunction }[];
  /** Where one of these vanishes, so does a pivot or a denominator, and the system must be solved afresh. */
  readonly exceptions: readonly Multivariate[];
}

/** Solves matrix·x = rhs for general values of the parameters, leaving the last unknowns free. */
export function solveParametric(
  matrix: Matrix<RationalFunction>,
  rhs: Vector<RationalFunction>,
): ParametricSolution {
  const { zero, one, mul, inv, dot, sub, isZero } = rationalFunctions;
  const columns = transpose(matrix);
  const zeros = columns.map(() => zero);
  const dependent =
    columns.length === 0 ? range(rhs.length) : solveLinear(rationalFunctions, columns, zeros)!.free;
  // The product of the pivots is a minor, in which the zeros that come only from the order of elimination cancel.
  let minor = one;
  const watched = {
    ...rationalFunctions,
    inv: (pivot: RationalFunction) => ((minor = mul(minor, pivot)), inv(pivot)),
  };
  const solution = solveLinear(
    watched,
    matrix.map((row, i) => (dependent.includes(i) ? zeros : row)),
    rhs.map((x, i) => (dependent.includes(i) ? zero : x)),
  )!;
  const { denominator } = overCommonDenominator([...matrix.flat(), ...rhs]);
  return {
    ...solution,
    obstructions: dependent
      .map((row) => ({ row, residual: sub(dot(matrix[row], solution.particular), rhs[row]) }))
      .filter(({ residual }) => !isZero(residual)),
    exceptions: distinctFactors(multivariate.mul(minor.numerator, denominator)),
  };
}

/** The real zeros, in increasing order, of a polynomial in just one parameter; undefined for any other. */
export function specialValues(p: Multivariate): Algebraic[] | undefined {
  if (variablesOf(p).length !== 1) return undefined;
  return realRoots(coefficientsIn(p, mainVariable(p)) as Polynomial<Algebraic>);
}
