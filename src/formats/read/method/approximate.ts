// Doubles only choose between layouts. No coefficient passes through one, and no verdict rests on one.
import { InputError } from '../../../errors.js';
import { parseExpression, type Expression } from '../../../exact/syntax.js';

const FUNCTIONS = new Map([
  ['sqrt', Math.sqrt],
  ['cbrt', Math.cbrt],
  ['cos', Math.cos],
  ['sin', Math.sin],
]);

function valueOf(expression: Expression): number {
  switch (expression.type) {
    case 'number':
      return Number(`${expression.mantissa}e${expression.exponent}`);
    case 'name':
      return expression.name === 'pi' ? Math.PI : NaN;
    case 'sum':
      return expression.terms.reduce(
        (sum, { negated, operand }) => sum + (negated ? -1 : 1) * valueOf(operand),
        0,
      );
    case 'product':
      return expression.factors.reduce(
        (product, { inverted, operand }) =>
          inverted ? product / valueOf(operand) : product * valueOf(operand),
        1,
      );
    case 'power':
      return valueOf(expression.base) ** valueOf(expression.exponent);
    case 'call': {
      // The last argument of root is near the root.
      const last = valueOf(expression.args[expression.args.length - 1]);
      return expression.name === 'root' ? last : (FUNCTIONS.get(expression.name)?.(last) ?? NaN);
    }
  }
}

/** Roughly the value of a coefficient, or NaN. */
export function approximate(coefficient: string): number {
  if (/^-?\d[\d.]*(?:e-?\d+)?$/.test(coefficient)) return Number(coefficient);
  // The parts of a long fraction overflow, though their quotient does not.
  const [, sign, above, below] = /^(-?)(\d+)\/(\d+)$/.exec(coefficient) ?? [];
  if (above?.length > 300) return Number(`${sign}${above}e-${below.length}`) / Number(`0.${below}`);
  try {
    return valueOf(parseExpression(coefficient));
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function approximateSum(coefficients: readonly string[]): number {
  return sumOf(coefficients.map(approximate));
}

/** Loose enough for a tableau printed to four places, or with a slip in a late digit. */
export function isNear(value: number, target: number): boolean {
  return Math.abs(value - target) < 2e-3;
}
