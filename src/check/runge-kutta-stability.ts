import { RIGHT_ANGLE, ZERO_DEGREES } from '../exact/angle.js';
import { centresOf } from '../exact/arithmetic.js';
import { squareRoot } from '../exact/radicals.js';
import type { Real } from '../exact/real.js';
import { algebraicStability, stabilityMatrix } from '../runge-kutta/algebraic-stability.js';
import { aStability, realStabilityInterval } from '../runge-kutta/linear-stability.js';
import { sectorAngle } from '../runge-kutta/sector.js';
import { stabilityFunction } from '../runge-kutta/stability-function.js';
import type { Tableau } from '../runge-kutta/tableau.js';
import type { Examiner } from './examiner.js';

export interface LinearStability {
  /** In lowest terms, lowest power first, both 1 at z = 0. */
  readonly stabilityFunction: {
    readonly numerator: readonly string[];
    readonly denominator: readonly string[];
  };
  readonly aStable: boolean;
  readonly lStable: boolean;
  /** Why the method is not A-stable, or else not L-stable. */
  readonly stabilityReason: string | null;
  /** R(∞); null when R is unbounded. */
  readonly valueAtInfinity: Real | null;
  /** 0 when no sector is stable. */
  readonly aAlphaDegrees: Real;
  readonly realStabilityInterval: Real;
  readonly imaginaryStabilityInterval: Real;
}

export function linearStability(examiner: Examiner, tableau: Tableau<unknown>): LinearStability {
  const { arithmetic } = examiner;
  const inputs = ['stabilityFunction'];
  const { R, numerator, denominator } = examiner.run(inputs, () => {
    const found = stabilityFunction(arithmetic, tableau);
    return {
      R: found,
      numerator: centresOf(arithmetic, found.numerator),
      denominator: centresOf(arithmetic, found.denominator),
    };
  });
  const verdict = examiner.run(
    ['aStable', 'lStable', 'imaginaryStabilityInterval'],
    () => aStability(arithmetic, R),
    inputs,
  );
  const real = examiner.run(
    ['realStabilityInterval'],
    () => (verdict.aStable ? undefined : realStabilityInterval(arithmetic, R)),
    verdict.aStable ? ['aStable'] : inputs,
  );
  const angle = examiner.run(
    ['aAlphaDegrees'],
    () => (verdict.aStable ? RIGHT_ANGLE : real ? ZERO_DEGREES : sectorAngle(arithmetic, R)),
    ['realStabilityInterval'],
  );
  const [top, bottom] = [numerator, denominator].map((p) =>
    p.map((term) => examiner.text('stabilityFunction', term)),
  );
  return {
    stabilityFunction: { numerator: top, denominator: bottom },
    aStable: verdict.aStable,
    lStable: verdict.lStable,
    stabilityReason: verdict.reason,
    valueAtInfinity: verdict.atInfinity ? examiner.real('stabilityFunction', verdict.atInfinity) : null,
    aAlphaDegrees: angle,
    realStabilityInterval: examiner.real('realStabilityInterval', real),
    imaginaryStabilityInterval: examiner.real(
      'imaginaryStabilityInterval',
      verdict.descent && squareRoot(verdict.descent.end),
    ),
  };
}

export interface NonlinearStability {
  /** b_i a_ij + b_j a_ji − b_i b_j. */
  readonly M: readonly (readonly string[])[];
  readonly algebraicallyStable: boolean;
  /** Why not: a negative weight, or a vector v and the negative value of vᵀMv, or both. */
  readonly algebraicStabilityWitness: {
    readonly negativeWeight?: string;
    readonly vector?: readonly string[];
    readonly value?: Real;
  } | null;
  readonly symplectic: boolean;
}

export function nonlinearStability(examiner: Examiner, tableau: Tableau<unknown>): NonlinearStability {
  const { arithmetic } = examiner;
  const M = stabilityMatrix(arithmetic, tableau);
  const symplectic = examiner.run(['symplectic'], () =>
    M.every((row) => row.every((entry) => arithmetic.holds(entry))),
  );
  const key = 'algebraicallyStable';
  const form = symplectic ? M.map((row) => row.map(() => arithmetic.zero)) : M;
  const { holds, negativeWeight, witness } = examiner.run(
    [key],
    () => algebraicStability(arithmetic, tableau.b, form),
    symplectic ? ['symplectic'] : [],
  );
  const centres = examiner.run(['M'], () => M.map((row) => row.map((entry) => arithmetic.centre(entry))));
  const evidence = {
    ...(negativeWeight !== undefined && { negativeWeight: `b[${negativeWeight + 1}]` }),
    ...(witness && {
      vector: witness.map((x) => examiner.text(key, arithmetic.centre(x))),
      value: examiner.real(
        key,
        arithmetic.centre(
          arithmetic.dot(
            witness,
            M.map((row) => arithmetic.dot(row, witness)),
          ),
        ),
      ),
    }),
  };
  return {
    M: centres.map((row) => row.map((entry) => examiner.text('M', entry))),
    algebraicallyStable: holds,
    algebraicStabilityWitness: holds ? null : evidence,
    symplectic,
  };
}
