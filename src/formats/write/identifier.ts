import { InputError, quote } from '../../errors.js';

/** Leaves room for a suffix within Fortran's 63 characters. */
const LONGEST = 40;

/** A name that every target accepts, made from the method's unless one is `given`. */
export function identifierFor(name: string | null, given?: string): string {
  if (given !== undefined) {
    if (given.length <= LONGEST && /^[a-z][a-z\d]*(?:_[a-z\d]+)*$/i.test(given)) return given;
    throw new InputError(
      `the identifier ${quote(given)} must begin with a letter, and have at most ${LONGEST} letters, digits and single underscores`,
    );
  }
  const unaccented = (name ?? '').normalize('NFKD').replace(/\p{M}/gu, '');
  const words = unaccented.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const lead = /^[a-z]/.test(words[0] ?? '') ? [] : ['method'];
  return [...lead, ...words].join('_').slice(0, LONGEST).replace(/_$/, '');
}

/** gauss_2_3 as Gauss2_3: an underscore stays only between digits. */
export const capitalised = (identifier: string): string =>
  identifier
    .replace(/(?:^|_)([a-z])/gi, (_, letter: string) => letter.toUpperCase())
    .replace(/(?<=\D)_/g, '');
