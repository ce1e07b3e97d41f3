/** Methods with their coefficients evaluated. */
import type { Algebraic } from '../exact/algebraic.js';
import type { Uncertain } from '../exact/arithmetic.js';
import type { Claims, MultistepFile, PredictorCorrectorFile, RungeKuttaFile } from './file.js';

export interface Entry extends Uncertain {
  readonly text: string;
}

interface CommonFields {
  readonly name: string | null;
  readonly claims: Claims;
  /** What was odd about the file, though it could be read. */
  readonly warnings: readonly string[];
}

export interface RungeKutta extends CommonFields {
  readonly kind: 'runge-kutta';
  readonly file: RungeKuttaFile;
  /** Square. */
  readonly A: readonly (readonly Entry[])[];
  readonly b: readonly Entry[];
  readonly c?: readonly Entry[];
  readonly bhat?: readonly Entry[];
}

export interface Multistep extends CommonFields {
  readonly kind: MultistepFile['kind'];
  readonly file: MultistepFile;
  /** As written: the last is not zero, but need not be 1. */
  readonly alpha: readonly Entry[];
  /** As long as `alpha`. */
  readonly beta: readonly Entry[];
}

export interface PredictorCorrector extends CommonFields {
  readonly kind: 'predictor-corrector';
  readonly file: PredictorCorrectorFile;
  /** Explicit. Its steps may differ from the corrector's. */
  readonly predictor: Multistep;
  readonly corrector: Multistep;
  /** m in P(EC)^m. */
  readonly corrections: number;
  readonly endsWithEvaluation: boolean;
}

export type Method = RungeKutta | Multistep | PredictorCorrector;

export const valuesOf = (entries: readonly Uncertain[]): Algebraic[] => entries.map(({ value }) => value);
