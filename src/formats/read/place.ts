import { InputError } from '../../errors.js';

/** A complaint about the character at `offset` of `text`, with its line and column in front. */
export function errorAt(text: string, offset: number, message: string): InputError {
  const before = text.slice(0, offset).split(/\r\n?|\n/);
  return new InputError(`line ${before.length}, column ${before[before.length - 1].length + 1}: ${message}`);
}
