// The browser build needs no Buffer, and runs in Node too.
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { Problem, linesOf, type Piece } from '../place.js';
import type { Row } from './rows.js';

/** What separates the cells, if anything but spaces does. Lines of prose have no say. */
export function guessDelimiter(text: string): string | undefined {
  const lines = linesOf(text)
    .map((line) => line.text.trim())
    .filter((line) => /\d/.test(line) && !/^#|\p{L}{2} \p{L}|\p{L}{3}[ -]\p{L}/u.test(line));
  const bare = lines.map((line) => line.replace(/"[^"]{0,5000}"|\([^()]{0,500}\)/g, '0'));
  if (bare.some((line) => line.includes('|'))) return undefined;
  const delimiter = ['\t', ';', ','].find(
    (candidate) =>
      bare.some((line) => line.slice(0, -1).includes(candidate)) ||
      (candidate === '\t' && /^\t\d/m.test(text) && !/\d +[-\d]/.test(text)),
  );
  if (!delimiter) return undefined;
  // In "0,5 0,25" the spaces separate, and the commas belong to the numbers.
  const hasTwoNumbers = (cell: string): boolean =>
    /\d +-?(?:\d{1,2}(?!\d)|\d{4})/.test(cell.replace(/\.\d{3,5}(?: \d+){1,999}/g, ''));
  return bare.some((line) => !/^\p{L}{3}/u.test(line) && line.split(delimiter).some(hasTwoNumbers))
    ? undefined
    : delimiter;
}

export function csvRows(text: string, delimiter: string): Row[] {
  let records: string[][];
  try {
    records = parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      record_delimiter: '\n',
      skip_empty_lines: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Problem(Math.max(0, text.lastIndexOf('"')), 'a quoted cell is not closed');
  }
  let position = 0;
  const located = (cell: string): Piece => {
    const content = cell.trim();
    const [front] = content.split('"', 1);
    position = Math.max(position, text.indexOf(front, position)) + front.length;
    // Spreadsheets are told to keep a cell as text by a leading apostrophe or by ="...".
    return { text: content.replace(/^['=]/, '').replace(/^"(.*)"$/, '$1'), at: position - front.length };
  };
  return records.map((record) => {
    const cells = record.map(located);
    return { cells, at: (cells.find((cell) => cell.text !== '') ?? cells[0]).at };
  });
}
