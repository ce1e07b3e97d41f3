import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { catalogue } from '../../src/method/catalogue.js';
import { latexOf } from '../../src/symbolic/latex.js';
import { mathOf } from '../../src/views/html/mathml.js';
import { methodHtml } from '../../src/views/html/method.js';
import { sourceOf, tag } from '../../src/views/markup.js';

describe('markup', () => {
  test('no text can open an element or close an attribute', () => {
    const text = fc.string({ unit: fc.constantFrom(...'<>&"\'/ a\n\0\x1b\uffff', '\ud800') });
    fc.assert(
      fc.property(text, (words) => {
        const plain = /(?:[/ a\n\ufffd]|&#\d\d;)*/.source;
        expect(tag('p', { title: words }, words).source).toMatch(
          new RegExp(`^<p title="${plain}">${plain}</p>$`),
        );
      }),
    );
  });

  test('letters of any script are kept', () => expect(sourceOf('Nyström 𝛼 方法')).toBe('Nyström 𝛼 方法'));
});

describe('MathML', () => {
  const inner = (text: string, isShort = false) =>
    mathOf(latexOf(text), isShort).source.replace(/<\/?(?:math|mrow)[^>]*>/g, '');

  test.each([
    ['-sqrt(3)/6', '<mo>−</mo><mfrac><msqrt><mn>3</mn></msqrt><mn>6</mn></mfrac>'],
    ['cbrt(2)', '<mroot><mn>2</mn><mn>3</mn></mroot>'],
    ['gamma1^2', '<msup><msub><mi>γ</mi><mn>1</mn></msub><mn>2</mn></msup>'],
    ['cos(pi)', '<mi>cos</mi><mo>(</mo><mi>π</mi><mo>)</mo>'],
    ['speed + 1', '<mi>speed</mi><mo>+</mo><mn>1</mn>'],
    ['2.5e-9', '<mn>2.5</mn><mo>×</mo><msup><mn>10</mn><mo>−</mo><mn>9</mn></msup>'],
  ])('%s', (text, expected) => expect(inner(text)).toBe(expected));

  test('a long decimal may be cut, but never a whole number', () => {
    expect(inner('0.12345678901234567890', true)).toBe('<mn>0.123456789012…</mn>');
    expect(inner('12345678901234567890', true)).toBe('<mn>12345678901234567890</mn>');
  });

  test('the whole catalogue is typeset with no LaTeX left over', () => {
    for (const file of catalogue())
      expect(sourceOf(methodHtml(file)), file.name).not.toMatch(/<m[io]>(?:[\\{}_]|frac|left|sqrt)/);
  });
});
