/** Checks on the names and numbers in a request. */
import { InputError, quote } from '../errors.js';
import { didYouMean } from '../suggest.js';

/** Letters and digits alone, so that Schrödinger, (5.20) and DuFort-Frankel find their names. */
const keyOf = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');

export function findChoice<T extends string>(text: string, known: readonly T[]): T | undefined {
  return known.find((name) => name !== '' && keyOf(name) === keyOf(text));
}

/** The known name that a user means. `what` says what kind of name it is. */
export function requireChoice<T extends string>(what: string, text: string, known: readonly T[]): T {
  const found = findChoice(text, known);
  if (found !== undefined) return found;
  throw new InputError(
    `${quote(text)} is no ${what}.${didYouMean(text, known)} Choose from: ${known.join(', ')}.`,
  );
}

export function positive(name: string, value: number): number {
  if (value > 0 && value < Infinity) return value;
  throw new InputError(`${name} must be a positive number, not ${value}`);
}

export function wholeBetween(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}
