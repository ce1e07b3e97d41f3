/** Binary floating-point formats, and literals that a compiler turns into the correctly rounded number. */
import { compare, dyadic, equals, reals, type Algebraic, type Rational } from '../../exact/algebraic.js';
import { exponentOf, powerOf, roundToBinary } from '../../exact/approximate.js';
import { parseNumber } from '../../exact/evaluate.js';
import { abs, bitLength } from '../../exact/integer.js';
import { decimalText } from '../../exact/text.js';

export const PRECISIONS = ['single', 'double', 'extended', 'quad', 'arbitrary'] as const;
export type PrecisionName = (typeof PRECISIONS)[number];

export interface Binary {
  readonly name: PrecisionName;
  readonly bits: number;
  /** The exponent of the largest number. */
  readonly highest: number;
}

const FIXED: readonly Binary[] = [
  { name: 'single', bits: 24, highest: 127 },
  { name: 'double', bits: 53, highest: 1023 },
  { name: 'extended', bits: 64, highest: 16383 },
  { name: 'quad', bits: 113, highest: 16383 },
];

/** The format of this name. An arbitrary one has the bits to tell apart all decimals of `digits` digits. */
export function binaryNamed(name: PrecisionName, digits = 0): Binary {
  const arbitrary = { name, bits: Math.ceil(digits * Math.log2(10)) + 1, highest: Infinity };
  return FIXED.find((binary) => binary.name === name) ?? arbitrary;
}

/** The decimal digits that survive being stored: 15 for a double. */
export const digitsKept = ({ bits }: Binary): number => Math.floor((bits - 1) * Math.log10(2));

/** The decimal digits that tell all of the format's numbers apart: 17 for a double. */
export const digitsNeeded = ({ bits }: Binary): number => Math.ceil(bits * Math.log10(2)) + 1;

/** x rounded to nearest, ties to even, with gradual underflow and without overflow. */
export function nearestBinary(x: Algebraic, { bits, highest }: Binary): Rational {
  const { mantissa, exponent } = roundToBinary(x, bits, 2 - highest - bits);
  return dyadic(mantissa, exponent);
}

export const overflows = (x: Algebraic, binary: Binary): boolean =>
  !reals.isZero(x) && exponentOf(x, 2) > binary.highest;

/**
 * A decimal of `digitsNeeded` digits that reads as the number nearest x, even where it is first read in a wider
 * format and then narrowed, as with Python's float32(0.1). The decimal nearest x can fall on the other side of a
 * midpoint from x; its neighbour is then taken. Units of the last digit are finer than the format, so one is found.
 */
export function decimalFor(x: Algebraic, binary: Binary): string {
  const wanted = nearestBinary(x, binary);
  if (reals.isZero(wanted)) return '0';
  const count = digitsNeeded(binary);
  const routes = FIXED.filter(({ bits }) => bits >= binary.bits);
  for (let text = decimalText(x, count); ;) {
    const value = parseNumber(text);
    if (routes.every((wider) => equals(nearestBinary(nearestBinary(value, wider), binary), wanted)))
      return text;
    const unit = powerOf(10, exponentOf(value, 10) + 1 - count);
    text = decimalText(compare(value, wanted) < 0 ? reals.add(value, unit) : reals.sub(value, unit), count);
  }
}

/** The number nearest x as a hexadecimal float, such as 0x1.5555555555555p-3. */
export function hexadecimalFor(x: Algebraic, binary: Binary): string {
  const { numerator, denominator } = nearestBinary(x, binary);
  if (numerator === 0n) return '0x0.0p+0';
  const length = bitLength(abs(numerator));
  const places = Math.ceil((binary.bits - 1) / 4);
  const fraction = ((abs(numerator) << BigInt(4 * places)) >> BigInt(length - 1)).toString(16).slice(1);
  const exponent = length - bitLength(denominator);
  return `${numerator < 0n ? '-' : ''}0x1.${fraction}p${exponent < 0 ? '' : '+'}${exponent}`;
}
