import { expect, it } from 'vitest';
import { stepsmith } from '../support/cli.js';

const run = (command: string, input?: unknown) => stepsmith(command.split(' '), { input });

it('refuses x and t together as the independent variable', () => {
  const { status, stderr } = run("solve rk4 --ode y'=x*y;z'=t --y0 1,1 --to 1 --step 1");
  expect(status).toBe(2);
  expect(stderr).toContain('both t and x');
});

it.each([
  ["v'=-2*x", 'x,v\n0,1\n1,0\n', /x has no equation/],
  ['dv/dx=-2*x', 'x,v\n0,1\n1,0\n', /^$/],
  ["v'=-x*t --param x=2", 't,v\n0,1\n1,0\n', /^$/],
])('shows the independent variable of %s', (equation, stdout, note) => {
  const result = run(`solve heun-2 --ode ${equation} --y0 1 --to 1 --step 1 --csv`);
  expect(result).toMatchObject({ stdout, stderr: expect.stringMatching(note) });
});

it('says that --delta controls no error', () => {
  const command = 'solve stetter --problem decay --at 1';
  expect(run(`${command} --delta`).stderr).toContain('controls no error');
  expect(run(`${command} --rtol 1e-6`)).toMatchObject({ status: 0, stderr: '' });
});

it('suspects a --solution that the runs do not approach', () => {
  expect(run("converge rk4 --ode y'=-y --y0 1 --to 1 --solution exp(t)").stdout).toContain(
    'check --solution',
  );
});

it('asks for no more digits where a method is exact', () => {
  const { stdout } = run("converge rk4 --ode y'=3*t^2 --y0 0 --to 1");
  expect(stdout).toContain('may be exact');
  expect(stdout).not.toContain('--digits');
});

it('asks for fractions in a rounded stencil', () => {
  const { status, stderr } = run('cfl rk4 --equation advection --stencil 0.0833,-0.6667,0,0.6667,-0.0833');
  expect(status).toBe(2);
  expect(stderr).toContain('Write fractions');
});

it('warns of a parameter that no entry of a template uses', () => {
  const entries = { A: [[], ['a']], b: ['0', '1'] };
  const template = { kind: 'runge-kutta', parameters: ['z', 'a'], ...entries, claims: { order: 2 } };
  expect(run('derive --template -', template).stderr.match(/No entry depends on the parameter \w/g)).toEqual([
    'No entry depends on the parameter z',
  ]);
});

it('gives the same footnote on a tolerance in the terminal and in a report', () => {
  const rounded = run('derive gauss 2 --digits 12').stdout;
  const [footnote] = /† Holds to .*/.exec(run('check - --tol 1e-9', rounded).stdout)!;
  expect(footnote).toContain('the tolerance 1e-9');
  expect(run('report - --tol 1e-9', rounded).stdout).toContain(footnote);
});
