import { InputError, atPlace, quote } from '../../errors.js';
import type { MethodFile } from '../../method/file.js';

type Fields = Record<string, unknown>;

const KEYS = (
  'kind format name aliases description source constants parameters claims ' +
  'A b c bhat alpha beta predictor corrector mode'
).split(' ');

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The field that a key means, whatever its case and spacing. */
export function fieldNamed(key: string): string | undefined {
  const plain = key.toLowerCase().replace(/[\s_-]/g, '');
  return KEYS.find((known) => known.toLowerCase() === plain);
}

function withKnownKeys(record: Fields): Fields {
  const written = new Map<string, string>();
  const entries = Object.entries(record).map(([key, value]) => {
    const field = fieldNamed(key) ?? key;
    const earlier = written.get(field);
    if (earlier) throw new InputError(`${quote(earlier)} and ${quote(key)} both give ${field}; keep one`);
    written.set(field, key);
    return [field, value];
  });
  return Object.fromEntries(entries);
}

function typed(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim().toLowerCase();
  if (text === 'true' || text === 'false') return text === 'true';
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(text) ? Number(text) : value;
}

function inferKind(fields: Fields): string {
  if ('predictor' in fields || 'corrector' in fields) return 'predictor-corrector';
  if ('A' in fields) return 'runge-kutta';
  if ('alpha' in fields || 'beta' in fields) return 'multistep';
  if ('b' in fields) return 'runge-kutta';
  throw new InputError('this is not a method: it has no "A" and "b", "alpha" and "beta", or "predictor"');
}

/** Brings keyed data to the spelling of a method file. Its shape is checked when the method is parsed. */
export function methodFromRecord(data: unknown): MethodFile {
  if (!isRecord(data)) throw new InputError('a method file is one object with keys such as "A" and "b"');
  const fields = withKnownKeys(data);
  const kind = fields.kind ?? inferKind(fields);
  fields.kind =
    typeof kind === 'string'
      ? kind
          .trim()
          .toLowerCase()
          .replace(/[\s_–]/g, '-')
      : kind;
  if ('format' in fields) fields.format = typed(fields.format);
  if (isRecord(fields.claims)) {
    const claims = Object.entries(fields.claims).map(([claim, value]) => [claim.trim(), typed(value)]);
    fields.claims = Object.fromEntries(claims);
  }
  for (const part of ['predictor', 'corrector']) {
    if (isRecord(fields[part])) fields[part] = atPlace(part, () => methodFromRecord(fields[part]));
  }
  return fields as unknown as MethodFile;
}
