import { LIMITS } from '../../../limits.js';
import type { Node } from '../notation/parser.js';
import { Problem } from '../place.js';
import type { CodeParser } from './parser.js';
import { takeNames, type Target } from './targets.js';

/** The values up to the closing slash. They are plain numbers or names, and `3*0.0` is three zeros. */
function takeValues(parser: CodeParser): Node[] {
  const values: Node[] = [];
  do {
    const copies = parser.sees('*', 1) ? Number(parser.next().text) : 1;
    parser.take('*');
    const sign = parser.take(['+', '-']);
    const { type, text, at } = parser.next();
    const operand: Node = { type: type === 'number' ? type : 'name', text, at };
    for (let count = 0; count < Math.min(copies, LIMITS.stages); count++) {
      values.push(sign === '-' ? { type: 'negation', operand, at } : operand);
    }
  } while (values.length < LIMITS.stages ** 2 && parser.take(','));
  return values;
}

/** Consumes a statement such as `data a21, a32 / 0.5, 0.75 /, b / 2*0.5 /`, and pairs its names and values. */
export function takeData(parser: CodeParser): [Target, Node | Problem][] {
  const pairs: [Target, Node | Problem][] = [];
  parser.next();
  for (let targets; (targets = takeNames(parser, '/')); parser.take(',')) {
    const values = takeValues(parser);
    const isClosed = parser.take('/') !== undefined;
    for (const [index, target] of targets.entries()) {
      const { at } = target;
      if (isClosed && targets.length === values.length) pairs.push([target, values[index]]);
      else if (isClosed && targets.length === 1) pairs.push([target, { type: 'list', rows: [values], at }]);
      else
        pairs.push([
          target,
          new Problem(at, 'this DATA statement does not give one plain value for each name'),
        ]);
    }
  }
  return pairs;
}
