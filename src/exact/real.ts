import { reals, type Algebraic } from './algebraic.js';
import { decimalText, exactText } from './text.js';

/** A real number in a result. */
export interface Real {
  /** In the coefficient syntax, or null where there is no such form. */
  readonly exact: string | null;
  /** 17 correct digits, fewer when it terminates; or "Infinity" or "-Infinity". */
  readonly decimal: string;
}

export const INFINITY: Real = { exact: null, decimal: 'Infinity' };
export const NEGATIVE_INFINITY: Real = { exact: null, decimal: '-Infinity' };

/** Pass `isExact` false for a value that comes from rounded entries, whose closed form would mean nothing. */
export function toReal(x: Algebraic, isExact = true): Real {
  return { exact: isExact || reals.isZero(x) ? exactText(x) : null, decimal: decimalText(x) };
}

/** The length of an interval from 0, where undefined means that it has no end. */
export function lengthToReal(length: Algebraic | undefined, isExact = true): Real {
  return length === undefined ? INFINITY : toReal(length, isExact);
}
