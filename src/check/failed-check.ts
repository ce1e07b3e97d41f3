import { InputError } from '../errors.js';

/** A method was not exported or run, because it fails its check. */
export class FailedCheck extends InputError {
  override readonly name = 'FailedCheck';

  constructor(
    readonly problems: readonly string[],
    subject = 'the method',
  ) {
    super(`${subject} fails its check. ${problems.join(' ')}`);
  }
}
