import { InputError } from '../errors.js';
import { statOf } from './files.js';

/** Also through a link, or when the input is redirected from that file. */
export function isInput(argument: string, output: string): boolean {
  const [from, to] = [statOf(argument === '-' ? '/dev/stdin' : argument), statOf(output)];
  return from !== undefined && to !== undefined && to.isFile() && from.dev === to.dev && from.ino === to.ino;
}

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
