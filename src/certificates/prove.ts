/** The prover: turns the verdicts of `check` into statements, and keeps those that the verifier accepts. */
import { checkMethod, type FullCheck } from '../check/check.js';
import type { CheckOptions } from '../check/result.js';
import type { MethodFile, MultistepFile } from '../method/file.js';
import type { Method, Multistep } from '../method/method.js';
import { modeText } from '../method/parse.js';
import { precisionFor } from '../method/precision.js';
import { formulaOf } from '../multistep/formula.js';
import type { Certificate, Proposal, Statement } from './certificate.js';
import { multistepProposals, pairProposals } from './multistep.js';
import { noPredictorProposals } from './no-predictor.js';
import { rungeKuttaProposals } from './runge-kutta.js';
import { Evidence, Refusal } from './verifier/evidence.js';
import { statementChecker } from './verifier/verify.js';

export type ProveOptions = Omit<CheckOptions, 'only'>;

export interface Proof {
  /** False when the method fails its check. The certificate then shows what is true instead. */
  readonly ok: boolean;
  readonly problems: readonly string[];
  readonly certificate: Certificate;
}

const ROUNDED_NOTE =
  'The entries are rounded. A statement with "within" certifies that its residuals are at most that bound for the entries as written, not that they vanish.';

/** The file with nothing left to look up: a pair has both parts, with all their constants, and its mode in one spelling. */
function selfContained(method: Method): MethodFile {
  const bare = <F extends MethodFile>(file: F): F => ({ ...file, aliases: undefined, claims: undefined });
  if (method.kind !== 'predictor-corrector') return bare(method.file);
  const [predictor, corrector]: MultistepFile[] = [bare(method.predictor.file), bare(method.corrector.file)];
  return { ...bare(method.file), constants: undefined, predictor, corrector, mode: modeText(method) };
}

function certify(
  subject: Certificate['subject'],
  method: MethodFile,
  proposals: readonly Proposal[],
  claims: FullCheck['claims'],
): Certificate {
  const head = { certificate: 'stepsmith', version: 1, subject } as const;
  const { check } = statementChecker(new Evidence({ subject, method }, 'certificate'));
  const shown = new Set<string>();
  const attempt = ({ claim, value, witness: find, bounds = [undefined] }: Proposal): Statement[] => {
    for (const within of bounds) {
      const statement = { claim, value, within, witness: find?.(within) };
      try {
        for (const fact of Object.keys(check(new Evidence(statement, 'statement')).facts)) shown.add(fact);
        return [statement];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    return [];
  };
  const statements = proposals.flatMap(attempt);
  const holding = claims.filter(({ holds }) => holds);
  const kept = Object.fromEntries(
    holding.filter(({ claim }) => shown.has(claim)).map(({ claim, claimed }) => [claim, claimed]),
  );
  const left = [...proposals, ...holding]
    .map(({ claim }) => claim)
    .filter((claim) => !shown.has(claim) && !statements.some((made) => made.claim === claim));
  const note = statements.some(({ within }) => within) ? ROUNDED_NOTE : undefined;
  return JSON.parse(
    JSON.stringify({
      ...head,
      note,
      method: { ...method, claims: kept },
      statements,
      notCertified: [...new Set(left)],
    }),
  ) as Certificate;
}

function proposalsFor(method: Method, options: ProveOptions): { found: FullCheck; proposals: Proposal[] } {
  if (method.kind === 'runge-kutta') {
    const found = checkMethod(method, options);
    return { found, proposals: rungeKuttaProposals(method, found, precisionFor(options)) };
  }
  if (method.kind === 'predictor-corrector') {
    const found = checkMethod(method, options);
    return { found, proposals: pairProposals(method, found) };
  }
  const found = checkMethod(method, options);
  return { found, proposals: multistepProposals(method, found) };
}

/** A certificate of what `check` finds, positive or negative. */
export function proveMethod(method: Method, options: ProveOptions = {}): Proof {
  const { found, proposals } = proposalsFor(method, options);
  options.onProgress?.('witnesses');
  return {
    ok: found.ok,
    problems: found.problems,
    certificate: certify('method', selfContained(method), proposals, found.claims),
  };
}

/** A certificate that no predictor with these steps and this order meets Stetter's (12a) with the corrector. */
export function proveNoPredictor(corrector: Multistep, steps: number, order: number): Certificate {
  return certify(
    'predictors',
    selfContained(corrector),
    noPredictorProposals(formulaOf(corrector), steps, order),
    [],
  );
}
