/** Small helpers for the document. */
import { sourceOf, tag, type Content } from '../../views/markup.js';

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;
export const field = (id: string): HTMLInputElement => byId(id);

/** The only way in which markup reaches the page. A section that holds nothing else is shown only with content. */
export function show(id: string, content: Content): void {
  const element = byId(id);
  element.innerHTML = sourceOf(content);
  element.classList.remove('stale');
  if (element.parentElement!.matches('section:not([id])')) element.parentElement!.hidden = !content;
}

export const errorHtml = (error: unknown): Content =>
  tag(
    'p',
    { class: 'verdict bad', role: 'alert' },
    (error as Error).message.replace(/^\p{Ll}(?=\p{Ll}* \p{Ll})/u, (letter) => letter.toUpperCase()),
  );

export const numberIn = (id: string): number | undefined =>
  field(id).value === '' ? undefined : field(id).valueAsNumber;

export const option = (value: string, label = value): Content => tag('option', { value }, label);

export function onSubmit(id: string, action: () => void): void {
  byId(id).addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
