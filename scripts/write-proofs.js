// Rewrites proofs/: a certificate for each catalogue method, and for the results of the papers.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import {
  catalogue,
  catalogueMethod,
  parseMethod,
  proveMethod,
  proveNoPredictor,
  setParameters,
  toJsonText,
} from '../dist/index.js';

const folder = new URL('../proofs/', import.meta.url);
const STETTER = 'H. J. Stetter, Stabilizing predictors for weakly unstable correctors, Math. Comp. 19 (1965)';
const DOUGALIS = 'V. A. Dougalis, Multistep-Galerkin methods for hyperbolic equations, Math. Comp. 33 (1979)';

// Stetter's (15), with a as the constant coefficient. It stabilizes Milne-Simpson for a > −3.
const threeStepPairs = {
  kind: 'predictor-corrector',
  source: STETTER,
  parameters: ['a'],
  predictor: {
    kind: 'multistep',
    alpha: ['a', '-5', '4 - a', '1'],
    beta: ['-a/3', '2 - 4*a/3', '4 - a/3', '0'],
  },
  corrector: 'milne-simpson',
};
const optimalFourStep = {
  kind: 'multistep',
  source: DOUGALIS,
  parameters: ['l'],
  alpha: ['-1', '2*l', '0', '-2*l', '1'],
  beta: ['(14 + l)/45', '(64 - 34*l)/45', '(8 - 38*l)/15', '(64 - 34*l)/45', '(14 + l)/45'],
};
const optimalSecondOrder = {
  kind: 'second-order-multistep',
  source: DOUGALIS,
  parameters: ['a'],
  alpha: ['1', '-a - 2', '2 + 2*a', '-2 - a', '1'],
  beta: ['(18 + a)/240', '(52 - 6*a)/60', '(14 - 97*a)/120', '(52 - 6*a)/60', '(18 + a)/240'],
};
const members = [
  ['stetter-15-inside', threeStepPairs, { a: '-29/10' }, { order: 4, weaklyUnstable: false }],
  ['stetter-15-outside', threeStepPairs, { a: '-31/10' }, { order: 4, weaklyUnstable: true }],
  ['dougalis-optimal-4-step', optimalFourStep, { l: '1/2' }, { order: 6, zeroStable: true }],
  ['dougalis-optimal-second-order', optimalSecondOrder, { a: '1' }, { order: 6, zeroStable: true }],
];

function certificateOf(method) {
  const { ok, problems, certificate } = proveMethod(method);
  if (!ok) throw new Error(`${method.name}: ${problems[0]}`);
  return certificate;
}

const files = [
  ...catalogue().map(({ name }) => [`methods/${name}`, certificateOf(catalogueMethod(name))]),
  ...members.map(([name, family, values, claims]) => [
    `papers/${name}`,
    certificateOf(parseMethod({ ...setParameters(family, values), name, claims })),
  ]),
  ['papers/stetter-no-3-step-predictor-of-order-4', proveNoPredictor(catalogueMethod('milne-simpson'), 3, 4)],
];
rmSync(folder, { recursive: true, force: true });
for (const part of ['methods/', 'papers/']) mkdirSync(new URL(part, folder), { recursive: true });
for (const [name, certificate] of files)
  writeFileSync(new URL(`${name}.json`, folder), `${toJsonText(certificate)}\n`);
console.log(`Wrote ${files.length} certificates.`);
