import { LIMITS } from '../../../limits.js';
import { Problem } from '../place.js';

/** A decimal literal of any language in the coefficient syntax, with the digits that it had. */
export function decimalLiteral(digits: string, exponent: string | undefined): string {
  const mantissa = digits
    .replace(/[^\d.]/g, '')
    .replace(/^\./, '0.')
    .replace(/\.$/, '');
  return Number(exponent ?? 0) === 0 ? mantissa : `${mantissa}e${Number(exponent)}`;
}

/** The decimal digits that identify a single, double, extended or quadruple precision number. */
function roundTripDigits(hexDigits: number, isSingle: boolean): number {
  if (isSingle || hexDigits === 6) return 9;
  return hexDigits <= 13 ? 17 : hexDigits <= 16 ? 21 : 36;
}

/**
 * A hexadecimal float as a decimal. Its exact expansion would claim three times the digits that it
 * carries, so it is rounded to those that its precision would be printed with.
 */
export function hexadecimalLiteral(mantissa: string, power: string, isSingle: boolean, at: number): string {
  const [whole, fraction = ''] = mantissa.split('.');
  const exponent = Number(power) - 4 * fraction.length;
  if (Math.abs(exponent) > LIMITS.exponent || whole.length > LIMITS.literalDigits) {
    throw new Problem(at, 'this hexadecimal number is out of range');
  }
  const bits = BigInt(`0x0${whole}${fraction}`);
  if (bits === 0n) return '0';
  const exact = `${exponent < 0 ? bits * 5n ** BigInt(-exponent) : bits << BigInt(exponent)}`;
  const kept = Math.min(exact.replace(/0+$/, '').length, roundTripDigits(fraction.length, isSingle));
  const dropped = exact.length - kept;
  const unit = 10n ** BigInt(dropped);
  const digits = `${(BigInt(exact) + unit / 2n) / unit}`;
  const places = Math.max(-exponent, 0) - dropped;
  if (places <= 0) return digits + '0'.repeat(-places);
  const padded = digits.padStart(places + 1, '0');
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}
