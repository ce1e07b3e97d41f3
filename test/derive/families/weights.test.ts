import { describe, expect, test } from 'vitest';
import { checkMethod } from '../../../src/check/check.js';
import { deriveDenseOutput } from '../../../src/derive/families/dense.js';
import { deriveEmbedded } from '../../../src/derive/families/embedded.js';
import { deriveFamily } from '../../../src/derive/families/index.js';
import { toDouble } from '../../../src/exact/approximate.js';
import { parseNumber } from '../../../src/exact/evaluate.js';
import { decimalText, exactText } from '../../../src/exact/text.js';
import { catalogueFile } from '../../../src/method/catalogue.js';
import { setParameters } from '../../../src/method/parameters.js';
import { catalogueMethod, parseMethod } from '../../../src/method/parse.js';

const orderCheck = (file) => checkMethod(parseMethod(file), { only: 'order' });

describe('embedded weights', () => {
  test.each([
    ['dormand-prince-5', { bhat7: '1/40' }],
    ['bogacki-shampine-3', { bhat3: '1/3', bhat4: '1/8' }],
    ['cash-karp', { bhat6: '1/4' }],
  ])('of %s include the published ones', (name, values) => {
    const { file, notes } = deriveEmbedded(catalogueMethod(name));
    expect(file.parameters).toEqual(Object.keys(values));
    const { bhat } = parseMethod(setParameters(file, values));
    expect(bhat.map(({ value }) => exactText(value))).toEqual(catalogueFile(name).bhat);
    expect(notes[1]).toContain('which is b itself');
  });

  test("of a higher order than b are Fehlberg's", () => {
    const { file } = deriveEmbedded(catalogueMethod('fehlberg-4'), { order: 5 });
    expect(file.parameters).toBeUndefined();
    expect(file.bhat).toEqual(catalogueFile('fehlberg-4').bhat);
  });

  test.each([
    ['gauss-3', 2],
    ['kvaerno-3', 2],
    ['dormand-prince-8', 6],
    ['tsitouras-5', 4],
    ['prince-dormand-8', 7],
    ['ssprk-5-4', 3],
    ['verner-9', 8],
  ])('of %s have order %i for any values', (name, order) => {
    const { file } = deriveEmbedded(catalogueMethod(name), { order });
    const values = Object.fromEntries(file.parameters.map((parameter, k) => [parameter, `${k + 2}/7`]));
    expect(orderCheck(setParameters(file, values))).toMatchObject({
      ok: true,
      embeddedOrder: order,
      warnings: [],
    });
  });

  test('are by default of the highest order that has any', () => {
    expect(deriveEmbedded(catalogueMethod('rk4')).file.claims.embeddedOrder).toBe(2);
    expect(deriveEmbedded(catalogueMethod('gauss-3')).file.claims.embeddedOrder).toBe(2);
  });

  test('of a table in doubles are those of the exact one, and meet the conditions nearly as well', () => {
    const { A, b } = catalogueMethod('verner-8');
    const rounded = (entries) => entries.map(({ value }) => decimalText(value, 16));
    const method = parseMethod({ kind: 'runge-kutta', A: A.map(rounded), b: rounded(b) });
    const { file } = deriveEmbedded(method);
    expect(file.parameters).toEqual(['bhat13']);
    const published = catalogueFile('verner-8').bhat;
    const member = setParameters(file, { bhat13: published[12] });
    expect(toDouble(parseMethod(member).bhat[7].value)).toBeCloseTo(toDouble(parseNumber(published[7])), 6);
    const { embedded } = orderCheck(member);
    expect(embedded.order).toBe(7);
    expect(embedded.digits).toBeGreaterThanOrEqual(11);
  });

  test('may not exist', () => {
    expect(deriveEmbedded(catalogueMethod('rk4'), { order: 3 }).reason).toContain('b itself');
    expect(deriveEmbedded(catalogueMethod('rk4'), { order: 5 }).reason).toContain('No weights have order 5');
  });

  test("take no constant's name", () => {
    const method = parseMethod({
      kind: 'runge-kutta',
      constants: { bhat2: '1' },
      A: [[], ['bhat2']],
      b: ['1/2', '1/2'],
    });
    expect(deriveEmbedded(method).file.bhat).toEqual(['1 - bhat2_', 'bhat2_']);
  });
});

describe('dense output', () => {
  test('of the classical method is the known cubic, and no quartic exists', () => {
    expect(deriveDenseOutput(catalogueMethod('rk4'))).toMatchObject({
      order: 3,
      polynomials: [
        'theta - 3/2*theta^2 + 2/3*theta^3',
        'theta^2 - 2/3*theta^3',
        'theta^2 - 2/3*theta^3',
        '-1/2*theta^2 + 2/3*theta^3',
      ],
      freeDirections: [],
    });
    expect(deriveDenseOutput(catalogueMethod('rk4'), { order: 4 }).reason).toContain(
      'the highest order is 3',
    );
    expect(deriveDenseOutput(catalogueMethod('rk4'), { order: 5 }).reason).toContain('has order 4');
  });

  test('of an FSAL method has the first and last stages as its slopes', () => {
    const { coefficients } = deriveDenseOutput(catalogueMethod('dormand-prince-5'));
    const slopeAtOne = (row) => exactText(parseNumber(row.map((x, k) => `${k + 1}*(${x})`).join('+')));
    expect(coefficients.map((row) => row[0]).join('')).toBe('1000000');
    expect(coefficients.map(slopeAtOne).join('')).toBe('0000001');
  });

  test('of a collocation method is its polynomial', () => {
    expect(deriveDenseOutput(catalogueMethod('radau-iia-2')).coefficients).toEqual([
      ['3/2', '-3/4'],
      ['-1/2', '3/4'],
    ]);
    expect(deriveDenseOutput(parseMethod(deriveFamily('gauss', 6, { digits: 40 }).file)).order).toBe(6);
  });

  test.each([
    ['dormand-prince-5', 4],
    ['bogacki-shampine-3', 3],
    ['owren-zennaro-5', 5],
    ['tsitouras-5', 4],
    ['tr-bdf2', 2],
  ])('of %s has its published order %i, as a method with step θh', (name, order) => {
    const dense = deriveDenseOutput(catalogueMethod(name));
    expect(dense.order).toBe(order);
    const { A, b, constants } = catalogueFile(name);
    const at = (theta) => ({
      kind: 'runge-kutta',
      constants: { ...constants, theta },
      A: A.map((row) => row.map((entry) => `(${entry})/theta`)),
      b: dense.polynomials.map((text) => `(${text})/theta`),
    });
    expect(orderCheck(at('2/7')).order).toBe(order);
    expect(orderCheck(at('1')).order).toBe(orderCheck({ ...at('1'), b }).order);
  });
});
