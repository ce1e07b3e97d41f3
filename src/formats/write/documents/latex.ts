import { latexOf, nameLatex } from '../../../symbolic/latex.js';
import { PARTS } from '../arrays.js';
import { commentLines } from '../header.js';
import type { Writer } from '../writer.js';
import { formulaText, printedRows, type Notation } from './drawing.js';
import { constantsOf, wholeFile, type WholeFile } from './file.js';

const COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** The header is escaped though it is a comment, so that a line of it can be moved to a caption. */
const escaped = (text: string): string =>
  text.replace(/[\\^~{}$&#%_]/g, (mark) => COMMANDS[mark] ?? `\\${mark}`);

export const NOTATION: Notation = {
  entry: latexOf,
  point: (symbol, index) => `${symbol}_{${index}}`,
  brackets: (text) => `\\left(${text}\\right)`,
  stepSquared: 'h^{2}',
};

const displayed = (lines: readonly string[]): string[] => ['\\[', ...lines, '\\]'];

function body(file: WholeFile): string[] {
  if (file.kind === 'predictor-corrector') {
    const parts = PARTS.flatMap((part) => [`${part}:`, ...body(file[part])]);
    return [...parts, `mode: ${file.mode}`];
  }
  if (file.kind !== 'runge-kutta') return displayed([formulaText(file, NOTATION)]);
  const row = (node: string, entries: readonly string[]): string =>
    `  ${[node, ...file.b.map((_, j) => (j < entries.length ? latexOf(entries[j]) : ''))].join(' & ').trimEnd()} \\\\`;
  return displayed([
    '\\renewcommand{\\arraystretch}{1.4}',
    `\\begin{array}{c|${'c'.repeat(file.b.length)}}`,
    ...printedRows(file).map((entries, i) => row(latexOf(file.c[i]), entries)),
    '  \\hline',
    row('', file.b),
    ...(file.bhat ? [row('', file.bhat)] : []),
    '\\end{array}',
  ]);
}

export const latex: Writer = {
  extension: 'tex',
  description: 'a displayed tableau or formula, which needs no package',
  write(sheet) {
    const file = wholeFile(sheet);
    const header = sheet.header.map(([label, text]) => [label, escaped(text)] as const);
    return [
      ...commentLines(header, '%'),
      ...body(file),
      ...constantsOf(file).map(([name, text]) => `where $${nameLatex(name)} = ${latexOf(text)}$`),
    ];
  },
};
