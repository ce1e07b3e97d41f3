import { describe, expect, it } from 'vitest';
import { reproduce } from '../../src/stepping/reproduce.js';
import { stepsmith } from '../support/cli.js';

const { ok, tables, weakInstability } = reproduce();
const column = (table, index) => tables[table].rows.map(({ cells }) => cells[index].computed);

describe('the published experiments', () => {
  it.each([
    [1, [3.5713611e-2, 1.2462544e-3, 6.4004146e-5, 3.6728337e-6, 2.204507e-7, 1.3507823e-8]],
    [3, [1.4522339e-3, 9.6791673e-5, 5.6572445e-6, 3.337066e-7, 2.0103144e-8, 1.2306337e-9]],
  ])("give the corrected errors of Stetter's scheme at x = 10 (%#)", (table, expected) => {
    column(table, 0).forEach((value, i) =>
      expect(Math.abs(value - expected[i])).toBeLessThan(5e-8 * value + 5e-14),
    );
  });

  it('give an error ratio of 1/6 at equal work', () => {
    expect(column(1, 0).at(-1) / column(1, 1).at(-1)).toBeCloseTo(1 / 6, 2);
  });

  it('correct the misprint in the Taylor column', () => {
    expect(tables[4].rows[4]).toMatchObject({
      label: '1.5',
      cells: [{ corrected: null }, { printed: '0.0096' }],
    });
    expect(column(4, 1)[4]).toBeCloseTo(0.0086, 4);
  });

  it('show the correctors oscillating, and their pairs not', () => {
    const [milne, stetter, corrector, sixth] = weakInstability.runs;
    expect(weakInstability.runs.map(({ oscillates }) => oscillates)).toEqual([true, false, true, false]);
    expect(Math.min(Math.abs(milne.errors[3]), Math.abs(corrector.errors[3]))).toBeGreaterThan(100);
    // Stetter's (16): the error is near x h⁴/45.
    expect(stetter.errors[3] / (20 / 8 ** 4 / 45)).toBeCloseTo(1, 0);
    expect(Math.abs(sixth.errors[3])).toBeLessThan(stetter.errors[3] / 20);
  });

  it('all agree, in one command', () => {
    expect(ok).toBe(true);
    expect(stepsmith(['reproduce'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Reproduced\. Of 72 values/),
    });
  });
});
