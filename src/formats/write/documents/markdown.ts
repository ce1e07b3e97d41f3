import { range } from '../../../exact/field.js';
import { printable } from '../layout.js';
import type { Writer } from '../writer.js';
import { PARTS } from '../arrays.js';
import { printedRows } from './drawing.js';
import { constantsOf, wholeFile, type WholeFile } from './file.js';

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

const escaped = (text: string): string =>
  text.replace(/[\\`*_[\]|~$<>&]/g, (mark) => ENTITIES[mark] ?? `\\${mark}`);

/** An entry with * or _ in it would turn to emphasis. It has been parsed, so it has no backtick and no bar. */
const entryCell = (text: string): string => (/[*_]/.test(text) ? `\`${printable(text)}\`` : printable(text));

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const cells = [headings, ...rows].map((row) => headings.map((_, j) => row[j] ?? ''));
  const widths = headings.map((_, j) => Math.max(3, ...cells.map((row) => row[j].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, j) => cell.padStart(widths[j])).join(' | ')} |`;
  return [cells[0], widths.map((width) => ':'.padStart(width, '-')), ...cells.slice(1)].map(line);
}

function tableOf(file: WholeFile): string[] {
  const labelled = (label: string, entries?: readonly string[]): string[][] =>
    entries ? [[label, ...entries.map(entryCell)]] : [];
  if (file.kind === 'runge-kutta') {
    const stages = printedRows(file).map((row, i) => [file.c[i], ...row].map(entryCell));
    const headings = ['c', 'A', ...file.b.slice(1).map(() => '')];
    return table(headings, [...stages, ...labelled('b', file.b), ...labelled('bhat', file.bhat)]);
  }
  const formulas =
    file.kind === 'predictor-corrector'
      ? PARTS.map((part) => ({ prefix: `${part} `, ...file[part] }))
      : [{ prefix: '', ...file }];
  const rows = formulas.flatMap(({ prefix, alpha, beta }) => [
    ...labelled(`${prefix}alpha`, alpha),
    ...labelled(`${prefix}beta`, beta),
  ]);
  return table(['j', ...range(Math.max(...formulas.map(({ alpha }) => alpha.length))).map(String)], rows);
}

export const markdown: Writer = {
  extension: 'md',
  description: 'a table in GitHub-flavoured Markdown',
  write(sheet) {
    const file = wholeFile(sheet);
    return [
      ...sheet.header.map(([label, text]) => `- ${label}: ${escaped(text)}`),
      '',
      ...tableOf(file),
      ...constantsOf(file).flatMap(([name, text]) => ['', `where \`${name} = ${printable(text)}\``]),
    ];
  },
};
