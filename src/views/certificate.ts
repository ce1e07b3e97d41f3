import type { Verification } from '../certificates/verifier/verify.js';
import { columns, printable, type Style } from './terminal.js';

export function verificationText(
  { ok, reason, statements, notCertified }: Verification,
  style: Style,
  label: string,
): string {
  const title = style.strong(printable(label));
  if (!ok) return `${title}: ${style.bad(`REFUSED: ${printable(reason!)}`)}`;
  const rows = statements.map(({ facts, within }) => {
    const entries = Object.entries(facts);
    // Of a list of properties, those that hold are enough.
    const shown = entries.filter(([, value]) => value !== false || entries.length <= 3);
    const words = shown.map(([key, value]) =>
      typeof value === 'boolean' ? `${value ? '' : 'not '}${key}` : `${key} ${value ?? '∞'}`,
    );
    return [words.join(', '), within === null ? 'exactly' : `residuals within ${printable(within)}`];
  });
  const isExact = statements.every(({ within }) => within === null);
  return [
    `${title}: ${style.good(isExact ? 'VERIFIED' : 'VERIFIED, with residual bounds for rounded entries')}`,
    ...columns(rows).map((line) => `  ${line}`),
    ...(notCertified.length > 0
      ? [style.warning(`  not certified: ${printable(notCertified.join(', '))}`)]
      : []),
  ].join('\n');
}
