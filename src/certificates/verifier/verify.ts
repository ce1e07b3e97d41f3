/** The verifier. It shares arithmetic and the parsing of numbers with the prover, and nothing else. */
import { InputError } from '../../errors.js';
import { rational, reals } from '../../exact/algebraic.js';
import { demand, Evidence, isWithin, Refusal, type Checker, type Facts } from './evidence.js';
import { multistepCheckers, noPredictorCheckers, pairCheckers } from './multistep.js';
import { rungeKuttaCheckers } from './runge-kutta.js';

export interface VerifiedStatement {
  readonly claim: string;
  /** What it establishes. */
  readonly facts: Facts;
  /** The bound to which its equations hold; null when they hold exactly. */
  readonly within: string | null;
}

export interface Verification {
  readonly ok: boolean;
  /** Why the certificate is refused. */
  readonly reason: string | null;
  /** The statements that were verified, up to any that was refused. */
  readonly statements: readonly VerifiedStatement[];
  /** What the certificate says that it leaves out. */
  readonly notCertified: readonly string[];
}

const AT_LEAST = ['order', 'embeddedOrder', 'stageOrder', 'B', 'C', 'D'];

/** Every other statement must be made, or named as not certified. */
const OPTIONAL = ['symmetric', 'propertyP'];

function checkersFor(method: Evidence, subject: string): Record<string, Checker> {
  const kind = method.at('kind').text();
  if (subject === 'predictors' && kind === 'multistep') return noPredictorCheckers(method);
  demand(subject === 'method', 'its subject is unknown');
  if (kind === 'runge-kutta') return rungeKuttaCheckers(method);
  if (kind === 'predictor-corrector') return pairCheckers(method);
  demand(kind === 'multistep' || kind === 'second-order-multistep', 'the kind of method is unknown');
  return multistepCheckers(method, kind === 'multistep' ? 1 : 2);
}

function checkStatement(checkers: Record<string, Checker>, statement: Evidence): VerifiedStatement {
  const claim = statement.at('claim').text();
  try {
    demand(Object.hasOwn(checkers, claim), 'there is no such statement for this kind of method');
    const bound = statement.at('within');
    const within = bound.exists ? bound.number() : reals.zero;
    demand(
      !bound.exists || (reals.sign(within) > 0 && isWithin(within, rational(1, 1000))),
      'its bound is not between 0 and 1e-3',
    );
    return {
      claim,
      facts: checkers[claim](statement.at('value'), statement.at('witness'), within),
      within: bound.exists ? bound.text() : null,
    };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${claim}: ${error.message}`) : error;
  }
}

/** Checks statements one at a time against the method of a certificate. Each throws a Refusal if it is not shown. */
export function statementChecker(certificate: Evidence): {
  required: string[];
  check(statement: Evidence): VerifiedStatement;
} {
  const checkers = checkersFor(certificate.at('method').withConstants(), certificate.at('subject').text());
  return {
    required: Object.keys(checkers).filter((claim) => !OPTIONAL.includes(claim)),
    check: (statement) => checkStatement(checkers, statement),
  };
}

/** The method's own claims must follow from the statements. */
function checkClaims(claims: Evidence, facts: Facts): void {
  for (const claim of claims.exists ? claims.keys() : []) {
    demand(Object.hasOwn(facts, claim), `the method claims ${claim}, which no statement shows`);
    const [found, claimed] = [facts[claim], claims.at(claim)];
    const holds =
      typeof found === 'boolean'
        ? claimed.flag() === found
        : AT_LEAST.includes(claim)
          ? claimed.count() <= (found ?? Infinity)
          : claimed.count() === found;
    demand(holds, `the method's claim of ${claim} does not follow, since it is ${found}`);
  }
}

/** Checks a certificate, given as parsed JSON. Throws an InputError when the data is not a certificate at all. */
export function verifyCertificate(data: unknown): Verification {
  const { certificate: label, version } = (data ?? {}) as Record<string, unknown>;
  if (label !== 'stepsmith')
    throw new InputError('this is not a Stepsmith certificate; stepsmith prove writes one');
  if (String(version) !== '1')
    throw new InputError('the version of the certificate is not known; this release reads version 1');

  const certificate = new Evidence(data, 'certificate');
  const statements: VerifiedStatement[] = [];
  let notCertified: string[] = [];
  try {
    const { required, check } = statementChecker(certificate);
    notCertified = certificate
      .at('notCertified')
      .list()
      .map((name) => name.text());
    for (const statement of certificate.at('statements').list()) statements.push(check(statement));
    for (const claim of required) {
      const times = [...statements.map((statement) => statement.claim), ...notCertified].filter(
        (name) => name === claim,
      ).length;
      demand(times === 1, `the statement on ${claim} is ${times === 0 ? 'missing' : 'made twice'}`);
    }
    demand(statements.length > 0, 'it states nothing');
    checkClaims(
      certificate.at('method').at('claims'),
      Object.assign({}, ...statements.map(({ facts }) => facts)),
    );
    return { ok: true, reason: null, statements, notCertified };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, reason: error.message, statements, notCertified };
    throw error;
  }
}
