import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMethodText } from '../../../src/formats/read/index.js';
import { readJson } from '../../../src/formats/read/json.js';

describe('readJson', () => {
  it('keeps the digits of numbers', () => {
    expect(readJson('[0.12345678901234567890120, -1E+400, true, null]')).toEqual([
      '0.12345678901234567890120',
      '-1E+400',
      true,
      null,
    ]);
  });

  it('agrees with JSON.parse on everything but numbers', () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        const expected = JSON.parse(text, (_, value) => (typeof value === 'number' ? `${value}` : value));
        expect(JSON.stringify(readJson(text))).toBe(JSON.stringify(expected));
      }),
    );
  });

  it.each([
    ['{"a": 1,\n "a": 2}', /line 2, column 2: duplicate key "a"/],
    ['{"b": [1/6]}', /line 1, column 9: .*double quotes/],
    ['{"b": [1,]}', /remove the comma/],
    ['{"b": "1', /not closed/],
    ['{"b": "\\x"}', /bad escape/],
    ['{"b": 1} x', /the end of the input/],
    ['['.repeat(100_000), /nested deeper/],
  ])('refuses bad input %#', (text, message) => expect(() => readJson(text)).toThrow(message));
});

describe('method files', () => {
  it('takes keys in any case, infers the kind and types the claims', () => {
    const text = '{"a": [[0.50]], "B": [1], "Format": 1, "CLAIMS": {"Order": 2, "aStable": true}, "x": "y"}';
    expect(readMethodText(text).file).toEqual({
      kind: 'runge-kutta',
      A: [['0.50']],
      b: ['1'],
      format: 1,
      claims: { Order: 2, aStable: true },
      x: 'y',
    });
  });

  it('reads the parts of a predictor-corrector pair', () => {
    expect(
      readMethodText('{"Predictor": {"ALPHA": [-1, 1], "beta": [1, 0]}, "corrector": "am2"}').file,
    ).toEqual({
      kind: 'predictor-corrector',
      predictor: { kind: 'multistep', alpha: ['-1', '1'], beta: ['1', '0'] },
      corrector: 'am2',
    });
  });

  it('reads one under a comment or in a fenced block', () => {
    const json = '{"A": [[0]], "b": [1]}';
    for (const text of [`// Euler\n${json}`, `Try this:\n\`\`\`json\n${json}\n\`\`\`\nIt has order 1.`]) {
      expect(readMethodText(text)).toMatchObject({ format: 'json', file: { b: ['1'] } });
    }
  });

  it('reads typeset entries, and leaves the others and all names as they are', () => {
    const { file } = readMethodText('{"constants": {"γ": "½ + √3/6"}, "A": [["2γ − ¼"]], "b": ["2 x"]}');
    expect(file).toMatchObject({ constants: { γ: '1/2 + sqrt(3)/6' }, A: [['2*γ - 1/4']], b: ['2 x'] });
  });

  it('refuses a key given in two spellings', () => {
    expect(() => readMethodText('{"A": [[0]], "b": [1], "B": [2]}')).toThrow(/"b" and "B" both give b/);
  });
});
