/** The public interface. docs/library.md describes it, and every release keeps it. */
export { checkMethod, type CheckResult } from './check/check.js';
export type { CheckOptions } from './check/result.js';
export { InputError } from './errors.js';
export type { Real } from './exact/real.js';
export { catalogue } from './method/catalogue.js';
export type { MethodFile, MultistepFile, PredictorCorrectorFile, RungeKuttaFile } from './method/file.js';
export type { Method } from './method/method.js';
export { setParameters } from './method/parameters.js';
export { catalogueMethod, parseMethod } from './method/parse.js';
export { toJsonText } from './method/serialise.js';
export { proveMethod, proveNoPredictor } from './certificates/prove.js';
export { verifyCertificate } from './certificates/verifier/verify.js';
