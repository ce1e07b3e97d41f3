/** Method files, format 1, as plain data. Every coefficient is text in the coefficient syntax. */

export const FORMAT_VERSION = 1;

export type Claims = Readonly<Record<string, number | boolean>>;

interface CommonFields {
  readonly format?: number;
  readonly name?: string;
  readonly aliases?: readonly string[];
  readonly description?: string;
  readonly source?: string;
  /** Each may use the earlier ones. */
  readonly constants?: Readonly<Record<string, string>>;
  /** Names left free, which make the file a family. */
  readonly parameters?: readonly string[];
  readonly claims?: Claims;
}

export interface RungeKuttaFile extends CommonFields {
  readonly kind: 'runge-kutta';
  /** Short rows end in zeros. */
  readonly A: readonly (readonly string[])[];
  readonly b: readonly string[];
  readonly c?: readonly string[];
  readonly bhat?: readonly string[];
}

export interface MultistepFile extends CommonFields {
  readonly kind: 'multistep' | 'second-order-multistep';
  /** Lowest index first. */
  readonly alpha: readonly string[];
  readonly beta: readonly string[];
}

export interface PredictorCorrectorFile extends CommonFields {
  readonly kind: 'predictor-corrector';
  /** A method, or its name in the catalogue. */
  readonly predictor: MultistepFile | string;
  readonly corrector: MultistepFile | string;
  /** PECE, PEC, P(EC)2E and so on. PECE when absent. */
  readonly mode?: string;
}

export type MethodFile = RungeKuttaFile | MultistepFile | PredictorCorrectorFile;
export type MethodKind = MethodFile['kind'];
