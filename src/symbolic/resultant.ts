/** Elimination of one variable from two polynomials, without fractions. */
import { power } from '../exact/field.js';
import { degree, leading, type Polynomial } from '../exact/polynomial.js';
import { exactQuotient, multivariate, overMultivariate, type Multivariate } from './multivariate.js';

type InOneVariable = Polynomial<Multivariate>;

/** The remainder of leading(divisor)^(deg p − deg divisor + 1)·p. */
function pseudoRemainder(p: InOneVariable, divisor: InOneVariable): InOneVariable {
  let rest = p;
  while (rest.length >= divisor.length) {
    const factors = [leading(divisor), multivariate.neg(leading(rest))];
    const offset = rest.length - divisor.length;
    rest = rest
      .slice(0, -1)
      .map((x, i) => multivariate.dot([x, divisor[i - offset] ?? multivariate.zero], factors));
  }
  return overMultivariate.from(rest);
}

/**
 * The subresultant remainder sequence (Collins; Brown and Traub), from the one of higher degree down to a multiple
 * of the gcd. Each member is a combination of p and q with polynomial multipliers, so it vanishes where both do.
 * Also gives the resultant, up to its sign.
 */
export function subresultants(
  p: InOneVariable,
  q: InOneVariable,
): { sequence: InOneVariable[]; resultant: Multivariate } {
  const sequence = p.length < q.length ? [q, p] : [p, q];
  let [lead, principal] = [multivariate.one, multivariate.one];
  for (;;) {
    const [previous, last] = sequence.slice(-2);
    const drop = previous.length - last.length;
    const divisor = multivariate.mul(lead, power(multivariate, principal, drop));
    lead = leading(last);
    if (drop > 0)
      principal = exactQuotient(power(multivariate, lead, drop), power(multivariate, principal, drop - 1))!;
    if (degree(last) === 0) return { sequence, resultant: principal };
    const remainder = pseudoRemainder(previous, last);
    if (remainder.length === 0) return { sequence, resultant: multivariate.zero };
    sequence.push(remainder.map((term) => exactQuotient(term, divisor)!));
  }
}
