import { checkMethod } from '../../src/check/check.js';
import { decimalText } from '../../src/exact/text.js';
import { catalogueMethod, parseMethod } from '../../src/method/parse.js';

/** A Runge-Kutta file from rows such as '1/2, 0; -1, 2'. */
export function tableau(A: string, b: string, more = {}) {
  const row = (text: string) => (text.trim() === '' ? [] : text.split(',').map((entry) => entry.trim()));
  return { kind: 'runge-kutta' as const, A: A.split(';').map(row), b: row(b), ...more };
}

export const check = (file, options = {}) =>
  checkMethod(typeof file === 'string' ? catalogueMethod(file) : parseMethod(file), options);

/** A tableau, or a catalogue name, with each entry written anew: to so many digits, or by a function of its value. */
export function rewritten(file, write) {
  const { A, b, c, bhat, claims } = typeof file === 'string' ? catalogueMethod(file) : parseMethod(file);
  const row = (entries) =>
    entries?.map(({ value }) => (typeof write === 'number' ? decimalText(value, write) : write(value)));
  return { kind: 'runge-kutta' as const, A: A.map(row), b: row(b), c: row(c), bhat: row(bhat), claims };
}
