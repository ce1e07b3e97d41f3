/** Checks that data has the shape of a method file, before any coefficient is evaluated. */
import { Fraction } from 'fraction.js';
import { atPlace, InputError, quote } from '../errors.js';
import { FUNCTION_NAMES } from '../exact/evaluate.js';
import { isName } from '../exact/syntax.js';
import { LIMITS } from '../limits.js';
import { didYouMean } from '../suggest.js';
import { FORMAT_VERSION, type Claims, type MethodFile, type MethodKind, type MultistepFile } from './file.js';

type Fields = Readonly<Record<string, unknown>>;

const COMMON_KEYS = [
  'format',
  'kind',
  'name',
  'aliases',
  'description',
  'source',
  'constants',
  'parameters',
  'claims',
];
const KEYS: Readonly<Record<MethodKind, readonly string[]>> = {
  'runge-kutta': ['A', 'b', 'c', 'bhat'],
  multistep: ['alpha', 'beta'],
  'second-order-multistep': ['alpha', 'beta'],
  'predictor-corrector': ['predictor', 'corrector', 'mode'],
};

const isAbsent = (value: unknown): value is null | undefined => value === undefined || value === null;
const plural = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function fieldsOf(value: unknown, place: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new InputError(`${place} must be an object`);
  return value as Fields;
}

function listOf(value: unknown, place: string): readonly unknown[] {
  if (isAbsent(value)) throw new InputError(`${place} is missing`);
  if (!Array.isArray(value)) throw new InputError(`${place} must be a list`);
  return Array.from(value);
}

function textOf(value: unknown, place: string): string {
  if (typeof value !== 'string') throw new InputError(`${place} must be text`);
  return value;
}

function coefficientOf(value: unknown, place: string): string {
  if (typeof value === 'string') return value;
  if (value instanceof Fraction) return value.toFraction();
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  throw new InputError(`${place} must be a number, or text such as "1/6"`);
}

function coefficientsOf(value: unknown, place: string, firstIndex: number): string[] {
  return listOf(value, place).map((entry, i) => coefficientOf(entry, `${place}[${i + firstIndex}]`));
}

function nameOf(value: unknown, place: string): string {
  const name = textOf(value, place);
  if (!isName(name) || name === 'pi' || FUNCTION_NAMES.includes(name)) {
    throw new InputError(
      `${place}: ${quote(name)} cannot be a name; use letters, digits and _, and not pi or a function's name`,
    );
  }
  return name;
}

/** B, C and D may stand alone, or under `simplifying` as in a result. */
function claimsOf({ simplifying, ...others }: Fields): Claims {
  const nested = Object.entries(isAbsent(simplifying) ? {} : fieldsOf(simplifying, 'claims: simplifying'));
  const claims = [
    ...Object.entries(others),
    ...nested.map(([name, value]) => [name, Number(value ?? NaN)] as const),
  ];
  const bad = claims.find(
    ([, value]) => typeof value !== 'boolean' && (typeof value !== 'number' || Number.isNaN(value)),
  );
  if (bad) throw new InputError(`claims: ${quote(bad[0])} must be a number, true or false`);
  return Object.fromEntries(claims) as Claims;
}

function commonFields(fields: Fields): Omit<MethodFile, 'kind'> {
  const mapValues = <T>(key: string, convert: (value: unknown, name: string) => T): Record<string, T> =>
    Object.fromEntries(
      Object.entries(fieldsOf(fields[key], key)).map(([name, value]) => [name, convert(value, name)]),
    );
  const readers: Readonly<Record<string, () => unknown>> = {
    format: () => {
      if (Number(fields.format) === FORMAT_VERSION) return FORMAT_VERSION;
      throw new InputError(
        `format ${quote(String(fields.format))} is not known; this release reads format ${FORMAT_VERSION}`,
      );
    },
    name: () => textOf(fields.name, 'name'),
    aliases: () => listOf(fields.aliases, 'aliases').map((alias) => textOf(alias, 'each alias')),
    description: () => textOf(fields.description, 'description'),
    source: () => textOf(fields.source, 'source'),
    parameters: () => [
      ...new Set(listOf(fields.parameters, 'parameters').map((name) => nameOf(name, 'parameters'))),
    ],
    constants: () =>
      mapValues('constants', (value, name) =>
        coefficientOf(value, `the constant ${nameOf(name, 'constants')}`),
      ),
    claims: () => claimsOf(fieldsOf(fields.claims, 'claims')),
  };
  return Object.fromEntries(
    Object.entries(readers).flatMap(([key, read]) => (isAbsent(fields[key]) ? [] : [[key, read()]])),
  );
}

function tableauFields(fields: Fields): { A: string[][]; b: string[]; c?: string[]; bhat?: string[] } {
  const rows = listOf(fields.A, 'A');
  const stages = rows.length;
  if (stages === 0) throw new InputError('A has no rows');
  if (stages > LIMITS.stages)
    throw new InputError(`A has ${stages} rows, past the limit of ${LIMITS.stages} stages`);
  const A = rows.map((row, i) => {
    const entries = coefficientsOf(row, `A[${i + 1}]`, 1);
    if (entries.length <= stages) return entries;
    throw new InputError(
      `row ${i + 1} of A is too long: it has ${entries.length} entries, and A has ${plural(stages, 'row', 'rows')}`,
    );
  });
  const vector = (key: string): string[] => {
    const entries = coefficientsOf(fields[key], key, 1);
    if (entries.length === stages) return entries;
    const hint = entries.length === stages + 1 ? '; write [] for a first row of zeros' : '';
    throw new InputError(
      `${key} has ${plural(entries.length, 'entry', 'entries')}, but A has ${plural(stages, 'row', 'rows')}${hint}`,
    );
  };
  const optional = (key: string): object => (isAbsent(fields[key]) ? {} : { [key]: vector(key) });
  return { A, b: vector('b'), ...optional('c'), ...optional('bhat') };
}

function multistepFields(fields: Fields): { alpha: string[]; beta: string[] } {
  const [alpha, beta] = [coefficientsOf(fields.alpha, 'alpha', 0), coefficientsOf(fields.beta, 'beta', 0)];
  if (alpha.length < 2) throw new InputError('alpha needs at least two entries');
  if (alpha.length > LIMITS.steps + 1)
    throw new InputError(`alpha has ${alpha.length - 1} steps, past the limit of ${LIMITS.steps}`);
  // An explicit method is often written without its last, zero, beta.
  if (beta.length === alpha.length - 1) return { alpha, beta: [...beta, '0'] };
  if (beta.length === alpha.length) return { alpha, beta };
  throw new InputError(`beta has ${plural(beta.length, 'entry', 'entries')}, but alpha has ${alpha.length}`);
}

function pairFields(fields: Fields, warnings: string[]): object {
  const part = (key: string): MultistepFile | string => {
    if (isAbsent(fields[key])) throw new InputError(`${key} is missing`);
    if (typeof fields[key] === 'string') return fields[key];
    const inner = { kind: 'multistep', ...fieldsOf(fields[key], key) };
    if (inner.kind !== 'multistep') throw new InputError(`${key} must be of kind multistep`);
    return atPlace(key, () => checkShape(inner, warnings)) as MultistepFile;
  };
  const mode = isAbsent(fields.mode) ? {} : { mode: textOf(fields.mode, 'mode') };
  return { predictor: part('predictor'), corrector: part('corrector'), ...mode };
}

/** The data as a method file with every coefficient as text. Keys that mean nothing are reported to `warnings`. */
export function checkShape(data: unknown, warnings: string[] = []): MethodFile {
  const fields = fieldsOf(data, 'a method');
  const kinds = Object.keys(KEYS);
  if (typeof fields.kind !== 'string' || !kinds.includes(fields.kind)) {
    const found = isAbsent(fields.kind) ? 'kind is missing' : `unknown kind ${quote(String(fields.kind))}`;
    throw new InputError(`${found}; it must be one of ${kinds.join(', ')}`);
  }
  const kind = fields.kind as MethodKind;
  const known = [...COMMON_KEYS, ...KEYS[kind]];
  for (const key of Object.keys(fields)) {
    if (!known.includes(key) && key !== '$schema' && key !== '$comment')
      warnings.push(`The key ${quote(key)} was ignored.${didYouMean(key, known)}`);
  }
  const { claims, ...common } = commonFields(fields);
  const clash = common.parameters?.find((name) => Object.hasOwn(common.constants ?? {}, name));
  if (clash !== undefined) throw new InputError(`${clash} is both a parameter and a constant`);
  const own =
    kind === 'runge-kutta'
      ? tableauFields(fields)
      : kind === 'predictor-corrector'
        ? pairFields(fields, warnings)
        : multistepFields(fields);
  return { kind, ...common, ...own, ...(claims && { claims }) } as MethodFile;
}
