/** Layout for the terminal. */
import colours from 'picocolors';
import type { Real } from '../exact/real.js';

export { columns, printable } from '../formats/write/layout.js';

export type Style = Readonly<
  Record<'good' | 'bad' | 'warning' | 'faint' | 'strong', (text: string) => string>
>;

export function terminalStyle(useColour: boolean): Style {
  const { green, red, yellow, dim, bold } = colours.createColors(useColour);
  return { good: green, bad: red, warning: yellow, faint: dim, strong: bold };
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const LABEL_WIDTH = 22;

/** A label and its value. A false or missing row is left out. */
export type Row = readonly [label: string, value: string] | false | null | undefined;

/** A blank line, a title and rows whose values line up across sections. */
export function section(style: Style, title: string, rows: readonly Row[]): string[] {
  const lines = rows.flatMap((row) => (row ? [`  ${row[0].padEnd(LABEL_WIDTH)} ${row[1]}`.trimEnd()] : []));
  return lines.length === 0 ? [] : ['', style.strong(title), ...lines];
}

export function yesOrNo(verdict: boolean | null, reason?: string | null): string {
  const word = verdict === null ? 'undecided' : verdict ? 'yes' : 'no';
  return reason ? `${word}: ${reason}` : word;
}

/** A real with its closed form where that is short: `2*sqrt(2) ≈ 2.828427125`. */
export function realText({ exact, decimal }: Real, digits = 10): string {
  if (decimal.endsWith('Infinity')) return decimal.replace('Infinity', '∞');
  if (exact === decimal) return decimal;
  const value = Number(decimal);
  const short = value === 0 || !Number.isFinite(value) ? decimal : value.toPrecision(digits);
  if (exact === null || exact.length > 40 || exact.includes('root(')) return short;
  return decimal.length <= digits ? `${exact} = ${decimal}` : `${exact} ≈ ${short}`;
}
