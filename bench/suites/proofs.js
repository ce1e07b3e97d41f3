import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { reportTime, ROOT, timeStepsmith } from '../harness.js';

export default function run() {
  const paths = ['proofs/methods', 'proofs/papers'].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).map((file) => join(ROOT, folder, file)),
  );
  reportTime(`verify all ${paths.length} certificates`, timeStepsmith(['verify', ...paths]).seconds, 10);
}
