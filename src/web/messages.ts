/** What passes between the page and its workers. */
import type * as checking from './worker/checking.js';
import type * as designing from './worker/designing.js';

/** All that the user has said about the method. Every job gets it, since a worker may be replaced at any time. */
export interface Input {
  readonly text: string;
  readonly from?: string;
  readonly order?: number;
  readonly exact: boolean;
  /** Values for the parameters of a family. Those that it does not have are ignored. */
  readonly set: Readonly<Record<string, string>>;
}

export type Progress = (message: string) => void;

type Jobs = typeof checking & typeof designing;
export type JobName = keyof Jobs;
export type ArgumentOf<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type ResultOf<Name extends JobName> = ReturnType<Jobs[Name]>;

export interface Request {
  readonly job: JobName;
  readonly argument: unknown;
}

export type Reply = { readonly progress: string } | { readonly result: unknown } | { readonly error: string };
