import { beforeAll, describe, expect, test } from 'vitest';
import { stepsmith } from '../support/cli.js';
import { CORPUS, readCorpus } from './corpus.js';

describe('right methods', () => {
  const expected = readCorpus('expected.json');
  const paths = Object.keys(expected);
  let run;
  beforeAll(() => {
    run = stepsmith(['check', ...paths, '--json'], { cwd: CORPUS });
  });

  test('all 59 pass with no flags', () => {
    expect(paths).toHaveLength(59);
    expect(run.status).toBe(0);
  });

  test.each(paths)('%s', (path) => {
    const { realStabilityInterval, ...verdicts } = expected[path];
    const result = run.json()[paths.indexOf(path)];
    expect(result).toMatchObject({ ...verdicts, ok: true });
    // Hairer's table is written to 21 digits, and has an entry that is right to only 16.
    expect(result.warnings).toHaveLength(path.includes('hairer10') ? 1 : 0);
    if (realStabilityInterval)
      expect(Number(result.realStabilityInterval.decimal)).toBeCloseTo(realStabilityInterval, 13);
  });
});

describe('slips', () => {
  test.each(Object.entries(readCorpus('slips/expected.json')))(
    '%s fails and says why',
    (name, { order, embeddedOrder }) => {
      const run = stepsmith(['check', `slips/${name}`, '--json'], { cwd: CORPUS });
      expect(run.status).toBe(1);
      expect(run.json()).toMatchObject({
        ok: false,
        order,
        ...(embeddedOrder !== undefined && { embeddedOrder }),
      });
      expect(stepsmith(['check', `slips/${name}`], { cwd: CORPUS }).stdout).toMatch(/FAILS\n {2}✗ .*\d/);
    },
  );
});

describe('Feagin 14 with one digit changed', () => {
  const withDigitChanged = (row: number, column: number, digit: number) => {
    const method = readCorpus('high-order/feagin14.json');
    const text: string = method.A[row][column];
    const at = text.search(/[1-9]/) + digit - (/^-?0\./.test(text) ? 1 : 0);
    method.A[row][column] = text.slice(0, at) + ((Number(text[at]) + 5) % 10) + text.slice(at + 1);
    return stepsmith(['check', '-', '--only', 'order', '--json'], { input: method });
  };

  test.each([
    [34, 28],
    [19, 18],
    [12, 11],
  ])('the 30th digit of row %i, column %i leaves about 30 digits', (row, column) => {
    const result = withDigitChanged(row, column, 30).json();
    expect(result.order).toBe(14);
    expect(Math.abs(result.digits - 30)).toBeLessThanOrEqual(4);
    expect(result.warnings.join()).toContain(`only ${result.digits} digits`);
  });

  test('the 9th digit fails', () => {
    expect(withDigitChanged(34, 28, 9).status).toBe(1);
  });
});
