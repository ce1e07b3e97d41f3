import { clearDenominators, isRational, overReals, reals, type Algebraic } from './algebraic.js';
import { makeRing, power, type Field } from './field.js';
import { degree, divide, euclid, leading, type Polynomial } from './polynomial.js';

// The largest prime whose residues multiply exactly in doubles with room for a sum.
const PRIME = 67_108_859;

const residueRing = makeRing<number>({
  zero: 0,
  one: 1,
  fromInteger: (n) => (Number(BigInt(n) % BigInt(PRIME)) + PRIME) % PRIME,
  add: (a, b) => (a + b) % PRIME,
  mul: (a, b) => (a * b) % PRIME,
  neg: (a) => (PRIME - a) % PRIME,
  isZero: (a) => a === 0,
});
const invertResidue = (a: number): number => power(residueRing, a, PRIME - 2);
const residues: Field<number> = {
  ...residueRing,
  inv: invertResidue,
  div: (a, b) => (a * invertResidue(b)) % PRIME,
};

/** A common factor over the rationals survives modulo any prime that keeps the degrees. */
function areCoprimeModuloPrime(p: Polynomial<Algebraic>, q: Polynomial<Algebraic>): boolean {
  if (![p, q].every((f) => f.length > 0 && f.every(isRational))) return false;
  const [first, second] = [p, q].map((f) =>
    clearDenominators(f).numerators.map((n) => residues.fromInteger(n as bigint)),
  );
  return leading(first) !== 0 && leading(second) !== 0 && degree(euclid(residues, first, second)) === 0;
}

/** The monic greatest common divisor. */
export function polynomialGcd(p: Polynomial<Algebraic>, q: Polynomial<Algebraic>): Polynomial<Algebraic> {
  return areCoprimeModuloPrime(p, q) ? overReals.one : euclid(reals, p, q);
}

/** The polynomial with the same roots as p, each once. */
export function squarefreePart(p: Polynomial<Algebraic>): Polynomial<Algebraic> {
  const repeated = polynomialGcd(p, overReals.derivative(p));
  return degree(repeated) === 0 ? p : divide(reals, p, repeated).quotient;
}
