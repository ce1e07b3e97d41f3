import { abs, bitLength, integerRoot, shift, signOf, splitInteger } from './integer.js';

/** Doubles end here too, and without a limit a blow-up would take all memory. */
const LARGEST_EXPONENT = 1024;

/** A value is too large, or a function has been taken outside its domain. */
export class OutOfRange extends Error {
  constructor(readonly overflow: boolean) {
    super(overflow ? 'overflow' : 'not a number');
  }
}

/** Real numbers as integer multiples of 2^−bits. Each operation errs by a modest number of units. */
export class FixedPoint {
  readonly one: bigint;
  readonly point: bigint;
  private readonly largest: bigint;
  private readonly smallest: bigint;
  private knownPi?: bigint;

  constructor(readonly bits: number) {
    this.point = BigInt(bits);
    this.one = 1n << this.point;
    this.largest = shift(this.one, LARGEST_EXPONENT);
    this.smallest = -this.largest;
  }

  /** value × 2^exponent. */
  fromDouble(value: number, exponent = 0): bigint {
    if (!Number.isFinite(value)) throw new OutOfRange(!Number.isNaN(value));
    for (; !Number.isInteger(value); exponent -= 32) value *= 2 ** 32;
    return shift(BigInt(value), this.bits + exponent);
  }

  toDouble(x: bigint): number {
    const [mantissa, exponent] = splitInteger(x);
    const half = (exponent - this.bits) >> 1;
    return mantissa * 2 ** half * 2 ** (exponent - this.bits - half);
  }

  requireInRange(x: bigint): bigint {
    if (x > this.largest || x < this.smallest) throw new OutOfRange(true);
    return x;
  }

  mul(a: bigint, b: bigint): bigint {
    return (a * b) >> this.point;
  }

  div(a: bigint, b: bigint): bigint {
    if (b === 0n) throw new OutOfRange(a !== 0n);
    return (a << this.point) / b;
  }

  sign(x: bigint): bigint {
    return BigInt(signOf(x)) << this.point;
  }

  sqrt(x: bigint): bigint {
    if (x < 0n) throw new OutOfRange(false);
    return integerRoot(x << this.point, 2);
  }

  pow(base: bigint, exponent: bigint): bigint {
    return base === 0n && exponent > 0n ? 0n : this.exp(this.mul(exponent, this.log(base)));
  }

  /** Σ first × ratioᵏ / (divisor(1) … divisor(k)). */
  private series(first: bigint, ratio: bigint, divisor: (k: bigint) => bigint): bigint {
    let sum = 0n;
    for (let term = first, k = 1n; term !== 0n; k++) {
      sum += term;
      term = this.mul(term, ratio) / divisor(k);
    }
    return sum;
  }

  /** Σ x ratioᵏ / (2k + 1), which is atanh x or atan x as the ratio is x² or −x². */
  private oddSeries(x: bigint, ratio: bigint): bigint {
    let sum = 0n;
    for (let power = x, k = 1n; abs(power) > 1n; k += 2n, power = this.mul(power, ratio)) sum += power / k;
    return sum;
  }

  exp(x: bigint): bigint {
    const estimate = this.toDouble(x);
    if (estimate > LARGEST_EXPONENT) throw new OutOfRange(true);
    if (estimate < -this.bits) return 0n;
    const halvings = Math.max(0, bitLength(x) - this.bits + 4);
    let result = this.series(this.one, shift(x, -halvings), (k) => k);
    for (let i = 0; i < halvings; i++) result = this.mul(result, result);
    return result;
  }

  log(x: bigint): bigint {
    if (x <= 0n) throw new OutOfRange(x === 0n);
    const nearOne = (m: bigint): bigint => {
      const z = this.div(m - this.one, m + this.one);
      return 2n * this.oddSeries(z, this.mul(z, z));
    };
    const exponent =
      Math.round(Math.log2(this.toDouble(shift(x, this.bits - bitLength(x))))) + bitLength(x) - this.bits;
    return nearOne(shift(x, -exponent)) + (exponent === 0 ? 0n : BigInt(exponent) * nearOne(2n * this.one));
  }

  atan(x: bigint): bigint {
    if (abs(x) <= this.one / 8n) return this.oddSeries(x, -this.mul(x, x));
    return 2n * this.atan(this.div(x, this.one + this.sqrt(this.one + this.mul(x, x))));
  }

  private get pi(): bigint {
    return (this.knownPi ??= 4n * this.atan(this.one));
  }

  sin(x: bigint): bigint {
    const reduced = x % (2n * this.pi);
    return this.series(reduced, -this.mul(reduced, reduced), (k) => 2n * k * (2n * k + 1n));
  }

  cos(x: bigint): bigint {
    return this.sin(x + this.pi / 2n);
  }

  tanh(x: bigint): bigint {
    const decay = this.exp(-2n * abs(x));
    return BigInt(signOf(x)) * this.div(this.one - decay, this.one + decay);
  }
}

export function largestMagnitude(values: readonly bigint[]): bigint {
  return values.reduce((largest, value) => (abs(value) > largest ? abs(value) : largest), 0n);
}
