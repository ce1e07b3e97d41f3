import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, scratchFolder, stepsmith } from '../support/cli.js';

const HEUN = JSON.stringify({ kind: 'runge-kutta', A: [[], ['1']], b: ['1/2', '1/2'] });
const TEMPLATE = JSON.stringify({
  kind: 'runge-kutta',
  parameters: ['a'],
  A: [[], ['a']],
  b: ['0', '1'],
  claims: { order: 2 },
});
const INCONSISTENT = { kind: 'runge-kutta', A: [[]], b: ['2'] };
const read = (cwd: string, name: string) => readFileSync(join(cwd, name), 'utf8');

describe('an input is never overwritten', () => {
  it.each([
    'export m --format c -o ./m',
    'refine m -o m',
    'prove m -o link',
    'derive dense link -o m',
    'derive --template t -o t',
    'solve m --problem decay --step 1 --plot m',
  ])('by %s', (command) => {
    const cwd = scratchFolder({ m: HEUN, t: TEMPLATE });
    symlinkSync('m', join(cwd, 'link'));
    const { status, stderr } = stepsmith(command.split(' '), { cwd });
    expect([status, read(cwd, 'm'), read(cwd, 't')]).toEqual([2, HEUN, TEMPLATE]);
    expect(stderr).toContain('is the input');
  });

  it('when it came through standard input', () => {
    const cwd = scratchFolder({ m: HEUN });
    const input = openSync(join(cwd, 'm'), 'r');
    const { status } = spawnSync(process.execPath, [CLI, 'prove', '-', '-o', 'm'], { cwd, stdio: [input] });
    closeSync(input);
    expect([status, read(cwd, 'm')]).toEqual([2, HEUN]);
  });
});

describe('--json with -o', () => {
  it.each(['derive gauss 2', 'derive embedded rk4 --order 2', 'derive dense rk4', 'conditions 3'])(
    'prints what %s writes',
    (command) => {
      const cwd = scratchFolder({ out: 'old' });
      const printed = stepsmith([...command.split(' '), '--json', '-o', 'out'], { cwd }).json();
      expect(printed).toEqual(JSON.parse(read(cwd, 'out')));
    },
  );

  it("prints a template's result, and writes its method", () => {
    const cwd = scratchFolder({ t: TEMPLATE });
    const { solutions } = stepsmith(['derive', '--template', 't', '--json', '-o', 'out'], { cwd }).json();
    expect(solutions[0].values).toEqual({ a: '1/2' });
    expect(JSON.parse(read(cwd, 'out'))).toEqual(solutions[0].method);
  });

  it('describes an export', () => {
    const cwd = scratchFolder();
    const printed = stepsmith(['export', 'rk4', '--format', 'C', '--json', '-o', 'out'], { cwd }).json();
    expect(printed).toEqual({ format: 'c', fileName: 'rk4.h', warnings: [], text: read(cwd, 'out') });
  });

  it('describes a plot, which then needs a file', () => {
    const cwd = scratchFolder();
    const args = ['plot', 'euler', '--json'];
    expect(stepsmith([...args, '-o', 'e.svg'], { cwd }).json()).toEqual({ file: 'e.svg', kind: 'stability' });
    expect(read(cwd, 'e.svg')).toContain('<svg');
    expect(stepsmith(args)).toMatchObject({ status: 2, stdout: '' });
  });
});

it.each([
  'solve - --problem decay --step 1 --format json',
  'converge rk4 - --json',
  'pde schrodinger --method - --cells 8 --step 0.1 --to 1 --json',
  'export - --format c --json',
])('%s exits 1 with JSON when the method fails its check', (command) => {
  const { status, stderr, json } = stepsmith(command.split(' '), { input: INCONSISTENT });
  expect(status).toBe(1);
  expect(json()).toMatchObject({ ok: false, problems: [expect.stringMatching(/inconsistent/i)] });
  expect(stderr).toContain('--force');
  expect(stderr).not.toContain('allowFailing');
});
