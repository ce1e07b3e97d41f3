/** A method typeset for the terminal. */
import { joinTerms } from '../exact/text.js';
import { catalogueFile } from '../method/catalogue.js';
import type { MethodFile, MultistepFile, RungeKuttaFile } from '../method/file.js';
import { columns, printable, type Style } from './terminal.js';

const typeset = (text: string): string =>
  printable(text)
    .replace(/sqrt\((\d+)\)/g, '√$1')
    .replace(/\bpi\b/g, 'π')
    .replace(/\*(?=√)/g, '');

function tableauLines({ A, b, c, bhat }: RungeKuttaFile): string[] {
  // Zeros above the diagonal are left out, as in print.
  const rows = A.map((row, i) => {
    const full = b.map((_, j) => row[j] ?? '0');
    return full.slice(0, Math.max(i, full.findLastIndex((entry) => entry !== '0') + 1));
  });
  const lines = columns(
    [...rows, b, ...(bhat ? [bhat] : [])].map((row) => row.map(typeset)),
    'right',
  );
  const nodes = c?.map(typeset) ?? [];
  const left = Math.max(0, ...nodes.map((node) => node.length));
  const drawn = lines.map((line, i) => `${(nodes[i] ?? '').padStart(left)} │ ${line}`.trimEnd());
  const rule = `${'─'.repeat(left + 1)}┼${'─'.repeat(Math.max(...lines.map((line) => line.length)) + 1)}`;
  return [...drawn.slice(0, A.length), rule, ...drawn.slice(A.length)];
}

function formula({ kind, alpha, beta }: MultistepFile): string {
  const side = (coefficients: readonly string[], symbol: string): string =>
    joinTerms(
      coefficients
        .flatMap((entry, j) => {
          const [text, value] = [typeset(entry).trim(), j === 0 ? `${symbol}[n]` : `${symbol}[n+${j}]`];
          if (text === '0') return [];
          return [
            /(?<!^|e)[+-]/i.test(text) ? `(${text}) ${value}` : `${text} ${value}`.replace(/^(-?)1 /, '$1'),
          ];
        })
        .reverse(),
    );
  return `${side(alpha, 'y')} = ${kind === 'multistep' ? 'h' : 'h²'} (${side(beta, 'f')})`;
}

function bodyLines(file: MethodFile): string[] {
  const constants = Object.entries(file.constants ?? {}).map(
    ([name, value]) => `where ${name} = ${typeset(value)}`,
  );
  if (file.kind === 'runge-kutta') return [...tableauLines(file), ...constants];
  if (file.kind !== 'predictor-corrector') return [formula(file), ...constants];
  const parts = (['predictor', 'corrector'] as const).flatMap((role) => {
    const part = file[role];
    return bodyLines(typeof part === 'string' ? catalogueFile(part) : part).map(
      (line, i) => `${(i === 0 ? role : '').padEnd(11)}${line}`,
    );
  });
  return [...parts, `mode       ${printable(file.mode ?? 'PECE')}`, ...constants];
}

export function methodText(file: MethodFile, style: Style, label: string): string {
  const claims = Object.entries(file.claims ?? {}).map(([key, value]) =>
    value === true ? key : `${key} ${value}`,
  );
  const details = Object.entries({
    parameters: file.parameters?.join(', '),
    claims: claims.join(', '),
    aliases: file.aliases?.join(', '),
    source: file.source,
  });
  const shown = details.flatMap(([key, text]) => (text ? [[key, printable(text)]] : []));
  return [
    `${style.strong(printable(file.name ?? label))}${file.description ? `: ${printable(file.description)}` : ''}`,
    '',
    ...bodyLines(file).map((line) => `  ${line}`),
    ...(shown.length > 0 ? ['', ...columns(shown).map((line) => style.faint(`  ${line}`))] : []),
  ].join('\n');
}
