import { quote } from '../../../errors.js';
import { Problem, attempt, type Piece } from '../place.js';
import { joinAllGroups } from './characters.js';
import { hasLatex, plainMath } from './latex-math.js';
import { MathParser, type Node } from './parser.js';
import { applied, atom, combined, negated, type Scalar } from './scalar.js';
import { tokenize } from './tokens.js';

/** The value of a name, if it has one. */
export type Constants = (name: string, at: number) => Scalar | undefined;

export function undefinedName(name: string, at: number): Problem {
  return new Problem(
    at,
    `${quote(name)} has no value here; define it on a line of its own, as in "${name.slice(0, 20)} = 1/2"`,
  );
}

export function mathValue(node: Node, constants: Constants): Scalar {
  switch (node.type) {
    case 'number':
      return atom(node.text, node.at);
    case 'name': {
      const value = constants(node.text, node.at) ?? (node.text === 'pi' ? atom('pi', node.at) : undefined);
      if (!value) throw undefinedName(node.text, node.at);
      return value;
    }
    case 'negation':
      return negated(mathValue(node.operand, constants));
    case 'chain':
      return node.rest.reduce(
        (left, [operator, right]) => combined(left, operator, mathValue(right, constants)),
        mathValue(node.first, constants),
      );
    case 'apply': {
      // The first argument of root is a polynomial in x.
      const inner: Constants = (name, at) =>
        node.name === 'root' && name === 'x' ? atom(name, at) : constants(name, at);
      return applied(
        node.name,
        node.args.map((arg) => mathValue(arg, inner)),
        node.at,
      );
    }
    default:
      throw new Problem(node.at, 'expected a number');
  }
}

/** One coefficient as it is written on paper or in LaTeX. A problem is placed at its first character. */
export function readCoefficient({ text, at }: Piece, constants: Constants): Scalar {
  const value = attempt(() => {
    const plain = joinAllGroups(hasLatex(text) ? plainMath(text) : text);
    return mathValue(new MathParser(tokenize(plain, 'math'), 'math').whole(), constants);
  });
  if (value instanceof Problem)
    throw new Problem(at, `cannot read the entry ${quote(text)}: ${value.message}`);
  return { ...value, at };
}
