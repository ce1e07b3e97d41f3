import { constantNodes, type Program, STEP } from '../expressions/graph.js';
import type { FixedPoint } from '../../exact/elementary.js';

export type PreciseFunction = (t: bigint, y: readonly bigint[], h?: bigint) => bigint[];

export function preciseFunction({ nodes, outputs }: Program, fixed: FixedPoint): PreciseFunction {
  const constant = constantNodes(nodes);
  const values = nodes.map(() => 0n);
  const compute = (self: number, t: bigint, y: readonly bigint[], h: bigint): bigint => {
    const node = nodes[self];
    if (node.op === 'number') return fixed.div(node.exact.s * node.exact.n, node.exact.d);
    if (node.op === 'input') return node.index >= 0 ? y[node.index] : node.index === STEP ? h : t;
    const { op, args } = node;
    const a = values[args[0]];
    switch (op) {
      case 'add':
        return a + values[args[1]];
      case 'sub':
        return a - values[args[1]];
      case 'neg':
        return -a;
      case 'mul':
      case 'div':
      case 'pow':
        return fixed.requireInRange(fixed[op](a, values[args[1]]));
      case 'dot': {
        let sum = 0n;
        for (let i = 0; i < args.length; i += 2) sum += values[args[i]] * values[args[i + 1]];
        return sum >> fixed.point;
      }
      default:
        return fixed[op](a);
    }
  };
  let pending = nodes.map((_, self) => self);
  const varying = pending.filter((self) => !constant[self]);
  return (t, y, h = 0n) => {
    for (const self of pending) values[self] = compute(self, t, y, h);
    pending = varying;
    return outputs.map((output) => values[output]);
  };
}
