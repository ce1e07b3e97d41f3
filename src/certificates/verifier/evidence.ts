/** Reading a certificate without trusting it. */
import { InputError } from '../../errors.js';
import { absolute, compare, equals, overReals, reals, type Algebraic } from '../../exact/algebraic.js';
import { evaluate, numberDomain } from '../../exact/evaluate.js';
import { NumberField } from '../../exact/number-field.js';
import type { Polynomial } from '../../exact/polynomial.js';
import { parseExpression } from '../../exact/syntax.js';

/** The certificate does not show what it states. */
export class Refusal extends Error {}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Refusal(complaint);
}

/** What a statement establishes, under the names that claims use. Null stands for "every k". */
export type Facts = Readonly<Record<string, number | boolean | null>>;

/** Checks one statement. With `within`, equations need hold only to that bound. */
export type Checker = (value: Evidence, witness: Evidence, within: Algebraic) => Facts;

export const isWithin = (x: Algebraic, bound: Algebraic): boolean =>
  reals.isZero(x) || compare(absolute(x), bound) <= 0;

/** A value in the certificate, with its place for complaints. */
export class Evidence {
  constructor(
    private readonly data: unknown,
    private readonly place: string,
    private readonly field = new NumberField(),
    private readonly constants: ReadonlyMap<string, Algebraic> = new Map(),
  ) {}

  private child(data: unknown, place: string, constants = this.constants): Evidence {
    return new Evidence(data, place, this.field, constants);
  }

  get exists(): boolean {
    return this.data !== undefined && this.data !== null;
  }

  keys(): string[] {
    const { data } = this;
    demand(
      typeof data === 'object' && data !== null && !Array.isArray(data),
      `${this.place} is not an object`,
    );
    return Object.keys(data);
  }

  at(key: string): Evidence {
    return this.child(
      this.keys().includes(key) ? (this.data as Record<string, unknown>)[key] : undefined,
      `${this.place}.${key}`,
    );
  }

  list(length?: number): Evidence[] {
    demand(Array.isArray(this.data), `${this.place} is not a list`);
    demand(
      length === undefined || this.data.length === length,
      `${this.place} should have ${length} entries`,
    );
    return this.data.map((item, i) => this.child(item, `${this.place}[${i}]`));
  }

  text(): string {
    demand(
      typeof this.data === 'string' || typeof this.data === 'number',
      `${this.place} is missing, or is not text`,
    );
    return String(this.data);
  }

  flag(): boolean {
    demand(typeof this.data === 'boolean', `${this.place} is not true or false`);
    return this.data;
  }

  count(): number {
    demand(/^\d{1,9}$/.test(this.text()), `${this.place} is not a whole number`);
    return Number(this.data);
  }

  number(): Algebraic {
    try {
      return evaluate(parseExpression(this.text()), numberDomain(this.constants, this.field));
    } catch (error) {
      throw error instanceof InputError ? new Refusal(`${this.place}: ${error.message}`) : error;
    }
  }

  /** A number that is never combined with its neighbours, so that it need not share their field. */
  apart(): Evidence {
    return new Evidence(this.data, this.place);
  }

  numbers(length?: number): Algebraic[] {
    return this.list(length).map((item) => item.number());
  }

  polynomial(): Polynomial<Algebraic> {
    return overReals.from(this.numbers());
  }

  /** The same object, in which numbers may use its `constants`. */
  withConstants(): Evidence {
    const given = this.at('constants');
    const constants = new Map(this.constants);
    for (const name of given.exists ? given.keys() : [])
      constants.set(name, this.child(given.data, given.place, constants).at(name).number());
    return this.child(this.data, this.place, constants);
  }

  mustEqual(found: Algebraic): void {
    demand(equals(this.number(), found), `${this.place} is not what the method gives`);
  }

  mustList(found: readonly Algebraic[]): void {
    this.list(found.length).forEach((item, i) => item.mustEqual(found[i]));
  }
}

/** A statement that needs no witness must give just the facts that the verifier finds. */
export function checkStated(value: Evidence, facts: Facts): Facts {
  demand(
    value.keys().length === Object.keys(facts).length,
    `it should give ${Object.keys(facts).join(', ')}`,
  );
  for (const [key, found] of Object.entries(facts)) {
    const stated = value.at(key);
    demand(
      found === (typeof found === 'boolean' ? stated.flag() : stated.exists ? stated.count() : null),
      `${key} is ${found}`,
    );
  }
  return facts;
}
