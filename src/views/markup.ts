/** HTML, SVG and MathML, built so that a string is always text and only `tag` makes an element. */
import { printable } from './terminal.js';

export interface Markup {
  readonly source: string;
}

/** Whatever is false or missing is left out. */
export type Content = Markup | string | false | null | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** XML allows no control character, lone surrogate or non-character, even as a reference. */
function escaped(text: string): string {
  return text
    .replace(/[^\n]+/g, printable)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function sourceOf(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escaped(content);
  return 'source' in content ? content.source : content.map(sourceOf).join('');
}

const EMPTY_ELEMENTS = ['input', 'meta', 'path', 'rect'];

export function tag(name: string, attributes: Attributes, ...children: Content[]): Markup {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(String(value))}"`,
  );
  const rest = EMPTY_ELEMENTS.includes(name) ? '/>' : `>${sourceOf(children)}</${name}>`;
  return { source: `<${name}${written.join('')}${rest}` };
}
