import Fraction from 'fraction.js';

export const FUNCTIONS = ['sqrt', 'exp', 'log', 'sin', 'cos', 'tanh', 'atan', 'sign'] as const;
type FunctionName = (typeof FUNCTIONS)[number];

/** `dot` is the sum of the products of its operands, taken in pairs. */
type Operation = 'add' | 'sub' | 'mul' | 'div' | 'neg' | 'pow' | 'dot' | FunctionName;

/** Operands are the indices of earlier nodes. */
export type Node =
  | { readonly op: 'number'; readonly args: readonly []; readonly exact: Fraction; readonly value: number }
  | { readonly op: 'input'; readonly args: readonly []; readonly index: number }
  | { readonly op: Operation; readonly args: readonly number[] };

/** Straight-line code. It holds no text from the user, only operations, indices and numbers. */
export interface Program {
  readonly nodes: readonly Node[];
  readonly outputs: readonly number[];
  readonly usesTime: boolean;
}

/** Inputs from 0 up are the components of y. */
export const TIME = -1;
export const STEP = -2;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

function isShort(x: Fraction | undefined): x is Fraction {
  return x !== undefined && x.n <= SAFE && x.d <= SAFE;
}

/** Builds programs. Equal subexpressions share a node, and short rational constants are folded exactly. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<string, number>();
  readonly zero = this.integer(0);
  readonly one = this.integer(1);

  private intern(key: string, node: Node): number {
    let index = this.known.get(key);
    if (index === undefined) this.known.set(key, (index = this.nodes.push(node) - 1));
    return index;
  }

  /** `value` is the nearest double, which a division finds only for short fractions. */
  number(exact: Fraction, value = Number(exact.s * exact.n) / Number(exact.d)): number {
    return this.intern(exact.toFraction(), { op: 'number', args: [], exact, value });
  }

  integer(value: number): number {
    return this.number(new Fraction(BigInt(value)));
  }

  input(index: number): number {
    return this.intern(`input ${index}`, { op: 'input', args: [], index });
  }

  /** The value of a node that is a short rational constant. */
  rational(index: number): Fraction | undefined {
    const node = this.nodes[index];
    return node.op === 'number' && isShort(node.exact) ? node.exact : undefined;
  }

  apply(op: Operation, ...args: number[]): number {
    return this.intern(`${op} ${args}`, { op, args });
  }

  private arithmetic(op: 'add' | 'sub' | 'mul' | 'div', a: number, b: number): number {
    const [x, y] = [this.rational(a), this.rational(b)];
    const folded = x && y && !(op === 'div' && b === this.zero) ? x[op](y) : undefined;
    if (isShort(folded)) return this.number(folded);
    return b < a && (op === 'add' || op === 'mul') ? this.apply(op, b, a) : this.apply(op, a, b);
  }

  add(a: number, b: number): number {
    if (a === this.zero) return b;
    return b === this.zero ? a : this.arithmetic('add', a, b);
  }

  sub(a: number, b: number): number {
    if (a === this.zero) return this.neg(b);
    return b === this.zero ? a : this.arithmetic('sub', a, b);
  }

  neg(a: number): number {
    const x = this.rational(a);
    return x ? this.number(x.neg()) : this.apply('neg', a);
  }

  mul(a: number, b: number): number {
    if (a === this.zero || b === this.zero) return this.zero;
    if (a === this.one) return b;
    return b === this.one ? a : this.arithmetic('mul', a, b);
  }

  div(a: number, b: number): number {
    return b === this.one ? a : this.arithmetic('div', a, b);
  }

  /** Σ aᵢ bᵢ. */
  dot(pairs: readonly (readonly [number, number])[]): number {
    const live = pairs.filter((pair) => !pair.includes(this.zero));
    if (live.length < 2) return live.length === 0 ? this.zero : this.mul(...live[0]);
    return this.nodes.push({ op: 'dot', args: live.flat() }) - 1;
  }

  /** Whole and half powers become products, which are faster and keep their Taylor series at 0. */
  pow(base: number, exponent: number): number {
    const power = this.rational(exponent);
    if (!power || power.d > 2n) return this.apply('pow', base, exponent);
    let result = power.d === 2n ? this.apply('sqrt', base) : this.one;
    for (let rest = power.n / power.d, square = base; rest > 0n; rest >>= 1n) {
      if (rest & 1n) result = this.mul(result, square);
      if (rest > 1n) square = this.mul(square, square);
    }
    return power.s < 0n ? this.div(this.one, result) : result;
  }

  /** Copies a program in, and returns the new index of each of its outputs. */
  include({ nodes, outputs }: Program, input = (index: number): number => this.input(index)): number[] {
    const moved: number[] = [];
    for (const node of nodes) {
      if (node.op === 'number') moved.push(this.number(node.exact, node.value));
      else if (node.op === 'input') moved.push(input(node.index));
      else moved.push(this.apply(node.op, ...node.args.map((arg) => moved[arg])));
    }
    return outputs.map((output) => moved[output]);
  }

  /** The code for some nodes, without the nodes that they do not need. */
  program(outputs: readonly number[]): Program {
    const needed = new Uint8Array(this.nodes.length);
    for (const output of outputs) needed[output] = 1;
    for (let i = needed.length - 1; i >= 0; i--) {
      if (needed[i]) for (const arg of this.nodes[i].args) needed[arg] = 1;
    }
    const moved = new Int32Array(needed.length);
    const nodes: Node[] = [];
    this.nodes.forEach((node, i) => {
      if (!needed[i]) return;
      const isLeaf = node.op === 'number' || node.op === 'input';
      moved[i] = nodes.push(isLeaf ? node : { op: node.op, args: node.args.map((arg) => moved[arg]) }) - 1;
    });
    const usesTime = nodes.some((node) => node.op === 'input' && node.index === TIME);
    return { nodes, outputs: outputs.map((output) => moved[output]), usesTime };
  }
}

/** Which nodes depend on no input, and so need evaluating only once. */
export function constantNodes(nodes: readonly Node[]): boolean[] {
  const constant: boolean[] = [];
  for (const { op, args } of nodes) constant.push(op !== 'input' && args.every((arg) => constant[arg]));
  return constant;
}

/** The arithmetic operations in one evaluation, roughly. */
export function operationCount({ nodes }: Program): number {
  return nodes.reduce((count, { args }) => count + args.length / 2, 0);
}
