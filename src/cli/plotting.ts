/** Writing pictures, for `plot` and for the `--plot` of the commands that run something. */
import { Option } from 'commander';
import { InputError, quote } from '../errors.js';
import { svgOf, type Figure } from '../views/plots/figure.js';
import { print } from './output.js';

/** Refuses a name that promises another format. */
export function svgPath(path: string): string {
  if (!/\.(?:png|pdf|eps|ps|jpe?g|gif|webp|tiff?)$/i.test(path)) return path;
  throw new InputError(
    `pictures are written as SVG, so ${quote(path)} would be misnamed; end the name in .svg`,
  );
}

export const plotOption = (subject: string): Option =>
  new Option('--plot <file>', `also draw ${subject} in this SVG file`).argParser((path) => {
    if (path === '-') throw new InputError('--plot needs a file, since the result goes to standard output');
    return svgPath(path);
  });

export const writePlot = (figures: readonly Figure[], path?: string): void =>
  print(svgOf(figures).source, path);
