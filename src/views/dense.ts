import type { DenseOutput } from '../derive/families/dense.js';
import { printable, type Style } from './terminal.js';

export function denseText(dense: DenseOutput, style: Style, label: string): string {
  const { name, order, digits, polynomials, freeDirections } = dense;
  const checked = digits === null ? 'exactly' : `to ${digits} digits`;
  const others =
    freeDirections.length === 0
      ? ['There is no other of this order.']
      : [
          'Every other of this order adds these vectors, times polynomials that vanish at 0 and 1:',
          ...freeDirections.map((vector) => `  (${vector.join(', ')})`),
        ];
  return [
    `${style.strong(printable(name ?? label))}: dense output of order ${order}, checked for every theta ${checked}`,
    '',
    'y(t + theta*h) ≈ y + h Σ bᵢ(theta) kᵢ, with',
    ...polynomials.map((text, i) => `  b${i + 1}(theta) = ${text}`),
    '',
    ...others,
  ].join('\n');
}
