/** Starts the bundle of program.ts from V8's code cache, which V8 ignores if another version wrote it. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const PROGRAM = join(__dirname, 'program.js');
export const CODE_CACHE = join(__dirname, 'program.cache');

export function compileProgram(): Script {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  return new Script(readFileSync(PROGRAM, 'latin1'), { filename: PROGRAM, cachedData });
}

/** The bundle is one function expression; scripts/build.js gives its parameters. */
export function startProgram(script: Script): void {
  (script.runInThisContext() as (load: NodeJS.Require, url: string) => void)(
    require,
    pathToFileURL(PROGRAM).href,
  );
}
