import { LIMITS } from '../../../limits.js';
import { approximate } from '../method/approximate.js';
import { opposite, plus, reciprocal, times } from '../method/fractions.js';
import { Problem } from '../place.js';
import { mathValue, type Constants } from './coefficient.js';
import type { Node, Operator } from './parser.js';
import { written } from './scalar.js';

/** A coefficient times powers of variables. */
export interface Term {
  readonly coefficient: string;
  readonly powers: ReadonlyMap<string, number>;
}

const PRODUCT_LIMIT = 200_000;

function constant(coefficient: string): Term[] {
  return [{ coefficient, powers: new Map() }];
}

function negative(terms: readonly Term[]): Term[] {
  return terms.map(({ coefficient, powers }) => ({ coefficient: opposite(coefficient), powers }));
}

/** Multiplies out a polynomial in the names that `isVariable` accepts, and collects like terms. */
export function expand(root: Node, isVariable: (name: string) => boolean, constants: Constants): Term[] {
  let work = 0;
  const spend = (amount: number): void => {
    if ((work += amount) > PRODUCT_LIMIT) throw new Problem(root.at, 'it is too large to multiply out');
  };

  const collected = (terms: readonly Term[]): Term[] => {
    const byPowers = new Map<string, Term>();
    for (const { coefficient, powers } of terms) {
      const key = [...powers].sort().join();
      spend(1 + coefficient.length / 100);
      byPowers.set(key, { coefficient: plus(byPowers.get(key)?.coefficient ?? '0', coefficient), powers });
    }
    return [...byPowers.values()];
  };

  const product = (left: readonly Term[], right: readonly Term[]): Term[] => {
    spend(left.length * right.length);
    const multiplied = (first: Term, second: Term): Term => {
      const powers = new Map(first.powers);
      for (const [name, power] of second.powers) powers.set(name, (powers.get(name) ?? 0) + power);
      if ([...powers.values()].some((power) => Math.abs(power) > LIMITS.steps) || powers.size > 9) {
        throw new Problem(root.at, 'its degree is too high');
      }
      return { coefficient: times(first.coefficient, second.coefficient), powers };
    };
    return collected(left.flatMap((first) => right.map((second) => multiplied(first, second))));
  };

  const operate = (left: Term[], operator: Operator, node: Node): Term[] => {
    const right = terms(node);
    if (operator === '+' || operator === '-')
      return collected([...left, ...(operator === '-' ? negative(right) : right)]);
    if (operator === '*') return product(left, right);
    if (right.length > 1) throw new Problem(node.at, 'it divides by a sum, or raises to one');
    const [{ coefficient, powers }] = right;
    if (operator !== '^') {
      return product(left, [
        {
          coefficient: reciprocal(coefficient),
          powers: new Map([...powers].map(([name, power]) => [name, -power])),
        },
      ]);
    }
    const exponent = approximate(coefficient);
    if (powers.size > 0 || !Number.isInteger(exponent) || exponent < 0 || exponent > LIMITS.steps) {
      throw new Problem(node.at, `a power must be a whole number from 0 to ${LIMITS.steps}`);
    }
    return Array.from({ length: exponent }).reduce<Term[]>((power) => product(power, left), constant('1'));
  };

  const varies = (node: Node): boolean => {
    if (node.type === 'chain') return varies(node.first) || node.rest.some(([, operand]) => varies(operand));
    return node.type === 'negation' ? varies(node.operand) : node.type === 'name' && isVariable(node.text);
  };

  const terms = (node: Node): Term[] => {
    if (!varies(node)) return constant(written(mathValue(node, constants)));
    if (node.type === 'chain')
      return node.rest.reduce((left, [operator, right]) => operate(left, operator, right), terms(node.first));
    if (node.type === 'negation') return negative(terms(node.operand));
    return [{ coefficient: '1', powers: new Map(node.type === 'name' ? [[node.text, 1]] : []) }];
  };

  return terms(root);
}
