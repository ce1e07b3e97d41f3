/** The order of a linear multistep formula: ρ(eʰ) − hᵈσ(eʰ) = Σ C_q h^q. */
import { clearDenominators, rational, reals, whole, type Algebraic } from '../exact/algebraic.js';
import { range, type Field, type Ring } from '../exact/field.js';
import { factorial } from '../exact/integer.js';
import { stepsOf, type Derivative, type Formula } from './formula.js';

/** The integers with q!·C_q = Σ alpha[j]·αⱼ + Σ beta[j]·βⱼ. */
export function conditionWeights(steps: number, q: number, derivative: Derivative = 1): Formula<bigint> {
  const indices = range(steps + 1).map(BigInt);
  const falling = BigInt(derivative === 1 ? q : q * (q - 1));
  return {
    alpha: indices.map((j) => j ** BigInt(q)),
    beta: indices.map((j) => (q < derivative ? 0n : -falling * j ** BigInt(q - derivative))),
  };
}

/** q!·C_q, which needs no division. */
export function orderResidual<T>(
  ring: Ring<T>,
  formula: Formula<T>,
  q: number,
  derivative: Derivative = 1,
): T {
  const { alpha, beta } = conditionWeights(stepsOf(formula), q, derivative);
  return ring.dot(
    [...formula.alpha, ...formula.beta],
    [...alpha, ...beta].map((weight) => ring.fromInteger(weight)),
  );
}

/** C_q, for the coefficients as they are scaled. */
export function orderConstant<T>(
  field: Field<T>,
  formula: Formula<T>,
  q: number,
  derivative: Derivative = 1,
): T {
  return field.div(orderResidual(field, formula, q, derivative), field.fromInteger(factorial(q)));
}

export interface MultistepOrder {
  /** 0 when the formula is inconsistent. */
  readonly order: number;
  /** The least q with C_q ≠ 0. It is order + d for a consistent formula. */
  readonly firstNonzero: number;
  /** That C_q, with α_k = 1. */
  readonly errorConstant: Algebraic;
}

/** The order with no tolerance. The search ends, since eʰ is not algebraic over the polynomials in h. */
export function multistepOrder(formula: Formula, derivative: Derivative = 1): MultistepOrder {
  const { length } = formula.alpha;
  const integers = clearDenominators([...formula.alpha, ...formula.beta]).numerators.map(whole);
  const scaled = { alpha: integers.slice(0, length), beta: integers.slice(length) };
  for (let q = 0; ; q++) {
    const residual = orderResidual(reals, scaled, q, derivative);
    if (reals.isZero(residual)) continue;
    const errorConstant = reals.div(residual, reals.mul(scaled.alpha[length - 1], rational(factorial(q))));
    return { order: Math.max(0, q - derivative), firstNonzero: q, errorConstant };
  }
}
