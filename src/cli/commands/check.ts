import { Option, type Command } from 'commander';
import { checkMethod } from '../../check/check.js';
import { atPlace } from '../../errors.js';
import { precisionFor } from '../../method/precision.js';
import { checkText } from '../../views/check.js';
import { printable } from '../../views/terminal.js';
import { loadMethod } from '../input.js';
import {
  precisionOptions,
  wholeNumber,
  withMethodFlags,
  withPrecisionFlags,
  type MethodFlags,
  type PrecisionFlags,
} from '../options.js';
import { outputStyle, print, printJson, withProgress } from '../output.js';

interface Flags extends MethodFlags, PrecisionFlags {
  readonly order?: number;
  readonly only?: 'order';
  readonly json?: boolean;
}

async function check(names: readonly string[], flags: Flags): Promise<void> {
  const options = { ...precisionOptions(flags), order: flags.order, only: flags.only };
  precisionFor(options);
  const loaded = [];
  for (const name of names) loaded.push(await loadMethod(name, flags));

  const style = outputStyle();
  const results = loaded.map(({ method, label, notes }, i) => {
    const result = atPlace(label, () =>
      withProgress(printable(label), (onProgress) => checkMethod(method, { ...options, onProgress })),
    );
    if (!flags.json) {
      print((i > 0 ? '\n' : '') + checkText(result, style, { label, notes, tolerance: flags.tol }));
      if (!result.ok) print(`\nTo look for a wrong entry: stepsmith repair ${printable(names[i])}`);
    }
    return { ...result, readAs: notes };
  });
  const failing = results.flatMap(({ ok }, i) => (ok ? [] : [printable(names[i])]));
  if (flags.json) printJson(results.length === 1 ? results[0] : results);
  else if (results.length > 1) {
    print(
      `\n${failing.length === 0 ? style.good(`All ${results.length} methods are OK.`) : style.bad(`${failing.length} of ${results.length} methods fail: ${failing.join(', ')}`)}`,
    );
  }
  if (failing.length > 0) process.exitCode = 1;
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('analyse methods and test their claims')
    .argument('<method...>', 'files, catalogue names, or - for standard input')
    .option('--order <n>', 'claim this order', wholeNumber(0, 1000))
    .addOption(new Option('--only <part>', 'skip all but this part').choices(['order']))
    .option('--json', 'print the result as JSON');
  withMethodFlags(withPrecisionFlags(command)).action(check);
}
