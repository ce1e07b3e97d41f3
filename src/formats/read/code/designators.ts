/** C's designated initializers: `{[1][0] = 0.5, [2] = {-1, 2}}`. What they leave out is zero. */
import { LIMITS } from '../../../limits.js';
import type { Node } from '../notation/parser.js';
import { Problem } from '../place.js';

const listOf = (items: readonly Node[], at: number): Node => ({ type: 'list', rows: [items], at });

function positionOf(index: Node): number {
  if (index.type === 'number' && index.isInteger && Number(index.text) < LIMITS.stages)
    return Number(index.text);
  throw new Problem(index.at, `a designator is read only if it is a whole number below ${LIMITS.stages}`);
}

export class Initializer {
  private readonly items: (Node | undefined)[] = [];
  /** Unknown after `[i][j] =`, since where the row ends depends on the declaration. */
  private next: number | undefined = 0;

  constructor(private readonly at: number) {}

  add([first, second, third]: readonly Node[], value: Node): void {
    if (third) throw new Problem(third.at, 'there is one index too many here');
    const position = first ? positionOf(first) : this.next;
    if (position === undefined)
      throw new Problem(value.at, 'after an entry with two designators, give this one its own');
    this.next = second ? undefined : position + 1;
    if (second) {
      const old = this.items[position];
      const row: (Node | undefined)[] = old?.type === 'list' ? old.rows.flat() : [];
      row[positionOf(second)] = value;
      this.items[position] = listOf(this.padded(row, this.zero), value.at);
    } else this.items[position] = value;
  }

  get list(): Node {
    const isMatrix = this.items.some((item) => item?.type === 'list');
    return listOf(this.padded(this.items, isMatrix ? listOf([this.zero], this.at) : this.zero), this.at);
  }

  private get zero(): Node {
    return { type: 'number', text: '0', at: this.at };
  }

  private padded(items: readonly (Node | undefined)[], blank: Node): Node[] {
    return Array.from(items, (item) => item ?? blank);
  }
}
