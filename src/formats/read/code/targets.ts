import type { Node } from '../notation/parser.js';
import { Problem, attempt } from '../place.js';
import type { CodeParser } from './parser.js';

/** The left side of an assignment. */
export interface Target {
  readonly name: string;
  readonly at: number;
  /** The `B` of `B->A`. */
  readonly owner?: string;
  readonly subscripts?: readonly Node[];
  readonly square: boolean;
  /** Whether a type comes first, so that subscripts may be sizes. */
  readonly isDeclared: boolean;
  readonly operator: string;
}

const ASSIGNING = ['=', ':=', '<-', '=>', '+=', '-=', '*=', '/=', '<<', '≈'];
const DECLARING = /^(?:const|let|var|static|readonly|mut)$/;
const PYTHON_TYPE = /^(?:float|int|j?np|numpy|[lL]ist|[tT]uple|Final|ClassVar|NDArray|Sequence)$/;

/** Steps over the type in `A: [[f64; 4]; 4] =` or `a21::T =`. */
function skipAnnotation(parser: CodeParser, isAnnounced: boolean): void {
  const isAnnotated = parser.sees(':')
    ? isAnnounced || PYTHON_TYPE.test(parser.peek(1).text)
    : parser.sees('::') && parser.language === 'julia';
  for (let ahead = 1; isAnnotated && ahead < 60 && !parser.peek(ahead).startsLine; ahead++) {
    if (!parser.sees('=', ahead)) continue;
    parser.position += ahead;
    return;
  }
}

function parseTarget(parser: CodeParser, structure: string): Target | undefined {
  const { type, text, at, startsLine } = parser.peek();
  const before = parser.tokens[parser.position - 1];
  const start = parser.position;
  let name = text;
  // Boost gives each row a class, whose constructor assigns to (*this)[j].
  if (parser.sees('(') && parser.sees('*', 1) && parser.peek(2).text === 'this') {
    parser.position += 4;
    name = structure;
  } else if (type === 'name') name = parser.qualifiedName();
  else if (type === 'string') parser.next();
  else return undefined;
  const owner = parser.position > start + 1 ? text : undefined;
  const square = parser.sees('[');
  const subscripts = parser.peek().startsLine ? undefined : parser.subscripts();
  skipAnnotation(parser, DECLARING.test(before?.text ?? ''));
  const isDeclared = !startsLine && (before.type === 'name' || ['::', '>', '*', ','].includes(before.text));
  const isBraceInitialised =
    parser.language === 'c' &&
    isDeclared &&
    parser.sees('{') &&
    /^(?:[-+{]|[\d.]+)/.test(parser.peek(1).text);
  const isKey = parser.sees(':') && (startsLine || ['{', ',', ';'].includes(before.text));
  const operator = isBraceInitialised ? '=' : isKey ? parser.next().text : parser.take(ASSIGNING);
  if (operator === undefined) return undefined;
  return { name, at, owner, subscripts, square, isDeclared, operator };
}

/** Consumes a target and its operator if they are next. `structure` is the class that is being defined. */
export function takeTarget(parser: CodeParser, structure: string): Target | undefined {
  const start = parser.position;
  const target = attempt(() => parseTarget(parser, structure));
  if (target && !(target instanceof Problem)) return target;
  parser.position = start;
  return undefined;
}

/** Consumes `a, b, c` if it is next and `closing` follows it. */
export function takeNames(parser: CodeParser, closing: string): Target[] | undefined {
  const start = parser.position;
  const targets: Target[] = [];
  attempt(() => {
    do {
      const { type, at } = parser.peek();
      if (type !== 'name') return;
      const name = parser.qualifiedName();
      const square = parser.sees('[');
      targets.push({ name, at, square, subscripts: parser.subscripts(), isDeclared: false, operator: '=' });
    } while (targets.length < 200 && parser.take(','));
  });
  if (targets.length > 0 && parser.take(closing)) return targets;
  parser.position = start;
  return undefined;
}
