import { Option, type Command } from 'commander';
import { atPlace } from '../../errors.js';
import { PRECISIONS } from '../../formats/write/binary.js';
import { EXPORT_FORMATS, exportMethod, type ExportOptions } from '../../formats/write/index.js';
import { LIMITS } from '../../limits.js';
import { columns, printable } from '../../views/terminal.js';
import { reportingFailedCheck } from '../failed-check.js';
import { loadMethod } from '../input.js';
import {
  precisionOptions,
  wholeNumber,
  withMethodFlags,
  withPrecisionFlags,
  type MethodFlags,
  type PrecisionFlags,
} from '../options.js';
import { deliver, type OutputFlags, remark, withProgress } from '../output.js';

type Flags = MethodFlags & PrecisionFlags & ExportOptions & OutputFlags;

async function run(name: string, flags: Flags): Promise<void> {
  const { method, label } = await loadMethod(name, flags);
  const options = { ...flags, ...precisionOptions(flags), format: flags.format.toLowerCase() };
  const { text, fileName, warnings } = atPlace(label, () =>
    withProgress(printable(label), (onProgress) => exportMethod(method, { ...options, onProgress })),
  );
  for (const warning of warnings) remark(`Warning: ${printable(warning)}`);
  deliver(text, { format: options.format, fileName, warnings, text }, flags);
}

export function register(program: Command): void {
  const formats = columns(EXPORT_FORMATS.map(({ name, description }) => [`  ${name}`, description]));
  const command = program
    .command('export')
    .description('check a method and write it for a document, a language or a solver')
    .argument('<method>', 'a file, a catalogue name, or - for standard input')
    .requiredOption('--format <format>', 'one of the formats below')
    .addOption(
      new Option(
        '--precision <type>',
        'round to this floating-point type; code is double by default',
      ).choices(PRECISIONS),
    )
    .option('--digits <d>', 'round to this many significant digits', wholeNumber(1, LIMITS.literalDigits))
    .option('--hex', 'write hexadecimal floats')
    .option('--fractions', 'write exact fractions')
    .option('--identifier <name>', "the stem of the names in code, instead of the method's name")
    .option('--force', 'export a method that fails its check')
    .option('-o, --output <file>', 'write to this file')
    .option('--json', 'print the text and its warnings as JSON')
    .addHelpText('after', ['', 'Formats:', ...formats].join('\n'));
  withMethodFlags(withPrecisionFlags(command)).action(reportingFailedCheck(run, 'export'));
}
