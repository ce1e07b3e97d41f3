import { makeRing, type Ring } from './field.js';

/** Integers in units of 2^−bits. A product, or a whole dot product, is rounded down once. */
export function fixedPoint(bits: bigint): Ring<bigint> {
  const ring = makeRing<bigint>({
    zero: 0n,
    one: 1n << bits,
    fromInteger: (n) => BigInt(n) << bits,
    add: (a, b) => a + b,
    mul: (a, b) => (a * b) >> bits,
    neg: (a) => -a,
    isZero: (a) => a === 0n,
  });
  const dot = (xs: readonly bigint[], ys: readonly bigint[]): bigint => {
    let total = 0n;
    for (let i = 0; i < xs.length; i++) if (xs[i] !== 0n && ys[i] !== 0n) total += xs[i] * ys[i];
    return total >> bits;
  };
  return { ...ring, dot };
}
