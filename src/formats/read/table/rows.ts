import type { Piece } from '../place.js';

/** A row of any kind of table, before its cells are understood. A blank cell has no text. */
export interface Row {
  readonly cells: readonly Piece[];
  readonly at: number;
  /** How many cells stand before the vertical rule, if there is just one. */
  readonly bar?: number;
  readonly isBelowRule?: boolean;
  /** Present if only white space separates the cells, so that a blank leaves none. */
  readonly drawn?: { readonly lineStart: number; readonly afterBar?: number };
}

export function trimmed({ text, at }: Piece): Piece {
  const start = text.trimStart();
  return { text: start.trimEnd(), at: at + text.length - start.length };
}

/** The pieces between the matches of a global pattern. */
export function split({ text, at }: Piece, separator: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const match of text.matchAll(separator)) {
    pieces.push({ text: text.slice(start, match.index), at: at + start });
    start = match.index + match[0].length;
  }
  return [...pieces, { text: text.slice(start), at: at + start }];
}
