import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rational } from '../../../src/exact/algebraic.js';
import { log2Magnitude } from '../../../src/exact/approximate.js';
import { parseNumber } from '../../../src/exact/evaluate.js';
import { binaryNamed, decimalFor, hexadecimalFor } from '../../../src/formats/write/binary.js';
import { exportMethod } from '../../../src/formats/write/index.js';
import { catalogueMethod, parseMethod } from '../../../src/method/parse.js';
import { METHODS } from './samples.js';

const [SINGLE, DOUBLE, QUAD] = (['single', 'double', 'quad'] as const).map((name) => binaryNamed(name));
const textOf = (method, options) => exportMethod(method, options).text;

describe('a decimal literal', () => {
  // IEEE division of exact terms is correctly rounded, and so is its narrowing to single (Figueroa).
  it('reads as the quotient that the processor computes', () => {
    const terms = (most: number) =>
      [fc.integer({ min: 1, max: most }), fc.integer({ min: 1, max: most })] as const;
    fc.assert(
      fc.property(...terms(2 ** 53 - 1), (p, q) => Number(decimalFor(rational(-p, q), DOUBLE)) === -p / q),
      { numRuns: 500 },
    );
    fc.assert(
      fc.property(
        ...terms(2 ** 24),
        (p, q) => Math.fround(Number(decimalFor(rational(p, q), SINGLE))) === Math.fround(p / q),
      ),
      { numRuns: 500 },
    );
  });

  it('is the neighbour of the nearest decimal where that would read wrongly', () => {
    expect(Number('3.5555555555555556')).not.toBe(32 / 9);
    expect(decimalFor(rational(32, 9), DOUBLE)).toBe('3.5555555555555555');
    expect(decimalFor(rational(1, 6), DOUBLE)).toBe('0.16666666666666667');
  });

  it('falls on the right side of a midpoint, and goes to even on one', () => {
    const read = (text: string, binary) => Number(decimalFor(parseNumber(text), binary));
    expect(read('1 + 1/2^53 + 1/2^300', DOUBLE)).toBe(1 + 2 ** -52);
    expect(read('1 + 1/2^53', DOUBLE)).toBe(1);
    expect(read('1 + 3/2^53', DOUBLE)).toBe(1 + 2 ** -51);
    expect(read('1 - 1/2^54 - 1/2^300', DOUBLE)).toBe(1 - 2 ** -53);
    expect(read('1/2^1075 + 1/2^1400', DOUBLE)).toBe(Number.MIN_VALUE);
    expect(Math.fround(read('1 + 1/2^24 + 1/2^300', SINGLE))).toBe(1 + 2 ** -23);
  });
});

it('writes hexadecimal floats', () => {
  expect(hexadecimalFor(rational(-1, 10), DOUBLE)).toBe('-0x1.999999999999ap-4');
  expect(hexadecimalFor(rational(1, 3), SINGLE)).toBe('0x1.555556p-2');
  expect(hexadecimalFor(rational(48), DOUBLE)).toBe('0x1.8000000000000p+5');
  // M_SQRT2q in GCC's quadmath.h.
  expect(hexadecimalFor(parseNumber('sqrt(2)'), QUAD)).toBe('0x1.6a09e667f3bcc908b2fb1366ea95p+0');
});

describe('--digits', () => {
  it.each(['json', 'text', 'csv', 'latex', 'markdown', 'c', 'fortran', 'python', 'sundials', 'scipy'])(
    'gives correctly rounded digits in %s',
    (format) => {
      // 1 − 1/√2, from √2 = 1.41421356237309504880168872420969807857.
      expect(textOf(METHODS.gill, { format, digits: 30 })).toMatch(/0\.292893218813452475599155637895\D/);
      expect(textOf(METHODS.gill, { format, digits: 4 })).toMatch(/0\.1667\D/);
    },
  );

  it('reaches a thousand digits in a field of high degree', () => {
    const { b } = JSON.parse(textOf(catalogueMethod('radau-iia-5'), { format: 'json', digits: 1000 }));
    // The last Radau weight is 1/s², and the weights sum to 1.
    expect(b[4]).toBe('0.04');
    expect(log2Magnitude(parseNumber(`${b.join(' + ')} - 1`))).toBeLessThan(-3320);
  });

  it('warns when rounding to them first changes a double', () => {
    const warningsAt = (digits?: number) =>
      exportMethod(METHODS.dormandPrince, { format: 'c', digits }).warnings;
    expect(warningsAt(17).join()).toMatch(/will not read as the nearest number in double/);
    expect([...warningsAt(), ...warningsAt(30)]).toEqual([]);
  });
});

describe('--fractions', () => {
  it('gives an exact type where there is one, and else a quotient', () => {
    const written = (format: string) => textOf(METHODS.rk4, { format, fractions: true });
    expect(written('python')).toContain('Fraction(1, 6)');
    expect(written('julia')).toContain('Rational{BigInt}[1//6, 1//3');
    expect(written('c')).toContain('1.0/6.0, 1.0/3.0');
    expect(written('csv')).toContain("b,'1/6,'1/3");
    expect(textOf(METHODS.gill, { format: 'nodepy', fractions: true })).toContain('S("1 - sqrt(2)/2")');
  });

  it('gives no quotient whose terms the type would round', () => {
    const method = parseMethod({ kind: 'runge-kutta', A: [['16777217/3']], b: ['1'] });
    expect(textOf(method, { format: 'c', fractions: true })).toContain('16777217.0/3.0');
    expect(textOf(method, { format: 'c', fractions: true, precision: 'single' })).toContain('{5592405.67f}');
  });

  it('names an entry that is no fraction', () => {
    expect(() => textOf(METHODS.gill, { format: 'python', fractions: true })).toThrow(
      /A\[3\]\[1\]: .*not a fraction/,
    );
  });
});

it('names an entry that the type cannot hold, and writes one that underflows as zero', () => {
  const withEntry = (entry: string) => parseMethod({ kind: 'runge-kutta', A: [[], [entry]], b: ['1', '0'] });
  const options = { format: 'c', precision: 'single' };
  expect(() => textOf(withEntry('2^128 - 2^103'), options)).toThrow(/A\[2\]\[1\]: .*too large for single/);
  expect(textOf(withEntry('2^128 - 2^104'), options)).toContain('3.40282347e38f');
  for (const digits of [undefined, 12])
    expect(textOf(withEntry('1e-60'), { ...options, digits })).not.toContain('e-60f');
});

it.each([
  [{ format: 'rust', precision: 'quad' }, /format rust: there is no precision "quad", only single, double/],
  [{ format: 'fortran', hex: true }, /no hexadecimal floats/],
  [{ format: 'julia', hex: true, precision: 'quad' }, /only up to double/],
  [{ format: 'c', hex: true, digits: 9 }, /only one of/],
  [{ format: 'c', digits: 0 }, /from 1 to/],
  [{ format: 'fortran', digits: 101 }, /from 1 to 100/],
  [{ format: 'julia', precision: 'arbitrary' }, /needs --digits/],
  [{ format: 'python', precision: 'single', fractions: true }, /fractions are exact/],
  [{ format: 'c', identifier: 'a-b' }, /identifier "a-b"/],
  [{ format: 'fortan' }, /Did you mean fortran/],
])('refuses %o', (options, message) => {
  expect(() => textOf(METHODS.rk4, options)).toThrow(message);
});
