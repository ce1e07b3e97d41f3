import { ALPHA_STEM, isFamiliar, stemOf } from '../method/roles.js';
import type { Row } from './rows.js';

/** The number in a heading such as a2 or A[i][2]. */
function columnOfA(stem: string): number {
  return Number(/^a[i[\](,]*(\d{1,3})[\])]?$/.exec(stem)?.[1]);
}

/**
 * Obeys a heading such as `c, a1, a2` or `j, alpha, beta`: the columns of A are put in the order of their
 * numbers, after all others, and columns of remarks are dropped.
 */
export function byHeading(rows: readonly Row[]): readonly Row[] {
  const stemsOf = ({ cells }: Row): string[] => cells.map(({ text }) => stemOf(text));
  const isHeading = (row: Row): boolean => {
    const stems = stemsOf(row);
    const namesColumn = stems.some((stem) => columnOfA(stem) >= 0 || ALPHA_STEM.test(stem));
    return (
      !row.drawn &&
      row.bar === undefined &&
      namesColumn &&
      stems.filter(isFamiliar).length > 1 &&
      !stems.some((stem) => /^[-\d.]/.test(stem))
    );
  };
  const start = rows.slice(0, 50).findIndex(isHeading);
  if (start < 0) return rows;
  const stems = stemsOf(rows[start]);
  const rank = (j: number): number => (columnOfA(stems[j]) >= 0 ? columnOfA(stems[j]) : -1);
  const order = [...stems.keys()]
    .filter((j) => stems[j] === '' || isFamiliar(stems[j]) || j === 0)
    .sort((first, second) => rank(first) - rank(second));
  return rows.map((row, i) => {
    if (i < start || row.drawn) return row;
    const cells = order.map((j) => row.cells[j] ?? { text: '', at: row.at });
    return { ...row, cells: [...cells, ...row.cells.slice(stems.length)] };
  });
}
