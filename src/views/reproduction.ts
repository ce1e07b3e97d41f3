import type { Cell, ReproducedTable } from '../stepping/published.js';
import type { Reproduction } from '../stepping/reproduce.js';
import { columns, type Style } from './terminal.js';

const mark = ({ agrees, corrected }: Cell): string => (!agrees ? '!' : corrected ? '*' : ' ');

function block(style: Style, title: string, rows: readonly (readonly string[])[]): string[] {
  return ['', style.strong(title), ...columns(rows, 'right').map((line) => `  ${line}`)];
}

function tableLines(
  { title, headings: [corner, ...headings], rows }: ReproducedTable,
  style: Style,
): string[] {
  return block(style, title, [
    [corner, ...headings.flatMap((heading) => [heading, 'printed  '])],
    ...rows.map(({ label, cells }) => [
      label,
      ...cells.flatMap((cell) => [cell.computed.toExponential(7), `${cell.printed} ${mark(cell)}`]),
    ]),
  ]);
}

export function reproductionText(
  { ok, tables, weakInstability: { step, times, runs } }: Reproduction,
  style: Style,
): string {
  const cells = tables.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  const corrected = cells.filter((cell) => cell.corrected).length;
  return [
    ok
      ? `${style.good('Reproduced.')} Of ${cells.length} values, ${cells.length - corrected} are as printed, to a unit in the last place.`
      : style.bad('Not reproduced: see the values marked !.'),
    `The ${corrected} marked * were printed with round-off or a misprint, and are compared with 50-digit arithmetic instead.`,
    ...tables.flatMap((table) => tableLines(table, style)),
    ...block(style, `Weak instability and its cure: relative error for y' = -y, h = 1/${1 / step}`, [
      ['x', ...runs.map(({ method }) => method)],
      ...times.map((t, i) => [String(t), ...runs.map(({ errors }) => errors[i].toExponential(3))]),
      [
        '',
        ...runs.map(
          ({ oscillates, agrees }) => (oscillates ? 'oscillates' : 'smooth') + (agrees ? '' : ' !'),
        ),
      ],
    ]),
  ].join('\n');
}
