import { InputError } from '../../errors.js';

const MOST_ENTRIES = 2 ** 28;

export function storage(rows: number, width: number): Float64Array {
  if (rows * width <= MOST_ENTRIES) return new Float64Array(rows * width);
  throw new InputError(`a matrix of ${rows} rows is too large without a narrower band`);
}

/** Where a matrix may have entries. In a periodic band the diagonals wrap round the corners. */
export interface Band {
  readonly lower: number;
  readonly upper: number;
  readonly periodic?: boolean;
}

/** A square matrix of doubles: dense, banded or periodic-banded. */
export class Matrix {
  /** Absent if the matrix is dense, which a band as wide as the matrix is taken to be. */
  readonly band: Band | undefined;
  /** Stored entries per row. */
  readonly width: number;
  /** Row by row. `column` says where each entry belongs. */
  readonly data: Float64Array;

  constructor(
    readonly size: number,
    band?: Band,
  ) {
    this.band = band && band.lower + band.upper + 1 < size ? band : undefined;
    this.width = this.band ? this.band.lower + this.band.upper + 1 : size;
    this.data = storage(size, this.width);
  }

  /** The column of `data[row * width + slot]`, or −1 where a band runs off the matrix. */
  column(row: number, slot: number): number {
    const { band, size } = this;
    if (!band) return slot;
    const column = row + slot - band.lower;
    if (column >= 0 && column < size) return column;
    return band.periodic ? (column + size) % size : -1;
  }

  /** The index of an entry in `data`, or −1 outside the band. */
  indexOf(row: number, column: number): number {
    const { band, size, width } = this;
    let slot = band ? column - row + band.lower : column;
    if (band?.periodic) slot = (slot + size) % size;
    return slot >= 0 && slot < width ? row * width + slot : -1;
  }

  get(row: number, column: number): number {
    const index = this.indexOf(row, column);
    return index < 0 ? 0 : this.data[index];
  }

  add(row: number, column: number, value: number): void {
    const index = this.indexOf(row, column);
    if (index < 0) throw new RangeError(`the entry (${row}, ${column}) lies outside the band`);
    this.data[index] += value;
  }

  /** out = this × x. The two must be different arrays. */
  multiply(x: Float64Array, out: Float64Array): void {
    const { band, data, size, width } = this;
    for (let row = 0, at = 0; row < size; row++, at += width) {
      const first = band ? row - band.lower : 0;
      let sum = 0;
      if (first >= 0 && first + width <= size) {
        for (let slot = 0; slot < width; slot++) sum += data[at + slot] * x[first + slot];
      } else {
        for (let slot = 0; slot < width; slot++) {
          const column = this.column(row, slot);
          if (column >= 0) sum += data[at + slot] * x[column];
        }
      }
      out[row] = sum;
    }
  }

  forEach(visit: (row: number, column: number, value: number) => void): void {
    for (let row = 0; row < this.size; row++) {
      for (let slot = 0; slot < this.width; slot++) {
        const column = this.column(row, slot);
        if (column >= 0) visit(row, column, this.data[row * this.width + slot]);
      }
    }
  }
}

/** The narrowest band that holds both; none if either is dense. */
export function widerBand(a: Band | undefined, b: Band | undefined): Band | undefined {
  if (!a || !b) return undefined;
  return {
    lower: Math.max(a.lower, b.lower),
    upper: Math.max(a.upper, b.upper),
    periodic: a.periodic || b.periodic,
  };
}

/** The band once each unknown has become `count` neighbouring unknowns. */
export function interleavedBand(band: Band | undefined, count: number): Band | undefined {
  return band && { ...band, lower: (band.lower + 1) * count - 1, upper: (band.upper + 1) * count - 1 };
}
