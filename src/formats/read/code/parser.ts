import { LIMITS } from '../../../limits.js';

import { MathParser, call, type Boundary, type Node } from '../notation/parser.js';
import { Initializer } from './designators.js';

const CLOSING = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const METHOD = /^(?:T|transpose|copy|astype|reshape|flatten|tolist|sqrt|cbrt|powi|powf)$/;
const MODULE = /^(?:np|numpy|snp|jnp|sp|sym|sympy|[mM]ath|mp|mpmath|torch|tf|std|Base|f32|f64|T)$/;
export const TYPE_NAME =
  /^(?:T\d?|FT|RT|dp|wp|Value|Number|Scalar|long|dble|big|sym|mpf|Decimal|f(?:32|64|128)|\w*(?:_type|realtype|Real|real_t)|(?:_*|big|long|c_)(?:float|double|real|single|int)\d*)$/i;

/** Expressions as they are written in C, C++, Fortran, Python, Julia, MATLAB, Rust and JavaScript. */
export class CodeParser extends MathParser {
  /** Whether the next token goes on with the operand before it. */
  private touches(): boolean {
    const { afterSpace, startsLine } = this.peek();
    return !afterSpace || (this.boundary !== 'space' && !startsLine && this.language !== 'text');
  }

  protected override signed(): Node {
    let length = 1;
    while (length < 4 && this.peek(length).type === 'name' && TYPE_NAME.test(this.peek(length).text))
      length++;
    const isCast = this.sees('(') && length > 1 && this.sees(')', length);
    if (!isCast) return super.signed();
    const { text, at } = this.peek(length - 1);
    this.position += length + 1;
    return call(text, [this.nested(() => this.signed())], at);
  }

  protected override operand(): Node {
    let node = this.primary();
    for (let count = 0; count < LIMITS.nesting; count++) {
      if (!this.peek().afterSpace && this.take("'")) node = call('transpose', [node], node.at);
      else if (node.type === 'list' && this.takeTransposeMark()) node = call('transpose', [node], node.at);
      else if (this.sees('.') && this.peek(1).type === 'name' && !this.peek(1).afterSpace)
        node = this.method(node);
      else if (this.peek().text === 'as' && this.peek(1).type === 'name') {
        this.position += 2;
        node = call('cast', [node], node.at);
      } else break;
    }
    return node;
  }

  /** ᵀ, ^T or ^{T}, as on paper. */
  private takeTransposeMark(): boolean {
    const raised = Number(this.sees('^'));
    const bracket = Number(raised > 0 && this.sees(['(', '{'], 1));
    const { text, afterSpace } = this.peek(raised + bracket);
    const isMark = raised ? /^(?:[Tt⊤]|top|intercal)$/.test(text) : /^[Tᵀ]$/.test(text) && !afterSpace;
    if (!isMark || this.language !== 'text' || (bracket && !this.sees([')', '}'], 3))) return false;
    this.position += raised + 2 * bracket + 1;
    return true;
  }

  private method(receiver: Node): Node {
    this.next();
    const { text } = this.next();
    return call(text, [receiver, ...(this.take('(') ? this.args(')') : [])], receiver.at);
  }

  private primary(): Node {
    // Rust borrows an array with &, and Julia marks a static one with a macro.
    if (this.take('@')) this.next();
    this.take('&');
    const { type, text, at } = this.peek();
    if (type === 'string') return { type, text: this.next().text, at };
    if (type === 'name') return this.named();
    if (this.sees('(') && this.sees('/', 1)) {
      this.position += 2;
      const array = this.list('/', at);
      this.expect(')');
      return array;
    }
    return this.take(['(', '[', '{']) ? this.list(CLOSING.get(text)!, at) : super.operand();
  }

  /** The last part of a name such as `B->A`, `np.sqrt` or `std::array<double, 3>`. */
  qualifiedName(): string {
    let name = this.next().text;
    for (;;) {
      this.skipTypeArguments();
      const member = this.peek(1);
      const isMember = this.sees(['.', '->', '%']) || (this.sees('::') && this.language === 'c');
      if (!isMember || member.type !== 'name' || (this.sees('.') && member.afterSpace)) return name;
      if (this.sees('.') && METHOD.test(member.text) && !MODULE.test(name)) return name;
      this.position += 2;
      name = member.text;
    }
  }

  private skipTypeArguments(): void {
    const isJulia = this.sees('{') && this.language === 'julia' && !this.peek().afterSpace;
    if (!isJulia && !this.sees('<')) return;
    const [open, close] = isJulia ? '{}' : '<>';
    for (let ahead = 0, depth = 0; ahead < 40 && !this.sees([';', '=', '('], ahead); ahead++) {
      depth += Number(this.sees(open, ahead)) - Number(this.sees(close, ahead));
      if (depth > 0) continue;
      this.position += ahead + 1;
      return;
    }
  }

  private named(): Node {
    const { at } = this.peek();
    const name = this.qualifiedName();
    const opensList =
      this.sees('{') || (this.sees('[') && (TYPE_NAME.test(name) || /^(?:SA|Rational)$/.test(name)));
    if (this.sees('[', 1) && this.take('!')) return this.nested(() => this.primary());
    if (!this.touches() || (this.language === 'text' && this.isConstant(name)))
      return { type: 'name', text: name, at };
    if (opensList || this.peek().type === 'string')
      return call(
        opensList && !TYPE_NAME.test(name) ? 'array' : name,
        [this.nested(() => this.primary())],
        at,
      );
    const square = this.sees('[');
    const args = this.subscripts();
    return args ? { type: 'apply', name, args, square, at } : { type: 'name', text: name, at };
  }

  /** The contents of `(i, j)`, `[i, j]`, `[i][j]` or Mathematica's `[[i, j]]`, if one of them is next. */
  subscripts(): Node[] | undefined {
    if (this.take('(')) return this.args(')');
    if (!this.sees('[')) return undefined;
    const args: Node[] = [];
    while (this.sees('[') && (args.length === 0 || !this.peek().afterSpace || this.language === 'c')) {
      this.next();
      const inner = this.args(']');
      if (inner.length === 0) args.push({ type: 'slice', at: this.peek().at });
      for (const arg of inner) args.push(arg);
    }
    return args;
  }

  private args(close: string): Node[] {
    const args: Node[] = [];
    while (!this.take(close)) {
      args.push(this.argument(close));
      if (!this.sees(close)) this.expect(',');
    }
    return args;
  }

  private argument(close: string): Node {
    const { type, text, at } = this.peek();
    if (type === 'name' && this.sees('=', 1)) {
      this.position += 2;
      return { type: 'keyword', name: text.toLowerCase(), value: this.expression('none'), at };
    }
    const from = this.sees(':') ? undefined : this.expression('none');
    if (!this.take(':')) return from!;
    return { type: 'slice', from, to: this.sees([',', close]) ? undefined : this.expression('none'), at };
  }

  /** How the entries of the list that has just opened are separated. */
  private listBoundary(close: string): Boundary {
    if (close === ']' && this.language === 'matlab') return 'space';
    let hasComma = false;
    for (let ahead = 0, depth = 0; !hasComma && depth >= 0 && this.peek(ahead).type !== 'end'; ahead++) {
      depth += Number(this.sees(['(', '[', '{'], ahead)) - Number(this.sees([')', ']', '}'], ahead));
      hasComma = depth === 0 && this.sees(',', ahead);
    }
    const hasRowsByLine = close === ']' && (this.language === 'text' || this.language === 'julia');
    if (hasComma) return hasRowsByLine ? 'line' : 'none';
    return hasRowsByLine ? 'space' : 'none';
  }

  /** Fortran may open an array with the type of its entries: `[real(dp) :: 1, 2]`. */
  private skipEntryType(): void {
    const ahead = [1, 2, 3, 4, 5, 6].find((count) => this.sees('::', count));
    if (ahead && /^(?:real|double)$/i.test(this.peek().text) && this.language !== 'c')
      this.position += ahead + 1;
  }

  /** The rest of a C initializer, from its first designator. `before` are the entries up to there. */
  private designated(before: readonly Node[], at: number): Node {
    const initializer = new Initializer(at);
    for (const value of before) initializer.add([], value);
    while (!this.take('}')) {
      const designators = this.sees('[') ? this.subscripts()! : [];
      if (designators.length > 0) this.expect('=');
      initializer.add(designators, this.expression('none'));
      if (!this.sees('}')) this.expect(',');
    }
    return initializer.list;
  }

  private list(close: string, at: number): Node {
    this.skipEntryType();
    const boundary = close === ')' ? 'none' : this.listBoundary(close);
    const rows: Node[][] = [[]];
    let afterComma = false;
    while (!this.take(close)) {
      const row = rows[rows.length - 1];
      if (this.language === 'c' && close === '}' && this.sees('[') && (afterComma || row.length === 0))
        return this.designated(row, at);
      const breaksRow =
        boundary !== 'none' && this.peek().startsLine && (!afterComma || this.language === 'matlab');
      if (row.length > 0 && (this.take(';') || breaksRow)) rows.push([]);
      else {
        if (row.length > 0 && !afterComma && (boundary !== 'space' || !this.peek().afterSpace))
          this.fail(`"," or "${close}"`);
        row.push(this.expression(boundary));
        afterComma = this.take(',') !== undefined;
      }
    }
    if (close === ')' && rows.length === 1 && rows[0].length === 1 && !afterComma) return rows[0][0];
    // In Rust, [x; n] repeats x.
    if (this.language === 'c' && rows.length === 2) return call('fill', rows.flat(), at);
    return { type: 'list', rows: rows.filter((row) => row.length > 0), at };
  }

  /** Whether what is next can only be a number, so that it cannot open a new statement. */
  private seesNumeral(): boolean {
    const signs = Number(this.sees(['+', '-']));
    const { type, text } = this.peek(signs);
    return type === 'number' || type === 'fraction' || this.sees(['√', '('], signs) || text === 'sqrt';
  }

  /** Rows of numbers with no brackets round them, as MATLAB prints a matrix. */
  bareList(): Node {
    const { at } = this.peek();
    const rows: Node[][] = [[this.expression('space')]];
    for (;;) {
      const start = this.position;
      const separator = this.take([',', ';', '<<']);
      const { startsLine, type } = this.peek();
      const isNamedEntry =
        type === 'name' &&
        !startsLine &&
        separator !== ';' &&
        this.isConstant(this.peek().text) &&
        !this.sees('=', 1);
      if (!this.seesNumeral() && !isNamedEntry) {
        this.position = start;
        return rows.length === 1 && rows[0].length === 1 ? rows[0][0] : { type: 'list', rows, at };
      }
      if (separator === ';' || (startsLine && this.language !== 'c')) rows.push([]);
      rows[rows.length - 1].push(this.expression('space'));
    }
  }
}
