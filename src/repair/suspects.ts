/** Everything that could be one slip. */
import { reals } from '../exact/algebraic.js';
import { split } from '../exact/approximate.js';
import { conventionMoves } from './conventions.js';
import type { Shifts, Unknown } from './fit.js';
import { localMoves, type Move } from './moves.js';
import { isZero, openSlots, type Sheet } from './sheet.js';

export interface Suspects {
  readonly unknowns: readonly Unknown[];
  /** The moves that are tried together with a second slip. */
  readonly near: readonly Move[];
  readonly far: readonly Move[];
}

/** Slots with the same text, which one slip may have been copied to: all of them, or those that a pattern ties. */
function copies(sheet: Sheet): Unknown[] {
  const { slots, rows, vectors } = sheet;
  const byText = new Map<string, number[]>();
  slots.forEach((slot, i) => {
    if (!isZero(slot) && !slot.isConstant) byText.set(slot.text, [...(byText.get(slot.text) ?? []), i]);
  });
  const diagonal = new Set(rows.map((row, i) => row[i]));
  const weights = ['b', 'bhat'].flatMap((name) => (vectors.has(name) ? [vectors.get(name)!] : []));
  const groups = [
    ...[...byText.values()].flatMap((group) => [group, group.filter((slot) => diagonal.has(slot))]),
    ...weights.flatMap((line) => rows.slice(-2).flatMap((row) => row.map((slot, j) => [slot, line[j]]))),
  ].filter((group) => group.length > 1 && group.every((slot) => slots[slot].text === slots[group[0]].text));
  const lastRow = rows.at(-1) ?? [];
  const repeatsLastRow = vectors.get('b')?.every((slot, j) => slots[slot].text === slots[lastRow[j]].text);
  const plausible = groups.filter((group) => repeatsLastRow || !isZero(slots[group[0]]));
  return [...new Map(plausible.map((group) => [group.join(), group])).values()];
}

export function suspectsOf(sheet: Sheet): Suspects {
  const open = openSlots(sheet);
  const { near, far } = localMoves(sheet, open);
  const shared = copies(sheet).filter((group) => group.every((slot) => open.has(slot)));
  return {
    unknowns: [...[...open].map((slot) => [slot]), ...shared],
    near: [...conventionMoves(sheet, open), ...near],
    far,
  };
}

export function shiftsOf({ slots }: Sheet, { entries }: Move): Shifts {
  return [...entries].map(([slot, { value }]) => {
    const [mantissa, exponent] = split(reals.sub(value, slots[slot].value));
    return [slot, mantissa * 2 ** exponent];
  });
}
