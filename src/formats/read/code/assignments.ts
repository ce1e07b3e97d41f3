import { isFamiliar } from '../method/roles.js';
import type { Node, Operator } from '../notation/parser.js';
import { isZero, written } from '../notation/scalar.js';
import { tokenize, type Language, type Token } from '../notation/tokens.js';
import { Problem, attempt } from '../place.js';
import { broadcast, filled, reshaped } from './arrays.js';
import { takeData } from './fortran-data.js';
import { Evaluator, type IntegerDivision } from './evaluate.js';
import { CodeParser } from './parser.js';
import { takeNames, takeTarget, type Target } from './targets.js';
import { Variables, isList, scalarsOf, secondMethod, type Value, type Variable } from './variables.js';

export interface Assignments {
  readonly variables: Variables;
  readonly tokens: readonly Token[];
  readonly integerDivisions: readonly IntegerDivision[];
}

/** Picks the assignments out of any text, and passes over whatever else is there. */
class Scanner {
  readonly variables = new Variables();
  readonly evaluator: Evaluator;
  private readonly owners = new Map<string, string>();
  private readonly parser: CodeParser;
  private structure = '';
  /** Whether Fortran's `::` has been passed in this statement, so that `b(2) = x` fills an array. */
  private isDeclaring = false;
  /** The sizes in this statement's `dimension(…)`. */
  private dimensions?: readonly Node[];

  constructor(tokens: readonly Token[], language: Language) {
    const isConstant = (name: string): boolean => {
      const whole = this.variables.get(name)?.whole;
      return whole !== undefined && !isList(whole);
    };
    this.parser = new CodeParser(tokens, language, isConstant);
    this.evaluator = new Evaluator(this.variables, language);
  }

  scan(): void {
    const { parser } = this;
    while (parser.peek().type !== 'end') {
      const { text, startsLine } = parser.peek();
      if (startsLine || text === ';') [this.isDeclaring, this.dimensions] = [false, undefined];
      if (text === 'dimension' && parser.language === 'fortran') this.dimension();
      if (text === '::' && parser.language === 'fortran') this.isDeclaring = true;
      if (text === 'struct') this.structure = parser.peek(1).text;
      if (text === 'ARKodeButcherTable_Alloc') this.allocation();
      if (parser.language === 'fortran' && startsLine && text === 'data') {
        for (const [target, value] of takeData(parser)) this.store(target, value, true);
      } else if (!(startsLine && this.unpacking()) && !this.assignment()) parser.next();
    }
  }

  private dimension(): void {
    const { parser } = this;
    const start = parser.position++;
    const sizes = attempt(() => parser.subscripts());
    if (!(sizes instanceof Problem)) this.dimensions = sizes;
    parser.position = start;
  }

  private allocation(): void {
    const { at } = this.parser.peek();
    const matrix = this.variables.named('A', at);
    if (matrix.hasData) matrix.problem = secondMethod('the table', at);
    if (this.parser.peek(2).isInteger) matrix.size = Number(this.parser.peek(2).text);
  }

  /** Python's and Julia's `a31, a32 = 3/40, 9/40`. */
  private unpacking(): boolean {
    const { parser } = this;
    const start = parser.position;
    const targets = takeNames(parser, '=') ?? [];
    const values = attempt(() => {
      const nodes = targets.length > 1 ? [parser.expression('line')] : [];
      while (nodes.length > 0 && parser.take(',')) nodes.push(parser.expression('line'));
      return nodes.length === 1 && nodes[0].type === 'list' ? nodes[0].rows.flat() : nodes;
    });
    if (
      values instanceof Problem ||
      targets.length < 2 ||
      values.length !== targets.length ||
      parser.sees('=')
    ) {
      parser.position = start;
      return false;
    }
    targets.forEach((target, index) => this.store(target, values[index], true));
    return true;
  }

  private assignment(): boolean {
    const { parser } = this;
    const first = takeTarget(parser, this.structure);
    if (!first) return false;
    const targets = [first];
    let start = parser.position;
    for (
      let next;
      first.operator === '=' && !parser.peek().startsLine && (next = takeTarget(parser, this.structure));
      start = parser.position
    )
      targets.push(next);
    const holdsNumbers = this.opensList();
    const node = attempt(() => this.rightSide(targets[targets.length - 1]));
    const stored = targets.map((target) => this.store(target, node, holdsNumbers));
    // What could not be read may have assignments inside it, as in Tableau(a=..., b=...).
    if (!stored[0]) parser.position = start;
    return true;
  }

  /** Whether the right side is a list of numbers, so that failing to read it matters. */
  private opensList(): boolean {
    const { parser } = this;
    const ahead = Array.from({ length: 14 }, (_, count) => parser.peek(count));
    const open = ahead.findIndex(
      ({ type }, count) =>
        type === 'symbol' &&
        parser.sees(['[', '{', '/'], count) &&
        (count === 0 || parser.sees(['(', '!', '&'], count - 1)),
    );
    const isComprehension =
      ahead.some(({ text }) => text === 'for') ||
      ahead.some(
        ({ text }, count) =>
          text === ']' && parser.sees('*', count + 1) && isZero(ahead[count - 1]?.text ?? ''),
      );
    return (
      open >= 0 &&
      !isComprehension &&
      !ahead.slice(1, open + 1).some(({ startsLine }) => startsLine && open > 4)
    );
  }

  private rightSide({ name, subscripts, operator }: Target): Node {
    const { parser } = this;
    const isEntry = subscripts !== undefined || /\d$/.test(name);
    const mayBeBare =
      operator === '<<' ||
      (!isEntry &&
        /^(?:text|python)$/.test(parser.language) &&
        [name, ...name.split('_', 9)].some(isFamiliar));
    const start = parser.position;
    const bare = mayBeBare ? attempt(() => parser.bareList()) : undefined;
    if (bare && !(bare instanceof Problem) && bare.type === 'list' && this.seesEnd()) return bare;
    parser.position = start;
    const node = parser.expression(
      parser.language === 'c' || (isEntry && parser.language === 'text') ? 'none' : 'line',
    );
    if (!this.seesEnd()) parser.fail('an operator or the end of the assignment');
    return node;
  }

  private seesEnd(): boolean {
    const { parser } = this;
    const { type, text, startsLine } = parser.peek();
    // A number alone after an assignment is the rest of a long value, or the rest of a decimal comma.
    if (
      type === 'number' ||
      (parser.sees(',') && parser.peek(1).type === 'number' && !parser.peek(1).afterSpace)
    ) {
      return startsLine && parser.language === 'fortran';
    }
    if (startsLine || parser.sees([',', ';', ')', ']', '}', '.', ':', '=', '≈', '`'])) return true;
    const start = parser.position;
    const opensAssignment = takeTarget(parser, this.structure) !== undefined;
    parser.position = start;
    return (
      opensAssignment ||
      (type === 'name' && /^(?:and|with|where|end|is|for|in)$/.test(text) && parser.language === 'text')
    );
  }

  /** Records the assignment, or why it cannot be read. `matters` makes that fatal if the name is needed. */
  private store(target: Target, node: Node | Problem, matters: boolean): boolean {
    const variable = this.variables.named(target.name, target.at);
    const problem = node instanceof Problem ? node : attempt(() => this.assign(variable, target, node));
    if (!problem) return true;
    if (matters || target.subscripts?.every(({ type }) => type === 'number')) variable.problem ??= problem;
    else if (target.subscripts)
      variable.loop ??= new Problem(
        target.at,
        `entries of ${target.name} are computed here, and code is never run; write them out`,
      );
    else if (target.operator !== ':') variable.unread = problem;
    return false;
  }

  private assign(variable: Variable, target: Target, node: Node): undefined {
    const { name, subscripts, square, operator, owner, at } = target;
    const { evaluator } = this;
    evaluator.consulted.clear();
    let value = evaluator.value(node);
    if (/^[-+*/]=$/.test(operator)) {
      const old: Node = subscripts
        ? { type: 'apply', name, args: subscripts, square, at }
        : { type: 'name', text: name, at };
      value = broadcast(evaluator.value(old), operator[0] as Operator, value, at);
    }
    const isUpdate = evaluator.consulted.has(name);
    if (owner && subscripts && (this.owners.get(name) ?? owner) !== owner) throw secondMethod(name, at);
    if (owner && subscripts) this.owners.set(name, owner);
    if (!subscripts && this.dimensions && !isList(value)) this.declare(variable, this.dimensions, value, at);
    else if (!subscripts) variable.assign(value, at, isUpdate);
    else if (
      target.isDeclared &&
      (isList(value) || this.isDeclaring) &&
      /^(?:c|fortran)$/.test(this.parser.language)
    )
      this.declare(variable, subscripts, value, at);
    else {
      const problem = attempt(() => this.assignPart(variable, target, subscripts, [], value, isUpdate));
      // A loop that clears an array changes nothing.
      if (problem && !scalarsOf(value).every((scalar) => isZero(written(scalar)))) throw problem;
    }
    return undefined;
  }

  private declare(variable: Variable, sizes: readonly Node[], value: Value, at: number): void {
    const shape = attempt(() => sizes.map((size) => this.evaluator.integer(size)));
    if (!(shape instanceof Problem)) variable.size = shape[0];
    if (!isList(value)) {
      // Zeros only clear an array whose entries follow.
      if (isZero(written(value))) return;
      if (shape instanceof Problem) throw shape;
      return variable.assign(filled(shape, value, at), at);
    }
    const isFlat =
      !(shape instanceof Problem) && shape.length === 2 && value.length > 1 && !value.some(isList);
    variable.assign(isFlat ? reshaped(value, shape, this.parser.language === 'fortran', at) : value, at);
  }

  private assignPart(
    variable: Variable,
    target: Target,
    [next, ...later]: readonly Node[],
    index: readonly number[],
    value: Value,
    isUpdate: boolean,
  ): undefined {
    const base = this.evaluator.base(target.square);
    if (next && next.type !== 'slice')
      return this.assignPart(
        variable,
        target,
        later,
        [...index, this.evaluator.integer(next)],
        value,
        isUpdate,
      );
    if (!isList(value)) {
      if (next) throw new Problem(next.at, 'one number for a whole range is not read; write the entries out');
      variable.assignEntry(index, value, base, isUpdate);
      return undefined;
    }
    const first = next?.from ? this.evaluator.integer(next.from) : base;
    value.forEach((item, offset) =>
      this.assignPart(variable, target, later, [...index, first + offset], item, isUpdate),
    );
    return undefined;
  }
}

export function scanAssignments(text: string, language: Language): Assignments {
  // Fortran does not tell upper case from lower.
  const tokens = tokenize(
    language === 'fortran' ? text.replace(/[A-Z]+/g, (word) => word.toLowerCase()) : text,
    language,
  );
  const scanner = new Scanner(tokens, language);
  scanner.scan();
  return { variables: scanner.variables, tokens, integerDivisions: scanner.evaluator.integerDivisions };
}
