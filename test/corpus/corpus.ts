import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';

export const CORPUS = process.env.STEPSMITH_CORPUS ?? join(ROOT, '../shared/corpus');
if (!existsSync(CORPUS))
  throw new Error(`There is no corpus at ${CORPUS}. Set STEPSMITH_CORPUS to its folder.`);

export const readCorpus = (path: string) => JSON.parse(readFileSync(join(CORPUS, path), 'utf8'));
