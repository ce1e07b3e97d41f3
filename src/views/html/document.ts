/** Whole HTML files, which fetch nothing. */
import { tag, type Content } from '../markup.js';

interface Page {
  readonly title: string;
  /** Trusted. */
  readonly style: string;
  /** What the Content-Security-Policy allows besides the style. */
  readonly allowed?: readonly string[];
  readonly body: Content;
}

export function documentOf({ title, style, allowed = [], body }: Page): string {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "style-src 'unsafe-inline'",
    ...allowed,
  ];
  const head = tag(
    'head',
    {},
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policy.join('; ') }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', {}, title),
    tag('style', {}, { source: style }),
  );
  return `<!doctype html>\n${tag('html', { lang: 'en' }, head, tag('body', {}, body)).source}\n`;
}
