import { LIMITS } from '../../../limits.js';
import type { RungeKuttaFile } from '../../../method/file.js';
import { isZero } from '../notation/scalar.js';
import { Problem, type Reading } from '../place.js';
import { embeddedWeights, type SecondRow } from './weights.js';

type Row = readonly string[];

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

export interface Tableau {
  readonly A: readonly Row[];
  readonly b: Row;
  readonly c?: Row;
  readonly second?: SecondRow;
}

/** The method file of a tableau whose rows are in place. The second row may be one longer than b. */
export function rungeKuttaFile({ A, b, c, second }: Tableau, at: number, reading: Reading): RungeKuttaFile {
  const stages = A.length;
  if (stages > LIMITS.stages)
    throw new Problem(at, `there are more than the limit of ${LIMITS.stages} stages`);
  if (second && second.values.length > stages) {
    reading.note(
      `There is one more entry in ${second.name} than in b, so a last stage was added at the new point (first same as last).`,
    );
    return rungeKuttaFile({ A: [...A, b], b, c: c && [...c, '1'].slice(0, stages + 1), second }, at, reading);
  }
  const file = {
    kind: 'runge-kutta' as const,
    A: A.map((row) => padded(row, stages)),
    b: padded(b, stages),
    ...(c && { c }),
  };
  if (!second) return file;
  const { bhat, note } = embeddedWeights(file.A, file.b, {
    ...second,
    values: padded(second.values, stages),
  });
  if (note) reading.note(note);
  return { ...file, bhat };
}
