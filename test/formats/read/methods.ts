// Published methods, as doubles, against which the readers' output is compared.
import { expect } from 'vitest';
import { readMethodText } from '../../../src/formats/read/index.js';
import { approximate } from '../../../src/formats/read/method/approximate.js';

function tableau(rows, b, rest = {}) {
  const A = rows.map((row) => b.map((_, j) => row[j] ?? 0));
  return { kind: 'runge-kutta', A, b, c: A.map((row) => row.reduce((sum, entry) => sum + entry)), ...rest };
}

export function without(method, ...keys) {
  return Object.fromEntries(Object.entries(method).filter(([key]) => !keys.includes(key)));
}

export const HEUN = tableau([[], [1]], [1 / 2, 1 / 2]);
export const KUTTA3 = tableau([[], [1 / 2], [-1, 2]], [1 / 6, 2 / 3, 1 / 6]);
export const RK4 = tableau([[], [1 / 2], [0, 1 / 2], [0, 0, 1]], [1 / 6, 1 / 3, 1 / 3, 1 / 6]);

const bs3 = [2 / 9, 1 / 3, 4 / 9, 0];
export const BOGACKI_SHAMPINE = tableau([[], [1 / 2], [0, 3 / 4], bs3], bs3, {
  bhat: [7 / 24, 1 / 4, 1 / 3, 1 / 8],
});

const dp5 = [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0];
export const DORMAND_PRINCE = tableau(
  [
    [],
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    dp5,
  ],
  dp5,
  { bhat: [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40] },
);

const r = Math.sqrt(3) / 6;
export const GAUSS2 = tableau(
  [
    [1 / 4, 1 / 4 - r],
    [1 / 4 + r, 1 / 4],
  ],
  [1 / 2, 1 / 2],
);
export const SDIRK2 = tableau([[1 / 2 + r], [-2 * r, 1 / 2 + r]], [1 / 2, 1 / 2]);
export const RADAU2 = tableau(
  [
    [5 / 12, -1 / 12],
    [3 / 4, 1 / 4],
  ],
  [3 / 4, 1 / 4],
);

export const SIMPSON = { kind: 'multistep', alpha: [-1, 0, 1], beta: [1 / 3, 4 / 3, 1 / 3] };
export const AB2 = { kind: 'multistep', alpha: [0, -1, 1], beta: [-1 / 2, 3 / 2, 0] };
export const NUMEROV = { kind: 'second-order-multistep', alpha: [1, -2, 1], beta: [1 / 12, 10 / 12, 1 / 12] };

function rounded(value) {
  if (Array.isArray(value)) return value.map(rounded);
  return Math.round((typeof value === 'string' ? approximate(value) : value) * 1e12) / 1e12 + 0;
}

export function numerical(method) {
  const entries = Object.entries(without(method, 'claims', 'name'));
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      Array.isArray(value) ? rounded(value) : typeof value === 'object' ? numerical(value) : value,
    ]),
  );
}

/** Reads `text`, checks that it is `method`, and returns the notes as one string. */
export function expectRead(text, method, format?) {
  const read = readMethodText(text);
  expect(numerical(read.file)).toEqual(numerical(method));
  if (format) expect(read.format).toBe(format);
  return read.notes.join(' ');
}

export function expectRefusal(text, message) {
  expect(() => readMethodText(text)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
}
