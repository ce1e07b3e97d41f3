import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { CLI, stepsmith } from '../support/cli.js';

const reciprocal = ['--ode', "y' = -y^2", '--y0', '1'];

describe('solve', () => {
  it('prints t, y and evaluations as JSON', () => {
    const { t, y, evaluations } = stepsmith([
      'solve',
      'rk4',
      ...reciprocal,
      '--to',
      '10',
      '--step',
      '1/32',
      '--json',
    ]).json();
    expect([t.length, y.length, evaluations]).toEqual([321, 321, 1280]);
    expect(y[320][0]).toBeCloseTo(1 / 11, 8);
  });

  it('reads --from as a time and as a format, and prints CSV', () => {
    const args = [
      'solve',
      '-',
      '--ode',
      "x'' = -k",
      '--param',
      'k=2',
      '--y0',
      '0,-1',
      '--from',
      '-1',
      '--from',
      'json',
    ];
    const input = { kind: 'runge-kutta', A: [[], ['1']], b: ['1/2', '1/2'] };
    expect(stepsmith([...args, '--to', '1', '--step', '1', '--csv'], { input }).stdout).toBe(
      "t,x,x'\n-1,0,-1\n0,-2,-3\n1,-6,-5\n",
    );
  });

  it('keeps its output, and valid JSON, when the solution blows up', () => {
    const { status, stderr, json } = stepsmith([
      'solve',
      'rk4',
      ...reciprocal,
      '--to',
      '-2',
      '--rtol',
      '1e-6',
      '--json',
    ]);
    expect([status, json().failure.cause]).toEqual([1, 'blow-up']);
    expect(json().t.at(-1)).toBeCloseTo(-1, 4);
    expect(stderr).toMatch(/stopped at t = .*blows up/);
  });

  it('refuses a failing method without --force', () => {
    const args = ['solve', '-', '--problem', 'decay', '--step', '1'];
    const input = { kind: 'runge-kutta', A: [[]], b: ['1'], claims: { order: 2 } };
    expect(stepsmith(args, { input })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('--force'),
    });
    expect(stepsmith([...args, '--force'], { input }).stdout).toContain('order 1: 10 steps');
  });

  it('refuses a --from that is neither', () => {
    const { status, stderr } = stepsmith([
      'solve',
      'rk4',
      '--problem',
      'decay',
      '--step',
      '1',
      '--from',
      't0',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('neither a time nor')]);
  });

  it('streams more than its heap could hold', () => {
    const args = ['solve', 'rk4', '--ode', "y' = 1", '--y0', '0', '--to', '300000', '--step', '1', '--json'];
    const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=10', CLI, ...args], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    const { t, y } = JSON.parse(stdout);
    expect(t).toHaveLength(300_001);
    expect(t.every((time, i) => time === i && Math.abs(y[i][0] - i) < 1e-6)).toBe(true);
  });
});

describe('converge', () => {
  it('gives its verdict first, and compares several methods', () => {
    const { stdout } = stepsmith(['converge', 'rk4', 'taylor-9']);
    expect(stdout).toMatch(/^rk4: observed order [34]\.\d\d agrees with the proved order 4/);
    expect(stdout).toMatch(/taylor-9: observed order [89]\.\d\d agrees[^]*Evaluations at equal error/);
  });
});
