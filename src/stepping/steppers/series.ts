import { InputError } from '../../errors.js';
import type { Dynamics } from '../dynamics.js';
import { combinedTermsOf, taylorTermsOf } from '../expressions/derivatives.js';
import { evaluatorOf } from '../expressions/evaluate.js';
import type { Program } from '../expressions/graph.js';
import type { SeriesScheme } from '../scheme.js';
import type { OneStepMethod } from './step.js';

const built = new WeakMap<Program, Map<string, Program>>();

/** The terms that one step adds to each component. */
export function termsOf({ kind, order }: Pick<SeriesScheme, 'kind' | 'order'>, f: Program): Program {
  const known = built.get(f) ?? new Map<string, Program>();
  const terms = known.get(kind + order) ?? (kind === 'taylor' ? taylorTermsOf(f, order) : combinedTermsOf(f));
  built.set(f, known.set(kind + order, terms));
  return terms;
}

export function seriesMethod(scheme: SeriesScheme, { system, size, work }: Dynamics): OneStepMethod {
  if (!system.program || system.mass) {
    throw new InputError(`${scheme.name} needs y' = f with f given as expressions, to differentiate them`);
  }
  const program = termsOf(scheme, system.program);
  const evaluate = evaluatorOf(program);
  const terms = new Float64Array(program.outputs.length);
  const count = terms.length / size;
  return {
    stages: [terms],
    implicit: false,
    attempt(step) {
      evaluate(step, step.y, terms);
      work.evaluations += scheme.order;
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let k = count - 1; k >= 0; k--) sum += terms[i * count + k];
        step.next[i] = step.y[i] + sum;
      }
      return true;
    },
  };
}
