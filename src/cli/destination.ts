import { InputError } from '../errors.js';
import { isInput } from './commands/repair.js';

/** Markup is of no use on a terminal, and must not take the place of a method's file. */
export function requireDestination(
  output: string | undefined,
  inputs: readonly string[],
  example: string,
): void {
  if (output === undefined && process.stdout.isTTY)
    throw new InputError(`give a file with -o, as in -o ${example}`);
  if (output !== undefined && output !== '-' && inputs.some((input) => isInput(input, output)))
    throw new InputError(`-o ${output} is the input; choose another file`);
}
