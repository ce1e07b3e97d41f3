import { LIMITS } from '../../../limits.js';
import type { Operator } from '../notation/parser.js';
import { atom, combined, type Scalar } from '../notation/scalar.js';
import { Problem } from '../place.js';
import { isList, scalarsOf, type Entry, type Value } from './variables.js';

export function mapped(value: Value, change: (scalar: Scalar) => Scalar): Value {
  return isList(value) ? value.map((item) => mapped(item, change)) : change(value);
}

/** Arithmetic entry by entry, where that is what every language would do. */
export function broadcast(left: Value, operator: Operator, right: Value, at: number): Value {
  if (!isList(left) && !isList(right)) return combined(left, operator, right);
  const isSum = operator === '+' || operator === '-';
  if (isList(left) && isList(right) && isSum && left.length === right.length) {
    return left.map((item, index) => broadcast(item, operator, right[index], at));
  }
  if (!isList(right) && operator !== '^') return mapped(left, (scalar) => combined(scalar, operator, right));
  if (!isList(left) && (isSum || operator === '*'))
    return mapped(right, (scalar) => combined(left, operator, scalar));
  throw new Problem(at, `"${operator}" between these arrays is not read; write the entries out`);
}

/** A row and a column are the same to a method, so only a matrix changes. */
export function transposed(value: Value, at: number): Value {
  if (!isList(value) || !value.every(isList)) return value;
  if (value.some((row) => row.length !== value[0].length)) throw new Problem(at, 'the rows differ in length');
  return (value[0] ?? []).map((_, j) => value.map((row) => row[j]));
}

export function reshaped(value: Value, shape: readonly number[], byColumns: boolean, at: number): Value {
  const flat = scalarsOf(value);
  if (shape.length < 2 || shape.includes(-1)) return flat;
  const [height, width] = shape;
  if (height * width !== flat.length || flat.length === 0) {
    throw new Problem(at, `${flat.length} entries do not fill an array of ${height} by ${width}`);
  }
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => flat[byColumns ? j * height + i : i * width + j]),
  );
}

export function filled(shape: readonly number[], value: Value, at: number): Value {
  const entries = shape.reduce((product, length) => product * length, scalarsOf(value).length);
  if (
    shape.length > 2 ||
    entries > LIMITS.stages ** 2 ||
    shape.some((length) => length < 0 || length > LIMITS.stages)
  ) {
    throw new Problem(at, `this array is larger than the limit of ${LIMITS.stages} stages`);
  }
  return shape.reduceRight<Value>((inner, length) => Array.from({ length }, () => inner), value);
}

/** Entries that were given one by one as a list, with zeros in the gaps. */
export function gathered(entries: readonly Entry[], base: number, size: number, at: number): Value {
  const length = entries.reduce((most, { index }) => Math.max(most, index[0] - base + 1), size);
  const zero = atom('0', at);
  const isMatrix = entries.some(({ index }) => index.length === 2);
  const list = Array.from({ length }, () => (isMatrix ? new Array<Scalar>(length).fill(zero) : zero));
  for (const { index, value } of entries) {
    const [i, j] = index.map((position) => position - base);
    const row = list[i];
    if (Array.isArray(row) && j >= 0 && j < length) row[j] = value;
    else if (!isMatrix && i >= 0) list[i] = value;
    else throw new Problem(at, 'the indices of this array do not fit together');
  }
  return list;
}
