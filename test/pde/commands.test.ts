import { expect, test } from 'vitest';
import { stepsmith } from '../support/cli.js';

test('cfl gives its verdict first', () => {
  const { status, stdout } = stepsmith([
    'cfl',
    'leapfrog',
    '--equation',
    'advection',
    '--stencil',
    '-1/2,0,1/2',
  ]);
  expect(status).toBe(0);
  expect(stdout.split('\n')[0]).toBe('leapfrog on stencil: stable for τ/h < 1');
});

test('pde reads fractions and pi, and gives u and ux', () => {
  const { u, ux } = stepsmith(
    'pde fluidized-bed --cells 10 --step 1/1000 --to 1 --at 2*pi --json'.split(' '),
  ).json();
  expect(u).toBeCloseTo(8.863513e-2, 7);
  expect(ux).toBeCloseTo(5.572576e-2, 7);
});

test('a refinement study prints its order', () => {
  const { stdout } = stepsmith('pde heat --method dufort-frankel --cells 10 --levels 3'.split(' '));
  expect(stdout).toMatch(/^heat: observed order 2\.0/);
});

test('a blow-up exits 1, and bad input 2', () => {
  const unstable = stepsmith('pde heat --scheme explicit --ratio 0.8 --to 1 --at 0.5 --json'.split(' '));
  expect([unstable.status, unstable.json().u]).toEqual([1, undefined]);
  expect(stepsmith('pde heat --step fast'.split(' '))).toMatchObject({ status: 2, stdout: '' });
});
