import { toJsonText } from '../../../method/serialise.js';
import type { Writer } from '../writer.js';
import { wholeFile } from './file.js';

/** The method file has keys of its own for these. */
const OWN_KEYS = ['Kind', 'Name', 'About', 'Source'];

export const json: Writer = {
  extension: 'json',
  description: 'a method file',
  write(sheet) {
    const fields = sheet.header.filter(([label]) => !OWN_KEYS.includes(label));
    const $comment = fields.map(([label, text]) => `${label}: ${text.replace(/\.?$/, '.')}`).join(' ');
    const { claims, ...file } = wholeFile(sheet);
    return [toJsonText({ ...file, claims, $comment })];
  },
};
