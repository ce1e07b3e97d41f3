import { dyadic, enclose, equals, rational, reals, type Algebraic } from './algebraic.js';
import { log2Magnitude } from './approximate.js';
import { FixedPoint } from './elementary.js';
import { integerRoot } from './integer.js';
import type { Real } from './real.js';
import { decimalText } from './text.js';

export const ZERO_DEGREES: Real = { exact: '0', decimal: '0' };
export const RIGHT_ANGLE: Real = { exact: '90', decimal: '90' };

/** The acute angle with this squared tangent, in degrees. */
export function degreesFromSquaredTangent(squaredTangent: Algebraic): Real {
  if (reals.isZero(squaredTangent)) return ZERO_DEGREES;
  const special = [rational(1, 3), rational(1), rational(3)].findIndex((x) => equals(x, squaredTangent));
  if (special >= 0) return { exact: String(30 + 15 * special), decimal: String(30 + 15 * special) };
  const bits = 192 + Math.ceil(Math.max(0, -log2Magnitude(squaredTangent)));
  // The arctangents err by a few units, far below the digits that are shown.
  const fixed = new FixedPoint(bits);
  const radians = fixed.atan(integerRoot(enclose(squaredTangent, 2 * bits).hi, 2));
  return {
    exact: null,
    decimal: decimalText(dyadic(fixed.div(45n * radians, fixed.atan(fixed.one)), -bits)),
  };
}
