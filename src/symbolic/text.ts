/** Polynomials and rational functions in the coefficient syntax. */
import { clearDenominators, isRational, rational, reals, whole } from '../exact/algebraic.js';
import { exactText, joinTerms, polynomialText } from '../exact/text.js';
import { factorise, type Factorisation } from './factor.js';
import { isConstant, termsOf, type Multivariate, type Term } from './multivariate.js';
import type { RationalFunction } from './rational-function.js';

const totalDegree = ({ powers }: Term): number => powers.reduce((total, [, exponent]) => total + exponent, 0);

/** Higher degrees first, and then the earlier names. */
function compareTerms(s: Term, t: Term): number {
  const steeper = totalDegree(t) - totalDegree(s);
  if (steeper !== 0) return steeper;
  const at = s.powers.findIndex(
    ([index, exponent], k) => index !== t.powers[k][0] || exponent !== t.powers[k][1],
  );
  return at < 0 ? 0 : s.powers[at][0] - t.powers[at][0] || t.powers[at][1] - s.powers[at][1];
}

const powerText = (base: string, exponent: number): string => (exponent === 1 ? base : `${base}^${exponent}`);

/** p multiplied out, such as `6*c2*c3 - 4*c2 - 4*c3 + 3`. */
export function multivariateText(p: Multivariate, names: readonly string[]): string {
  const terms = termsOf(p)
    .sort(compareTerms)
    .map(({ coefficient, powers }) => {
      if (powers.length === 0) return exactText(coefficient);
      const monomial = powers.map(([index, exponent]) => powerText(names[index], exponent)).join('*');
      return polynomialText([reals.zero, coefficient], monomial);
    });
  // 1 - c2 reads better than -c2 + 1, and c3 - c2 than -c2 + c3.
  const isTurned = terms.length === 2 && terms[0].startsWith('-') && !terms[1].startsWith('-');
  return joinTerms(isTurned ? terms.reverse() : terms);
}

function factorTexts({ factors }: Factorisation, names: readonly string[]): string[] {
  return factors
    .map(([factor, exponent]) => {
      const text = multivariateText(factor, names);
      return powerText(names.includes(text) ? text : `(${text})`, exponent);
    })
    .sort(
      (s, t) =>
        Number(s.startsWith('(')) - Number(t.startsWith('(')) || s.length - t.length || (s < t ? -1 : 1),
    );
}

/** A polynomial multiplied out, or a quotient in factors, such as `(2*c2 - 1)/(2*c2)`. */
export function functionText({ numerator, denominator }: RationalFunction, names: readonly string[]): string {
  if (isConstant(denominator)) return multivariateText(numerator, names);
  const [top, bottom] = [numerator, denominator].map(factorise);
  const scale = clearDenominators([reals.div(top.unit, bottom.unit)]);
  const weight = whole(scale.numerators[0]);
  const below = [
    ...(scale.denominator === 1n ? [] : [exactText(rational(scale.denominator))]),
    ...factorTexts(bottom, names),
  ];
  const above =
    top.factors.length > 0
      ? polynomialText([reals.zero, weight], factorTexts(top, names).join('*'))
      : isRational(weight)
        ? exactText(weight)
        : `(${exactText(weight)})`;
  return `${above}/${below.length === 1 ? below[0] : `(${below.join('*')})`}`;
}
