// Usage: npm run bench [-- suite ...]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const all = readdirSync(new URL('suites/', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no suite ${unknown}. The suites are ${all.join(', ')}.`);
  process.exit(2);
}

if (asked.length === 1) {
  console.log(`\n${asked[0]} (Node ${process.version}, ${cpus().length} × ${cpus()[0].model})`);
  await (await import(`./suites/${asked[0]}.js`)).default();
} else {
  // Each suite gets a process, so that none inherits what the engine has learnt from another.
  for (const name of asked.length > 0 ? asked : all) {
    if (spawnSync(process.execPath, [process.argv[1], name], { stdio: 'inherit' }).status !== 0)
      process.exitCode = 1;
  }
}
