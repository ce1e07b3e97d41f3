/** Plain text in lines and columns. */

/** A user's text on one line, with nothing that a terminal would obey. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');

/** Cells in columns two spaces apart. Numbers read best aligned to the right. */
export function columns(rows: readonly (readonly string[])[], align: 'left' | 'right' = 'left'): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, j) => (widths[j] = Math.max(widths[j] ?? 0, cell.length)));
  const pad = (cell: string, j: number): string =>
    align === 'left' ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** The items, a space apart, in lines of at most `width`. An item is never broken. */
export function filled(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < width) lines[lines.length - 1] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}

export const indented = (lines: readonly string[], indent: string): string[] =>
  lines.map((line) => (indent + line).trimEnd());

const LIST_WIDTH = 88;

/** The items with commas between them, in as few lines as will do. */
export const listLines = (items: readonly string[]): string[] =>
  filled(
    items.map((item, i) => (i + 1 < items.length ? `${item},` : item)),
    LIST_WIDTH,
  );

/** A list between `open` and `close`: on their line if it is short, else on lines of its own. */
export function bracketed(open: string, items: readonly string[], close: string, indent = '    '): string[] {
  const lines = listLines(items);
  const isShort = lines.length === 1 && open.length + lines[0].length <= LIST_WIDTH;
  return isShort ? [open + lines[0] + close] : [open, ...indented(lines, indent), close];
}

/** The rows of a matrix, each between a pair of `brackets` and followed by a comma. */
export function nestedRows(
  rows: readonly (readonly string[])[],
  brackets: string,
  indent = '    ',
): string[] {
  return rows.flatMap((row) =>
    listLines(row).map(
      (line, i, { length }) =>
        `${indent}${i === 0 ? brackets[0] : ' '}${line}${i + 1 === length ? `${brackets[1]},` : ''}`,
    ),
  );
}
