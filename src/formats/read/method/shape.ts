import { isZero } from '../notation/scalar.js';

export type Row = readonly string[];
export type Rows = readonly Row[];

export function padded(row: Row, length: number): string[] {
  return Array.from({ length }, (_, index) => row[index] ?? '0');
}

/** Whether every entry from the diagonal on is zero, when the first row is row `firstRow`, from 0. */
export function isExplicit(A: readonly Row[], firstRow = 0): boolean {
  return A.every((row, i) => row.slice(i + firstRow).every(isZero));
}

/** Whether these can be the rows of an explicit method from the second on. */
export function lacksFirstRow(A: readonly Row[]): boolean {
  return A.length > 0 && !A[0].every(isZero) && isExplicit(A, 1);
}

/** The ways to list a matrix by rows, each with the length of a row, counted from 0. */
export const PACKINGS: readonly (readonly [string, (row: number, stages: number) => number])[] = [
  ['A below its diagonal', (row) => row],
  ['A with its diagonal', (row) => row + 1],
  ['all of A', (_, stages) => stages],
];
