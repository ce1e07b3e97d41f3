/** The stability results that formulas and pairs share. They come from the characteristic polynomial alone. */
import { equals, overReals, rational, reals, type Algebraic } from '../exact/algebraic.js';
import { squareRoot } from '../exact/radicals.js';
import { INFINITY, NEGATIVE_INFINITY, toReal, type Real } from '../exact/real.js';
import { fieldDegree } from '../exact/tower.js';
import { LIMITS } from '../limits.js';
import { realStabilityInterval } from '../multistep/absolute-interval.js';
import type { Characteristic } from '../multistep/characteristic.js';
import { Undecided } from '../multistep/critical.js';
import type { Derivative } from '../multistep/formula.js';
import { growthParameter } from '../multistep/growth.js';
import { principalRootError } from '../multistep/pair.js';
import { hasPrincipalRoot, relativeStabilityInterval } from '../multistep/relative-interval.js';
import { rootCondition } from '../multistep/root-condition.js';
import { SQUARED_HEIGHT, unitRoots } from '../multistep/unit-roots.js';
import { typed } from './claims.js';
import type { CheckOptions, Claimable, Findings } from './result.js';

const LONGEST_CLOSED_FORM = 10_000;

/** Writes the results of one method as reals, and collects the reasons for those that are false or null. */
export class Recorder {
  readonly reasons: Record<string, string> = {};

  /** `isExact` is false when a nearby formula stands in for rounded entries. */
  constructor(
    private readonly isExact: boolean,
    private readonly onProgress: CheckOptions['onProgress'],
  ) {}

  /** Undefined stands for infinity. A closed form that could not be read back is left out. */
  real(x: Algebraic | undefined, infinity = INFINITY): Real {
    if (x === undefined) return infinity;
    const real = toReal(x, this.isExact && fieldDegree([x.numerator]) <= LIMITS.rootDegree);
    return (real.exact?.length ?? 0) > LONGEST_CLOSED_FORM ? { ...real, exact: null } : real;
  }

  verdict(key: string, { holds, reason }: { holds: boolean; reason: string | null }): boolean {
    if (reason !== null) this.reasons[key] = reason;
    return holds;
  }

  /** Null, with the reason, where the analysis is past its limit. */
  attempt<R>(key: string, analysis: () => R): R | null {
    this.onProgress?.(
      key.replace(/[A-Z]+/g, (letters) => ` ${letters.length > 1 ? letters : letters.toLowerCase()}`),
    );
    try {
      return analysis();
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      this.reasons[key] = error.message;
      return null;
    }
  }
}

export interface Complex {
  readonly real: Real;
  readonly imaginary: Real;
}

/** A root of ρ on the upper half of the unit circle. */
export interface UnitRootResult extends Complex {
  readonly multiplicity: number;
  /** λ in ζ(H) = ζ(1 + λH + …), whose real part is Stetter's A. Null unless the root is simple and y′ = f. */
  readonly growthParameter: Complex | null;
}

export interface ZeroStability {
  readonly zeroStable: boolean;
  readonly unitRoots: readonly UnitRootResult[];
  /** By key, why a verdict is false or a result is null. */
  readonly reasons: Readonly<Record<string, string>>;
}

export function zeroStability(
  recorder: Recorder,
  phi: Characteristic,
  derivative: Derivative,
): ZeroStability {
  const growthAt = growthParameter(phi);
  const roots = unitRoots(phi[0]).map(({ x, multiplicity }) => {
    const height = squareRoot(overReals.evaluate(SQUARED_HEIGHT, x));
    const complex = (real: Algebraic, imaginary: Algebraic): Complex => ({
      real: recorder.real(real),
      imaginary: recorder.real(reals.mul(imaginary, height)),
    });
    const growth = derivative === 1 && multiplicity === 1 ? growthAt(x) : null;
    return {
      ...complex(reals.mul(x, rational(1, 2)), rational(1, 2)),
      multiplicity,
      growthParameter: growth && complex(growth.real, growth.imaginary),
    };
  });
  const zeroStable = recorder.verdict('zeroStable', rootCondition(phi[0], derivative));
  return { zeroStable, unitRoots: roots, reasons: recorder.reasons };
}

export interface RealAxisStability extends ZeroStability {
  /** Whether Stetter's (5) fails arbitrarily near H = 0, on either side. Null when undecided. */
  readonly weaklyUnstable: boolean | null;
  readonly realStabilityInterval: Real | null;
  /** [H⁻, H⁺]. Null unless the method is consistent and zero-stable. */
  readonly relativeStabilityInterval: readonly [Real, Real] | null;
  /** The two ends again, under keys that a claim can name. */
  readonly relativeStabilityLower: Real | null;
  readonly relativeStabilityUpper: Real | null;
  /** ζ₁(H) = e^H + coefficient·H^power + …. */
  readonly principalRoot: { readonly power: number; readonly coefficient: Real } | null;
}

export const REAL_AXIS_CLAIMS: Claimable = {
  steps: 'count',
  ...typed('boolean', 'zeroStable weaklyUnstable'),
  ...typed('real', 'errorConstant realStabilityInterval relativeStabilityLower relativeStabilityUpper'),
};

/** What the first-order terms say of weak instability: null when every other unit root has A = 1. */
function isWeakAtFirstOrder(phi: Characteristic): boolean | null {
  const others = unitRoots(phi[0]).slice(1);
  const growthAt = growthParameter(phi);
  return others.length > 0 && (others.some(({ x }) => !equals(growthAt(x).real, reals.one)) || null);
}

export function realAxisStability(recorder: Recorder, phi: Characteristic): RealAxisStability {
  const zero = zeroStability(recorder, phi, 1);
  const real = recorder.attempt('realStabilityInterval', () => recorder.real(realStabilityInterval(phi)));
  const relative = recorder.attempt('relativeStabilityInterval', () => relativeStabilityInterval(phi));
  const ends =
    relative && ([recorder.real(relative.lower, NEGATIVE_INFINITY), recorder.real(relative.upper)] as const);
  const converges = hasPrincipalRoot(phi);
  if (!converges)
    recorder.reasons.relativeStabilityInterval = 'the method is not both consistent and zero-stable';
  const error = converges ? principalRootError(phi) : null;
  return {
    ...zero,
    weaklyUnstable: ends ? ends.some(({ decimal }) => decimal === '0') : converges && isWeakAtFirstOrder(phi),
    realStabilityInterval: real,
    relativeStabilityInterval: ends,
    relativeStabilityLower: ends && ends[0],
    relativeStabilityUpper: ends && ends[1],
    principalRoot: error && { power: error.power, coefficient: recorder.real(error.coefficient) },
  };
}

/** Adds stability results to the findings. Where a nearby formula was analysed, they all rest on the tolerance. */
export function withStability<F extends Findings, S extends ZeroStability>(
  findings: F,
  stability: S,
  isMoved: boolean,
): F & S {
  const keys = isMoved ? Object.keys(stability).filter((key) => key !== 'reasons') : [];
  const warning = `The method is not zero-stable, so it does not converge: ${stability.reasons.zeroStable}.`;
  return {
    ...findings,
    ...stability,
    restsOnTolerance: [...findings.restsOnTolerance, ...keys],
    warnings: [...findings.warnings, ...(stability.zeroStable ? [] : [warning])],
  };
}

/** The recorded reason for a key that is not as claimed. */
export function reasonFor(
  findings: Findings | (Findings & ZeroStability),
  claim: string,
): string | undefined {
  return 'reasons' in findings ? findings.reasons[claim.replace(/Lower|Upper/, 'Interval')] : undefined;
}
