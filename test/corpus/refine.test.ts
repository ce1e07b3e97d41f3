import { expect, test } from 'vitest';
import { refineMethod } from '../../src/derive/refine/refine.js';
import { parseMethod } from '../../src/method/parse.js';
import { check, rewritten } from '../support/tableaus.js';
import { readCorpus } from './corpus.js';

const expected = readCorpus('expected.json');

test.each(Object.keys(expected).filter((path) => expected[path].order <= 10))(
  '%s cut to 16 digits refines to residuals below 1e-45',
  (path) => {
    const result = refineMethod(parseMethod(rewritten(readCorpus(path), 16)));
    const { realStabilityInterval, ...verdicts } = expected[path];
    const after = check(result.ok ? result.method : expect.unreachable(result.reason), {
      tolerance: '1e-45',
    });
    expect(after).toMatchObject({ order: verdicts.order, embeddedOrder: verdicts.embeddedOrder ?? null });
    expect(check(result.method)).toMatchObject(verdicts);
    if (realStabilityInterval)
      expect(Number(after.realStabilityInterval.decimal)).toBeCloseTo(realStabilityInterval, 6);
  },
);
