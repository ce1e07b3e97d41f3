// Bundles the library, the command and the page.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import bundleCatalogue from './bundle-catalogue.js';
import bundlePage from './bundle-page.js';

rmSync('dist/cli', { recursive: true, force: true });
bundleCatalogue();

const common = { bundle: true, format: 'esm', target: 'es2023', packages: 'external', logLevel: 'warning' };
// CommonJS starts sooner than an ES module, and only a script can have a code cache.
const command = { ...common, format: 'cjs', platform: 'node', outdir: 'dist/cli' };
await Promise.all([
  build({ ...common, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', platform: 'neutral' }),
  build({
    ...command,
    entryPoints: ['src/cli/program.ts'],
    minifyWhitespace: true,
    minifySyntax: true,
    banner: { js: '(function (require, programUrl) {' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'programUrl' },
  }),
  build({ ...command, entryPoints: ['src/cli/main.ts', 'src/cli/launch.ts'] }),
  bundlePage('dist/stepsmith.html'),
]);
// esbuild leaves other characters in regular expressions, and pure ASCII is read several times faster.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(
  'dist/cli/program.js',
  readFileSync('dist/cli/program.js', 'utf8').replace(/[\x80-\uffff]/g, escaped),
);
writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
chmodSync('dist/cli/main.js', 0o755);
execFileSync(process.execPath, ['scripts/write-code-cache.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
