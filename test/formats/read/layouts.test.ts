import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readMethodText } from '../../../src/formats/read/index.js';

const coefficient = fc.oneof(
  fc
    .tuple(fc.integer({ min: -99_999, max: 99_999 }).filter(Boolean), fc.integer({ min: 2, max: 99_999 }))
    .map((parts) => parts.join('/')),
  fc.stringMatching(/^-?[1-9]\.\d{1,40}(e-[1-9])?$/),
  fc.stringMatching(/^\([1-9] [+-] sqrt\([2-9]\)\)\/[2-9]$/),
);

/** Tableaus of arbitrary entries, so that only structure can tell the layout. */
const tableau = fc.integer({ min: 2, max: 11 }).chain((stages) => {
  const vector = fc.array(coefficient, { minLength: stages, maxLength: stages });
  return fc.record({ A: fc.array(vector, { minLength: stages, maxLength: stages }), b: vector, c: vector });
});

const rowsOf = ({ A, b, c }) => [...A.map((row, i) => [c[i], ...row]), ['', ...b]];
const assigned = ({ A, b, c }, entry, base) =>
  [
    ...A.flatMap((row, i) => row.map((value, j) => entry('a', [i + base, j + base], value))),
    ...Object.entries({ b, c }).flatMap(([name, vector]) =>
      vector.map((value, i) => entry(name, [i + base], value)),
    ),
  ].join('\n');

it.each(
  Object.entries({
    drawn: (method) =>
      rowsOf(method)
        .map(([node, ...row]) => `${node} | ${row.join('  ')}`)
        .join('\n'),
    csv: (method) => rowsOf(method).join('\n'),
    latex: (method) =>
      `\\begin{array}{c|*{${method.b.length}}{c}}${rowsOf(method)
        .map((row) => row.join(' & '))
        .join('\\\\\n')}\\end{array}`,
    matlab: ({ A, b, c }) =>
      `% Tableau\nA = [${A.map((row) => row.join(' ')).join('; ')}];\nb = [${b.join(' ')}];\nc = [${c.join('; ')}];`,
    c: (method) => assigned(method, (name, index, value) => `B->${name}[${index.join('][')}] = ${value};`, 0),
    names: (method) => assigned(method, (name, index, value) => `${name}_${index.join('_')} = ${value}`, 1),
  }),
)('keeps every digit of a tableau written as %s', (_, write) => {
  fc.assert(
    fc.property(
      tableau,
      (method) => void expect(readMethodText(write(method)).file).toEqual({ kind: 'runge-kutta', ...method }),
    ),
    { numRuns: 25 },
  );
});
