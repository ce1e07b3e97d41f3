import { commentLines } from '../header.js';
import type { Writer } from '../writer.js';
import { drawnLines } from './drawing.js';
import { wholeFile } from './file.js';

export const text: Writer = {
  extension: 'txt',
  description: 'a drawn tableau or a formula',
  write: (sheet) => [...commentLines(sheet.header, '#'), '', ...drawnLines(wholeFile(sheet))],
};
