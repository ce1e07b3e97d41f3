import { readJsonMethod, type ReadMethod } from './json-method.js';
import { InputError, quote } from '../../errors.js';

export { decodeText } from './decode.js';
export { readJson } from './json.js';
export type { ReadMethod };

export const INPUT_FORMATS: readonly string[] = ['json'];

export function readMethodText(text: string, options: { from?: string } = {}): ReadMethod {
  if (options.from !== undefined && !INPUT_FORMATS.includes(options.from)) {
    throw new InputError(`unknown input format ${quote(options.from)}`);
  }
  return readJsonMethod(text);
}
