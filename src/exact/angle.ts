import { dyadic, enclose, equals, rational, reals, type Algebraic } from './algebraic.js';
import { log2Magnitude } from './approximate.js';
import { integerRoot, shift } from './integer.js';
import type { Real } from './real.js';
import { decimalText } from './text.js';

/** arctan of x ≥ 0 in fixed point. Each step errs by a few units, far below the digits that are shown. */
function arctangent(tangent: bigint, unit: bigint): bigint {
  let x = tangent;
  let halvings = 0;
  for (; x > unit / 16n; halvings++) x = (x * unit) / (unit + integerRoot(unit * unit + x * x, 2));
  let total = 0n;
  for (let [term, k] = [x, 1n]; term !== 0n; [term, k] = [(-term * x * x) / (unit * unit), k + 2n])
    total += term / k;
  return shift(total, halvings);
}

export const ZERO_DEGREES: Real = { exact: '0', decimal: '0' };
export const RIGHT_ANGLE: Real = { exact: '90', decimal: '90' };

/** The acute angle with this squared tangent, in degrees. */
export function degreesFromSquaredTangent(squaredTangent: Algebraic): Real {
  if (reals.isZero(squaredTangent)) return ZERO_DEGREES;
  const special = [rational(1, 3), rational(1), rational(3)].findIndex((x) => equals(x, squaredTangent));
  if (special >= 0) return { exact: String(30 + 15 * special), decimal: String(30 + 15 * special) };
  const bits = 192 + Math.ceil(Math.max(0, -log2Magnitude(squaredTangent)));
  const unit = shift(1n, bits);
  const radians = arctangent(integerRoot(enclose(squaredTangent, 2 * bits).hi, 2), unit);
  return {
    exact: null,
    decimal: decimalText(dyadic((45n * radians * unit) / arctangent(unit, unit), -bits)),
  };
}
