import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { ROOT } from '../support/cli.js';

test("the library's page lists just what is exported", () => {
  const rows = readFileSync(join(ROOT, 'docs/library.md'), 'utf8').match(/^\| `.*?` \|/gm)!;
  const listed = rows.flatMap((row) => [...row.matchAll(/(?:^\| |`, )`(\w+)/g)].map(([, name]) => name));
  expect(listed.sort()).toEqual(Object.keys(library).sort());
});
