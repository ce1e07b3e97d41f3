// What the benchmark suites share. A suite is a file in suites/ whose default export takes no arguments.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');
export const CORPUS = process.env.STEPSMITH_CORPUS ?? join(ROOT, '../shared/corpus');
/** Debian's own Python, which sees python3-sympy and python3-scipy. */
export const PYTHON = process.env.STEPSMITH_PYTHON ?? '/usr/bin/python3';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median wall time of a whole process, in seconds, and its last output. */
export function timeProcess(command, args, { runs = 3, input, expectStatus = 0 } = {}) {
  let stdout = '';
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    const run = spawnSync(command, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 });
    if (run.status !== expectStatus)
      throw new Error(`${command} ${args.join(' ')} failed: ${run.error ?? run.stderr}`);
    stdout = run.stdout;
    return (performance.now() - start) / 1000;
  });
  return { seconds: median(times), stdout };
}

export const timeStepsmith = (args, options) => timeProcess(process.execPath, [CLI, ...args], options);

let bareStart;
export const bareNodeSeconds = () =>
  (bareStart ??= timeProcess(process.execPath, ['-e', ''], { runs: 21 }).seconds);

/** Bundles a TypeScript file, given from the project's root, so that a suite can time code that is not public. */
export async function importSource(path) {
  const outfile = join(ROOT, 'dist/bench', `${path.replace(/\W/g, '-')}.js`);
  await build({
    entryPoints: [join(ROOT, path)],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  return import(pathToFileURL(outfile).href);
}

export const hasCorpus = () => existsSync(CORPUS);
export const hasPythonModule = (name) => spawnSync(PYTHON, ['-c', `import ${name}`]).status === 0;

export const secondsText = (seconds) =>
  seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;

/** Prints one line. `met` says whether the goal was met; leave out `goal` where there is none. */
export function report({ name, result, goal, met, baseline }) {
  const verdict = goal === undefined ? '' : `${met ? 'meets' : 'MISSES'} ${goal}`;
  console.log(
    `  ${name.padEnd(52)} ${result.padStart(10)}  ${verdict.padEnd(22)} ${baseline ?? ''}`.trimEnd(),
  );
}

/** Reports a time against a limit, both in seconds. The baseline is a bare start of Node unless given. */
export function reportTime(name, seconds, limit, baseline = `bare node ${secondsText(bareNodeSeconds())}`) {
  report({
    name,
    result: secondsText(seconds),
    goal: limit && `≤ ${secondsText(limit)}`,
    met: seconds <= limit,
    baseline,
  });
}
