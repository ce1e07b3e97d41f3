/** The coefficient syntax as LaTeX for math mode. Only plain LaTeX is used, and names stay text. */
import { parseExpression, type Expression, type Literal } from '../exact/syntax.js';

export const GREEK_LETTERS = 'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ';
export const GREEK_NAMES = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi ' +
  'omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'
).split(' ');

function wordLatex(word: string): string {
  const greek = word.length === 1 ? GREEK_NAMES[GREEK_LETTERS.indexOf(word)] : word;
  if (GREEK_NAMES.includes(greek)) return `\\${greek}`;
  if (/^([A-Za-z]|\d+)$/.test(word)) return word;
  if (/^[a-z]hat$/.test(word)) return `\\hat{${word[0]}}`;
  // A letter that LaTeX cannot set in math mode is named by its code point.
  const safe = word.replace(/[^A-Za-z0-9]/gu, (letter) =>
    letter === '_'
      ? '\\_'
      : `[${GREEK_NAMES[GREEK_LETTERS.indexOf(letter)] ?? `u${letter.codePointAt(0)!.toString(16)}`}]`,
  );
  return `\\mathit{${safe}}`;
}

/** `gamma` is γ, `a21` is a₂₁, and `a_10_3` has the subscript 10,3. */
export function nameLatex(name: string): string {
  const plain = name.normalize('NFKC');
  const [, stem, subscript] = /^(\p{L}+)((?:\d+|_[\p{L}\d]+)(?:_[\p{L}\d]+)*)$/u.exec(plain) ?? [];
  if (stem === undefined) return wordLatex(plain);
  return `${wordLatex(stem)}_{${subscript.split('_').filter(Boolean).map(wordLatex).join(',')}}`;
}

function literalLatex({ mantissa, exponent }: Literal): string {
  const digits = String(mantissa);
  if (exponent === 0) return digits;
  const withPoint = (text: string, at: number): string =>
    at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text;
  const magnitude = digits.length + exponent - 1;
  if (exponent > 0 || magnitude < -6) return `${withPoint(digits, 1)} \\times 10^{${magnitude}}`;
  const padded = digits.padStart(1 - exponent, '0');
  return withPoint(padded, padded.length + exponent);
}

const bracketed = (latex: string): string => `\\left(${latex}\\right)`;

/** Takes the minus signs out of a product, so that one can stand in front of a fraction. */
function unsigned(expression: Expression): { isNegative: boolean; rest: Expression } {
  if (expression.type === 'sum' && expression.terms.length === 1) {
    const [{ negated, operand }] = expression.terms;
    const { isNegative, rest } = unsigned(operand);
    return { isNegative: isNegative !== negated, rest };
  }
  if (expression.type !== 'product') return { isNegative: false, rest: expression };
  const parts = expression.factors.map(({ operand }) => unsigned(operand));
  return {
    isNegative: parts.filter(({ isNegative }) => isNegative).length % 2 === 1,
    rest: {
      type: 'product',
      factors: expression.factors.map((factor, i) => ({ ...factor, operand: parts[i].rest })),
    },
  };
}

function factorsLatex(factors: readonly Expression[]): string {
  if (factors.length === 1) return expressionLatex(factors[0]);
  return factors
    .map((factor) => (factor.type === 'sum' ? bracketed(expressionLatex(factor)) : expressionLatex(factor)))
    .reduce((latex, next) => `${latex}${/^(\d|\\frac)/.test(next) ? ' \\cdot ' : ' '}${next}`);
}

function unsignedLatex(expression: Expression): string {
  if (expression.type === 'sum') return bracketed(expressionLatex(expression));
  if (expression.type !== 'product') return expressionLatex(expression);
  const [above, below] = [false, true].map((side) =>
    expression.factors.filter(({ inverted }) => inverted === side).map(({ operand }) => operand),
  );
  return below.length === 0 ? factorsLatex(above) : `\\frac{${factorsLatex(above)}}{${factorsLatex(below)}}`;
}

function callLatex(name: string, args: readonly Expression[]): string {
  const inner = args.map(expressionLatex).join(',\\; ');
  if (name === 'sqrt' || name === 'cbrt') return `\\sqrt${name === 'cbrt' ? '[3]' : ''}{${inner}}`;
  const head =
    name === 'cos' || name === 'sin' ? `\\${name}` : wordLatex(name).replace('\\mathit', '\\mathrm');
  return head + bracketed(inner);
}

function expressionLatex(expression: Expression): string {
  switch (expression.type) {
    case 'number':
      return literalLatex(expression);
    case 'name':
      return nameLatex(expression.name);
    case 'call':
      return callLatex(expression.name, expression.args);
    case 'power': {
      const { base, exponent } = expression;
      const latex = expressionLatex(base);
      const isAtom = base.type === 'name' || /^[\d.]+$/.test(latex);
      return `${isAtom ? latex : bracketed(latex)}^{${expressionLatex(exponent)}}`;
    }
    default: {
      const terms = expression.type === 'sum' ? expression.terms : [{ negated: false, operand: expression }];
      const written = terms.map((term, i) => {
        const { isNegative, rest } = unsigned({ type: 'sum', terms: [term] });
        return (i === 0 ? (isNegative ? '-' : '') : isNegative ? ' - ' : ' + ') + unsignedLatex(rest);
      });
      return written.join('');
    }
  }
}

/** A text in the coefficient syntax, such as that of `exactText` or `functionText`. */
export const latexOf = (text: string): string => expressionLatex(parseExpression(text));
