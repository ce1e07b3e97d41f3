import { makeRing, type Ring } from '../../exact/field.js';

/** A double with its derivatives by each unknown. A constant has none. */
export interface Sloped {
  readonly value: number;
  readonly slopes?: Float64Array;
}

/** Forward-mode differentiation in `unknowns` variables. */
export function slopedDoubles(unknowns: number): Ring<Sloped> {
  const one = { value: 1 };
  const dot = (xs: readonly Sloped[], ys: readonly Sloped[]): Sloped => {
    let value = 0;
    let slopes: Float64Array | undefined;
    const accumulate = (factor: number, from?: Float64Array): void => {
      if (!from || factor === 0) return;
      const to = (slopes ??= new Float64Array(unknowns));
      for (let k = 0; k < unknowns; k++) to[k] += factor * from[k];
    };
    xs.forEach((x, i) => {
      value += x.value * ys[i].value;
      accumulate(x.value, ys[i].slopes);
      accumulate(ys[i].value, x.slopes);
    });
    return { value, slopes };
  };
  const ring = makeRing<Sloped>({
    zero: { value: 0 },
    one,
    fromInteger: (n) => ({ value: Number(n) }),
    add: (a, b) => dot([a, b], [one, one]),
    mul: (a, b) => dot([a], [b]),
    neg: (a) => dot([a], [{ value: -1 }]),
    isZero: (a) => a.value === 0 && !a.slopes,
  });
  return { ...ring, dot };
}
