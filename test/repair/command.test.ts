import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, stepsmith } from '../support/cli.js';
import { edited, known } from './support.js';

const right = { ...known('kutta-3'), b: ['2/12', '4/6', '1 / 6'] };
const slipped = JSON.stringify(edited(right, (file) => (file.A[2][0] = '1')));

test('the JSON gives the change, and -o writes the method with every other text kept', () => {
  const cwd = scratchFolder({ 'in.json': slipped });
  const run = stepsmith(['repair', 'in.json', '--json', '-o', 'out.json'], { cwd });
  expect(run.status).toBe(0);
  expect(run.json().repairs[0].changes).toMatchObject([
    { entry: 'A[3][1]', was: '1', now: { exact: '-1', decimal: '-1' } },
  ]);
  expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toEqual(right);
});

test('the input is never overwritten, not even through a link', () => {
  const cwd = scratchFolder({ 'in.json': slipped });
  symlinkSync('in.json', join(cwd, 'link.json'));
  const run = stepsmith(['repair', 'in.json', '-o', 'link.json'], { cwd });
  expect([run.status, run.stdout]).toEqual([2, '']);
  expect(run.stderr).toMatch('is the input');
  expect(readFileSync(join(cwd, 'in.json'), 'utf8')).toBe(slipped);
});

test('-o - leaves standard output to the method, and the report names the slip', () => {
  const run = stepsmith(['repair', '-', '-o', '-'], { input: slipped });
  expect(run.json()).toEqual(right);
  expect(run.stderr).toMatch('A[3][1] is 1; it should be -1 (sign).');
  expect(run.stderr).toMatch('This is kutta-3 except for A[3][1].');
});

test('a right method and a wrong label exit with 0', () => {
  expect(stepsmith(['repair', 'rk4'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching('nothing to repair'),
  });
  expect(stepsmith(['repair', 'rk4', '--order', '5'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching('label is wrong'),
  });
});

test('no repair exits with 1 and writes nothing', () => {
  const cwd = scratchFolder();
  const input = { ...known('rk4'), b: ['1/7', '2/9', '3/11', '5/13'] };
  const run = stepsmith(['repair', '-', '-o', 'out.json'], { input, cwd });
  expect(run.status).toBe(1);
  expect(existsSync(join(cwd, 'out.json'))).toBe(false);
});

test('a table rounded to four decimals is called that first, and 0.6667 is left alone', () => {
  const run = stepsmith(['repair', '-'], {
    input: '0 |\n0.5 | 0.5\n1 | -1 2\n--+--\n| 0.1667 0.6667 0.1667',
  });
  expect(run.status).toBe(1);
  expect(run.stdout).toMatch(/^.*looks rounded to 4 decimals; --tol 1e-4 accepts it, with order 3/);
  expect(run.stdout).not.toMatch('0.6666');
});
