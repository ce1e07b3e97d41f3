import fc from 'fast-check';
import { Fraction } from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { equals, rational, reals } from '../../src/exact/algebraic.js';
import { fromDouble, simplestBetween, toDouble } from '../../src/exact/approximate.js';
import { parseNumber } from '../../src/exact/evaluate.js';
import { toFraction } from '../../src/exact/fraction.js';
import { NumberField } from '../../src/exact/number-field.js';
import { decimalText, exactText } from '../../src/exact/text.js';

const small = fc.integer({ min: -30, max: 30 });
const fraction = fc.tuple(small, fc.integer({ min: 1, max: 30 }));

describe.each([
  ['the rationals', ['1', '7/3']],
  ['independent square roots', ['sqrt(2)', 'sqrt(15)']],
  ['dependent radicals', ['sqrt(3 + 2*sqrt(2))', 'sqrt(2)']],
  ['a cosine and a root that lies in its field', ['cos(pi/18)', 'sqrt(3)']],
  ['two roots of one cubic', ['root(x^3 - 3*x + 1, 0)', 'root(x^3 - 3*x + 1, 2)']],
])('arithmetic with %s', (_, texts) => {
  const field = new NumberField();
  const basis = [reals.one, ...texts.map((text) => parseNumber(text, field))];
  const element = fc.array(fraction, { minLength: 3, maxLength: 3 }).map((terms) =>
    reals.dot(
      terms.map(([n, d]) => rational(n, d)),
      basis,
    ),
  );

  test('obeys the laws of a field', () => {
    fc.assert(
      fc.property(element, element, element, (a, b, c) => {
        expect(equals(reals.mul(a, reals.add(b, c)), reals.dot([a, a], [b, c]))).toBe(true);
        expect(equals(reals.mul(reals.mul(a, b), c), reals.mul(a, reals.mul(b, c)))).toBe(true);
        if (!reals.isZero(b)) expect(equals(reals.mul(reals.div(a, b), b), a)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  test('agrees with doubles, and reads back its own text', () => {
    fc.assert(
      fc.property(element, element, (a, b) => {
        const product = reals.mul(a, b);
        expect(toDouble(product)).toBeCloseTo(toDouble(a) * toDouble(b), 9);
        expect(reals.sign(product)).toBe(Math.sign(toDouble(a) * toDouble(b)) + 0);
        expect(equals(parseNumber(exactText(product), field), product)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});

test('rational arithmetic agrees with fraction.js', () => {
  fc.assert(
    fc.property(fraction, fraction, ([a, b], [c, d]) => {
      const [x, y] = [new Fraction(a, b), new Fraction(c, d)];
      expect(toFraction(`(${a}/${b})*(${c}/${d}) - ${c}/${d}`)!.toFraction()).toBe(
        x.mul(y).sub(y).toFraction(),
      );
    }),
  );
  expect(toFraction('sqrt(2)')).toBeUndefined();
});

test.each([
  ['sqrt(2)*sqrt(3)', 'sqrt(6)'],
  ['sqrt(5 + 2*sqrt(6))', 'sqrt(2) + sqrt(3)'],
  ['cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))', '1'],
  ['cbrt(cbrt(2) - 1)', 'cbrt(1/9) - cbrt(2/9) + cbrt(4/9)'],
  ['cos(pi/9)*cos(2*pi/9)*cos(4*pi/9)', '1/8'],
  ['cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)', '1/2'],
  ['sin(pi/10)', '(sqrt(5) - 1)/4'],
  ['cos(-7*pi/3) + sin(3*pi/2) + cos(0)', '1/2'],
  ['1/2 + cos(pi/18)/sqrt(3)', 'root(24*x^3 - 36*x^2 + 12*x - 1, 1)'],
  ['root((x - 1)^2*(x^2 - 2), 1.3)', '2^(1/2)'],
  ['root(x^4 - 10*x^2 + 1, 3) + root(x^4 - 10*x^2 + 1, -3)', '0'],
  ['sqrt(2*3*5*7*11*13*17*19*23*29*4)^2', '25878772920'],
  ['-2^2 + 2^-1 + 2^3^2 + 1.5e1 + .5', '524'],
])('%s is %s, and 1e-60 from it is not', (left, right) => {
  expect(reals.sign(parseNumber(`${left} - (${right})`))).toBe(0);
  expect(reals.sign(parseNumber(`${left} - (${right}) - 1e-60`))).toBe(-1);
});

test.each([
  ['9^9^9', /exponent .* past the limit/],
  ['1e99999', /past the limit/],
  ['(10^5000)^5000', /limit of 50000 digits/],
  ['1/0', /division by zero/],
  ['1/(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2))', /division by zero/],
  ['sqrt(-1)', /negative number/],
  ['cos(1)', /rational multiple of pi/],
  ['2*pi', /only inside cos or sin/],
  ['cos(pi/1000003)', /limit of 64/],
  ['root(x^2 + 1, 0)', /no real root/],
  ['root(x^2 - 1, 0)', /equally near/],
  ['exp(1)', /unknown function "exp"/],
  ['constructor', /unknown name/],
  ['1,5', /at character 2/],
  [`${'('.repeat(200)}1${')'.repeat(200)}`, /nested deeper/],
  [[2, 3, 5, 7, 11, 13, 17, 19, 23].map((p) => `sqrt(${p})`).join('+'), /field of degree up to 512/],
  ['1'.repeat(5001), /limit of 5000 digits/],
])('refusal %#', (text, message) => {
  expect(() => parseNumber(text)).toThrow(message);
});

describe('rounding', () => {
  test('doubles are rounded as IEEE division and square root round them', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1 }), fc.integer({ min: 1 }), (n, d) => {
        expect(toDouble(rational(n, d))).toBe(n / d);
        expect(toDouble(parseNumber(`sqrt(${n})`))).toBe(Math.sqrt(n));
      }),
    );
  });

  test('any double comes back, and its decimals are those of toExponential', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
        expect(toDouble(fromDouble(x))).toBe(x + 0);
        expect(equals(parseNumber(decimalText(fromDouble(x), 30)), parseNumber(x.toExponential(29)))).toBe(
          true,
        );
      }),
    );
  });

  test.each([
    ['2*sqrt(2)', 17, '2.8284271247461901'],
    ['sqrt(2)', 40, '1.414213562373095048801688724209698078570'],
    ['1/8', 17, '0.125'],
    ['1/8', 2, '0.12'],
    ['0.9996', 3, '1.00'],
    ['-1/3000000000', 3, '-3.33e-10'],
    ['1200', 17, '1200'],
  ])('%s to %i digits is %s', (text, digits, expected) => {
    expect(decimalText(parseNumber(text), digits)).toBe(expected);
  });

  test('the simplest fraction near π is 355/113', () => {
    expect(exactText(simplestBetween(fromDouble(3.1415925), fromDouble(3.141593)))).toBe('355/113');
  });
});
