/** A check in words, before it is laid out for a terminal or a page. */
import type { Findings } from '../check/result.js';
import type { Row } from './terminal.js';

export interface Report {
  /** The headline, a few words each. */
  readonly facts: readonly string[];
  /** A section with no rows is left out. */
  readonly sections: readonly (readonly [title: string, rows: readonly Row[]])[];
}

export const TOLERANCE_MARK = '†';

/** Marks the values of keys that rest on a tolerance. A tolerance only ever turns a no into a yes. */
export function toleranceMarker(
  restsOnTolerance: readonly string[],
): (key: string, text: string, holds?: boolean) => string {
  return (key, text, holds = true) =>
    holds && restsOnTolerance.includes(key) ? `${text} ${TOLERANCE_MARK}` : text;
}

export function orderText({
  order,
  exactOrder,
  digits,
}: Pick<Findings, 'order' | 'exactOrder' | 'digits'>): string {
  if (order === 0) return '0: inconsistent';
  return digits === null
    ? `${order}, exactly`
    : `${order}, to ${digits} digits (${exactOrder} with no tolerance) ${TOLERANCE_MARK}`;
}
