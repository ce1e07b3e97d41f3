import { overReals, reals, type Algebraic } from '../exact/algebraic.js';
import { range } from '../exact/field.js';
import { degree } from '../exact/polynomial.js';
import {
  characteristicAt,
  coefficientOf,
  degreeInZ,
  withoutZeroRoots,
  type Characteristic,
} from './characteristic.js';
import {
  discriminant,
  eliminate,
  everyNth,
  reach,
  requireSize,
  separate,
  wholeCharacteristic,
} from './critical.js';
import { hasRootsInDisc } from './root-condition.js';
import { toHalfPlane } from './unit-roots.js';

/** The root condition at one H. It fails where the formula cannot be solved for the new value. */
export function isStableAt(phi: Characteristic, H: Algebraic, multiplicity = 1): boolean {
  const p = characteristicAt(reals, phi, H);
  return degree(p) === degreeInZ(phi) && hasRootsInDisc(p, multiplicity);
}

/**
 * The supremum of K such that φ meets the root condition for −K < H < 0; undefined when it is infinite.
 * A root reaches the unit circle at z = ±1, or as a common root of the even and odd parts of φ in the half-plane.
 * Roots that are on the circle for a stretch of H can leave it only where they meet.
 */
export function realStabilityInterval(given: Characteristic, multiplicity = 1): Algebraic | undefined {
  // A root outside the disc at H = 0 is still outside nearby.
  if (!hasRootsInDisc(given[0], Infinity)) return reals.zero;
  const phi = wholeCharacteristic(withoutZeroRoots(given));
  const n = degreeInZ(phi);
  requireSize(phi, 1.5 * n);
  const image = withoutZeroRoots(
    phi.map((p) => overReals.from(toHalfPlane(range(n + 1).map((j) => p[j] ?? reals.zero)))),
  );
  const [even, odd] = [everyNth(image, 2), everyNth(image, 2, 1)];
  const { gcdDegree, condition } = eliminate(even, odd);
  const conditions = [coefficientOf(phi, n), coefficientOf(image, 0), coefficientOf(image, degreeInZ(image))];
  if (degreeInZ(odd) < 0) conditions.push(discriminant(even));
  else if (gcdDegree > 0) {
    requireSize(phi, 3 * n);
    conditions.push(discriminant(phi));
  }
  const isStable = (H: Algebraic): boolean => isStableAt(phi, H, multiplicity);
  return reach(separate([...conditions, condition]), -1, { holdsAt: isStable, passes: isStable });
}
