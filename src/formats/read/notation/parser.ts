import { quote } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { Problem } from '../place.js';

import { Cursor, type Language } from './tokens.js';

export type Operator = '+' | '-' | '*' | '/' | '//' | '^';

export type Node = { readonly at: number } & (
  | { readonly type: 'number'; readonly text: string; readonly isInteger?: boolean }
  | { readonly type: 'name' | 'string'; readonly text: string }
  | { readonly type: 'negation'; readonly operand: Node }
  | { readonly type: 'chain'; readonly first: Node; readonly rest: readonly (readonly [Operator, Node])[] }
  /** A call or a subscript: MATLAB and Fortran write them alike. */
  | {
      readonly type: 'apply';
      readonly name: string;
      readonly args: readonly Node[];
      readonly square: boolean;
    }
  | { readonly type: 'list'; readonly rows: readonly (readonly Node[])[] }
  | { readonly type: 'slice'; readonly from?: Node; readonly to?: Node }
  | { readonly type: 'keyword'; readonly name: string; readonly value: Node }
);

/** What ends an expression besides a separator: nothing, the end of its line, or a space too. */
export type Boundary = 'none' | 'line' | 'space';

export const MATH_FUNCTIONS = ['sqrt', 'cbrt', 'cos', 'sin', 'root'];
const RADICALS = new Map([
  ['√', 'sqrt'],
  ['∛', 'cbrt'],
]);

export function call(name: string, args: readonly Node[], at: number): Node {
  return { type: 'apply', name, args, square: false, at };
}

function isNumeral(node: Node): boolean {
  return node.type === 'number' || (node.type === 'negation' && isNumeral(node.operand));
}

/** Arithmetic as it is written on paper. Source code adds to this in code/parser.ts. */
export class MathParser extends Cursor {
  protected boundary: Boundary = 'none';
  private depth = 0;

  constructor(
    tokens: Cursor['tokens'],
    readonly language: Language,
    /** Whether a name stands for one number, so that it multiplies whatever is next to it. */
    protected readonly isConstant: (name: string) => boolean = () => false,
  ) {
    super(tokens);
  }

  whole(): Node {
    const node = this.expression('none');
    if (this.peek().type !== 'end') this.fail('an operator');
    return node;
  }

  fail(expected: string): never {
    const { type, text, at } = this.peek();
    throw new Problem(at, `expected ${expected} but found ${type === 'end' ? 'the end' : quote(text)}`);
  }

  expression(boundary: Boundary): Node {
    const outer = this.boundary;
    this.boundary = boundary;
    try {
      return this.sum();
    } finally {
      this.boundary = outer;
    }
  }

  protected expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(`"${symbol}"`);
  }

  protected nested(inner: () => Node): Node {
    if (this.depth >= LIMITS.nesting)
      throw new Problem(this.peek().at, `nested deeper than the limit of ${LIMITS.nesting} levels`);
    this.depth++;
    try {
      return inner();
    } finally {
      this.depth--;
    }
  }

  /** In `1 -2` the sign opens an entry; in `1 - 2` and `1-2` it subtracts. */
  private signOpensEntry(): boolean {
    const { afterSpace, startsLine } = this.peek();
    if (this.boundary === 'none') return false;
    return startsLine || (this.boundary === 'space' && afterSpace && !this.peek(1).afterSpace);
  }

  private sum(): Node {
    const first = this.product();
    const rest: [Operator, Node][] = [];
    while (this.sees(['+', '-']) && !this.signOpensEntry())
      rest.push([this.next().text as Operator, this.product()]);
    return rest.length === 0 ? first : { type: 'chain', first, rest, at: first.at };
  }

  /** Whether a factor follows with no sign between, as in 2√3. */
  private seesFactor(): boolean {
    const { type, text, afterSpace, startsLine } = this.peek();
    if (type !== 'name' && !this.sees(['(', '√', '∛'])) return false;
    if (this.language === 'math' || !afterSpace) return true;
    if (this.language !== 'text' || startsLine || this.boundary === 'space' || this.sees('=', 1))
      return false;
    // The x is that of a polynomial inside root().
    return type === 'symbol' || text === 'x' || MATH_FUNCTIONS.includes(text) || this.isConstant(text);
  }

  private product(): Node {
    const first = this.signed();
    const rest: [Operator, Node][] = [];
    for (;;) {
      // A Fortran array closes with "/)".
      if (this.sees(['*', '/', '//']) && !this.sees(')', 1))
        rest.push([this.factorSign(rest), this.signed()]);
      else if (this.seesFactor()) this.juxtapose(rest);
      else return rest.length === 0 ? first : { type: 'chain', first, rest, at: first.at };
    }
  }

  /** Julia's // binds more tightly than /, so that a / b//c is a/b*c. */
  private factorSign(before: readonly [Operator, Node][]): Operator {
    const sign = this.next().text as Operator;
    return sign === '//' && this.language !== 'python' && before.at(-1)?.[0] === '/' ? '*' : sign;
  }

  private juxtapose(rest: [Operator, Node][]): void {
    const { at, afterSpace } = this.peek();
    const factor = this.nested(() => this.power());
    if (isNumeral(factor))
      throw new Problem(at, 'a number in brackets follows another with no operator between');
    const underBar = !afterSpace && rest.at(-1)?.[0].startsWith('/');
    if (underBar && this.language !== 'julia' && this.isAmbiguousUnderBar(factor)) {
      throw new Problem(at, 'the last factor could be above or below the fraction bar; add brackets or "*"');
    }
    rest.push([underBar && this.language === 'julia' ? '/' : '*', factor]);
  }

  /** Whether 1/2x may mean 1/(2x) as well as x/2. */
  protected isAmbiguousUnderBar(factor: Node): boolean {
    return factor.type !== 'number';
  }

  protected signed(): Node {
    return this.nested(() => {
      const { at } = this.peek();
      const sign = this.take(['+', '-']);
      if (!sign) return this.power();
      return sign === '-' ? { type: 'negation', operand: this.signed(), at } : this.signed();
    });
  }

  private power(): Node {
    const first = this.operand();
    return this.take('^') ? { type: 'chain', first, rest: [['^', this.signed()]], at: first.at } : first;
  }

  protected operand(): Node {
    const { type, text, at, isInteger } = this.peek();
    if (this.take(['√', '∛'])) return call(RADICALS.get(text)!, [this.nested(() => this.operand())], at);
    if (this.take('(')) {
      const inner = this.expression('none');
      this.expect(')');
      return inner;
    }
    if (type !== 'number' && type !== 'fraction' && type !== 'name') this.fail('a number');
    this.next();
    if (type === 'number') return { type, text, isInteger, at };
    if (type === 'fraction') {
      const [first, below] = text.split('/').map((digits): Node => ({ type: 'number', text: digits, at }));
      return { type: 'chain', first, rest: [['/', below]], at };
    }
    if (!MATH_FUNCTIONS.includes(text.toLowerCase()) || !this.take('(')) return { type, text, at };
    const args = [this.expression('none')];
    while (this.take(',')) args.push(this.expression('none'));
    this.expect(')');
    return call(text.toLowerCase(), args, at);
  }
}
