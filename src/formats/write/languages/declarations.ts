import type { Matrix, Vector } from '../../../exact/matrix.js';
import { countsOf } from '../arrays.js';
import type { Sheet } from '../writer.js';

/** How a language declares each shape of constant. */
export interface Declarations {
  count(name: string, count: number): string;
  matrix(rows: Matrix<string>): string[];
  vector(name: string, entries: Vector<string>): string[];
}

/** The counts, and then each array after a blank line. */
export function declared({ method, check, literals }: Sheet, declarations: Declarations): string[] {
  const arrays = [
    ...(literals.A ? [declarations.matrix(literals.A)] : []),
    ...Object.entries(literals.vectors).map(([name, entries]) => declarations.vector(name, entries)),
  ];
  return [
    ...countsOf(method, check).map(([name, count]) => declarations.count(name, count)),
    ...arrays.flatMap((lines) => ['', ...lines]),
  ];
}
