import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tableauTemplate, TEMPLATES } from '../derive/templates/examples.js';
import { scratchFolder, stepsmith } from '../support/cli.js';

const derive = (input, ...flags) => stepsmith(['derive', '--template', '-', ...flags], { input });

describe('derive --template', { timeout: 120_000 }, () => {
  it('prints a family that check takes, whole or by member', () => {
    const { stdout, stderr } = derive(TEMPLATES.twoStage);
    expect(stderr).toContain('excluded: c2 = 0');
    const [family, member] = stepsmith(['check', '-', 'rk4', '--json'], { input: stdout }).json();
    expect([family.parameters, family.order, member.order]).toEqual([['c2'], 2, 4]);
    expect(stepsmith(['check', '-', '--set', 'c2=2/3', '--json'], { input: stdout }).json()).toMatchObject({
      ok: true,
      order: 2,
    });
  });

  it('prints several methods as an array, and any one of them on request', () => {
    const template = tableauTemplate(2, 'sdirk', { order: 3 });
    const both = derive(template).json();
    expect(both.map(({ A }) => A[0][0])).toEqual(['1/2 - sqrt(3)/6', '1/2 + sqrt(3)/6']);
    const path = join(scratchFolder(), 'second.json');
    derive(template, '--solution', '2', '-o', path);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(both[1]);
    expect(derive(template, '--solution', '3')).toMatchObject({ status: 2, stdout: '' });
  });

  it('exits 1 and prints no file when there is no solution', () => {
    expect(derive(TEMPLATES.threeStagesOrderFour)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^No solution/),
    });
    expect(derive(TEMPLATES.threeStagesOrderFour, '--json').json().status).toBe('no solution');
  });
});

describe('check on a family', () => {
  it('says where a claim holds', () => {
    const input = {
      kind: 'runge-kutta',
      parameters: ['theta'],
      A: [['theta']],
      b: [1],
      claims: { aStable: true },
    };
    expect(stepsmith(['check', '-'], { input })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('exactly for theta ≥ 1/2'),
    });
  });
});

describe('conditions', { timeout: 120_000 }, () => {
  const conditions = (line) => stepsmith(['conditions', ...line.split(' ')]);

  it('prints text, LaTeX and JSON', () => {
    expect(conditions('3').stdout).toContain('bᵀAc = 1/6');
    expect(conditions('--steps 1 --order 2 --format latex').stdout).toContain(
      '\\frac{\\alpha_{1}}{2} - \\beta_{1} = 0',
    );
    expect(conditions('--order 4 --assume B(4),C(2) --json').json().conditions).toMatchObject([
      { label: 'bᵀAc²', density: 12 },
    ]);
  });

  it.each([
    ['--steps 2 --stages 2', /--stages does not apply/],
    ['--assume E2', /B4,C2,D1/],
  ])('refuses %s', (line, message) =>
    expect(conditions(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
  );
});
