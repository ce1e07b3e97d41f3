// Bundles the library, the command and the page. Bundling keeps the command's start close to that of Node itself.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import bundleCatalogue from './bundle-catalogue.js';
import bundlePage from './bundle-page.js';

rmSync('dist/cli', { recursive: true, force: true });
bundleCatalogue();

const common = { bundle: true, format: 'esm', target: 'es2023', packages: 'external', logLevel: 'warning' };
await Promise.all([
  build({ ...common, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', platform: 'neutral' }),
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist/cli',
    platform: 'node',
    splitting: true,
  }),
  bundlePage('dist/stepsmith.html'),
]);
chmodSync('dist/cli/main.js', 0o755);
