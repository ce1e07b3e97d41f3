/** Ranges, ticks and their labels. */
import { range } from '../../exact/field.js';
import { superscript } from '../../trees/notation.js';

export type Range = readonly [low: number, high: number];

export interface Axis {
  readonly label: string;
  readonly range: Range;
  /** The coordinates are the decimal logarithms of the values. */
  readonly isLogarithmic?: boolean;
}

interface Tick {
  readonly at: number;
  /** Empty for a minor tick. */
  readonly label: string;
}

/** Keeps the width of a range, and each pixel computed from it, finite. */
const LARGEST = 1e300;

export function widened([low, high]: Range, fraction: number): Range {
  const margin = (high - low) * fraction;
  return [low - margin, high + margin];
}

/** The least range with the finite values in it. One value, or none, gets a range around it. */
export function rangeOf(values: readonly number[]): Range {
  const finite = values.filter((value) => Math.abs(value) <= LARGEST);
  if (finite.length === 0) return [0, 1];
  const [low, high] = [Math.min, Math.max].map((pick) => finite.reduce((a, b) => pick(a, b)));
  if (high - low > Math.max(1e-12 * Math.abs(high), 1 / LARGEST)) return [low, high];
  const margin = Math.abs(high) > 1 / LARGEST ? Math.abs(high) / 2 : 1;
  return [low - margin, high + margin];
}

const powerText = (exponent: number): string =>
  `10${exponent < 0 ? '⁻' : ''}${superscript(Math.abs(exponent))}`;

export function numberText(value: number, digits = 14): string {
  const short = Number(value.toPrecision(digits));
  if (short === 0 || (Math.abs(short) >= 1e-6 && Math.abs(short) < 1e6))
    return String(short).replace('-', '−');
  const [mantissa, exponent] = short.toExponential().split('e');
  return `${mantissa.replace('-', '−')}×${powerText(Number(exponent))}`;
}

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const unit = 10 ** Math.floor(Math.log10(least));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
}

function multiplesIn([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return range(Math.floor(high / step + 1e-9) - first + 1, first).map((k) => k * step);
}

/** Labelled ticks are at least `spacing` apart. */
export function ticksOf({ range: [low, high], isLogarithmic }: Axis, spacing: number): Tick[] {
  const step = roundStep(spacing);
  if (!isLogarithmic) return multiplesIn([low, high], step).map((at) => ({ at, label: numberText(at) }));
  const decades = multiplesIn([low, high], Math.max(1, step)).map((at) => ({ at, label: powerText(at) }));
  const between = multiplesIn([low - 1, high], 1).flatMap((decade) =>
    range(8, 2).map((digit) => ({
      at: decade + Math.log10(digit),
      label: decades.length < 2 && [2, 5].includes(digit) ? numberText(digit * 10 ** decade) : '',
    })),
  );
  return [...decades, ...(step > 1 ? [] : between.filter(({ at }) => low <= at && at <= high))];
}
