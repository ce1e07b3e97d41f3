/** An integer polynomial can be read back from its value at a large integer, whose digits are its coefficients. */
import { rational, type Rational } from '../exact/algebraic.js';
import { abs, floorDivide } from '../exact/integer.js';
import {
  degreeIn,
  fromCoefficients,
  mapNumbers,
  multivariate,
  numbersOf,
  variablesOf,
  type Multivariate,
} from './multivariate.js';

const MOST_DIGITS = 4000;

/** Whether the integers stay short when every variable but one is replaced: they grow with the product of the degrees. */
export function isCompact(list: readonly Multivariate[], kept?: number): boolean {
  const lengths = variablesOf(...list).map((index) =>
    index === kept ? 1 : 1 + Math.max(...list.map((p) => degreeIn(p, index))),
  );
  return lengths.reduce((digits, length) => digits * length, 1) <= MOST_DIGITS;
}

/** More than twice every coefficient, with room to spare. */
export function baseAbove(list: readonly Multivariate[]): Rational {
  return rational(
    list.flatMap(numbersOf).reduce((total, x) => total + 2n * abs((x as Rational).numerator), 1009n),
  );
}

/** The polynomial in the variable, with coefficients of at most half the base, whose value at the base is `value`. */
export function fromDigits(value: Multivariate, index: number, base: Rational): Multivariate {
  const digits = [];
  for (let rest = value; !multivariate.isZero(rest);) {
    const higher = mapNumbers(rest, (x) =>
      rational(floorDivide(2n * (x as Rational).numerator + base.numerator, 2n * base.numerator)),
    );
    digits.push(multivariate.sub(rest, multivariate.mul(higher, base)));
    rest = higher;
  }
  return fromCoefficients(digits, index);
}
