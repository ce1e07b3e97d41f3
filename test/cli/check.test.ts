import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/cli/files.js';
import { VERSION } from '../../src/version.js';
import { ROOT, scratchFolder, stepsmith } from '../support/cli.js';
import { tableau } from '../support/tableaus.js';

test('the report gives the verdict first, with no colour in a pipe', () => {
  const { status, stdout, stderr } = stepsmith(['check', 'rk4']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^rk4: OK/);
  expect(stdout).not.toContain('\x1b');
});

test('a failing claim exits 1, and several methods give an array', () => {
  const run = stepsmith(['check', 'rk4', 'dormand-prince-5', '--order', '5', '--json']);
  expect(run.status).toBe(1);
  expect(run.json().map(({ ok }) => ok)).toEqual([false, true]);
});

test('JSON numbers are read from their digits', () => {
  const input = '{"kind": "runge-kutta", "A": [[0.4999999999999999999999999]], "b": [1]}';
  expect(stepsmith(['check', '-', '--exact', '--json'], { input }).json()).toMatchObject({
    order: 1,
    aStable: false,
  });
});

test('a legacy code page is named, since it is a guess', () => {
  const input = Buffer.from(JSON.stringify(tableau('1', '1', { name: 'Nyström' })), 'latin1');
  expect(stepsmith(['check', '-', '--json'], { input }).json()).toMatchObject({
    name: 'Nyström',
    readAs: [expect.stringContaining('windows-1252')],
  });
});

test('integer division in source code is a warning of the check', () => {
  const input = 'double a21 = 2/3;\ndouble b1 = 0.25;\ndouble b2 = 0.75;\n';
  expect(stepsmith(['check', '-', '--json'], { input }).json().warnings).toEqual([
    expect.stringContaining('integer division'),
  ]);
});

test("a name's control characters do not reach the terminal", () => {
  const { stdout } = stepsmith(['check', '-'], { input: tableau('1', '1', { name: 'a\x1b[2J\nb' }) });
  expect(stdout).toMatch(/^a \[2J b: OK/);
});

test.each([
  [['check', 'gaus-3'], undefined, /Did you mean gauss-3/],
  [['check', '-'], tableau('9^9^9', '1'), /^stepsmith: standard input: A\[1\]\[1\]: the exponent/],
  [['check', '-'], '{"A": [[1]],\n "b": [1}', /line 2/],
  [['check', '.'], undefined, /it is a folder/],
  [['check', 'rk4', '--exact', '--tol', '1e-9'], undefined, /cannot be used together/],
  [['check', 'rk4', '--order', 'four'], undefined, /whole number/],
  [['check'], undefined, /missing required argument/],
])('%j exits 2 with a message and nothing else', (args, input, message) => {
  const { status, stdout, stderr } = stepsmith(args, { input });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('show draws the tableau', () => {
  expect(stepsmith(['show', 'rk4']).stdout).toMatch(/1 │ +0 +0 +1\n.*┼.*\n +│ 1\/6 +1\/3 +1\/3 +1\/6/);
});

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
});

test('a file is replaced whole, keeps its mode and leaves no draft', () => {
  const folder = scratchFolder({ 'out.txt': 'old' });
  const path = join(folder, 'out.txt');
  chmodSync(path, 0o600);
  writeAtomically(path, 'new');
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', 0o600]);
  expect(() => writeAtomically(join(folder, 'missing/out.txt'), 'new')).toThrow(
    /cannot write .*no such file or folder/,
  );
  expect(readdirSync(folder)).toEqual(['out.txt']);
});
