import { secondMethod } from '../code/variables.js';
import { listed, type Problem, type Reading } from '../place.js';
import type { Family } from './families.js';

/** Whether the input gives values under this name, readable or not. */
export function isGiven({ entries, members }: Family): boolean {
  return entries.length > 0 || members.some(({ problem }) => problem);
}

/** Why a part of the method that seems to be missing was passed over, if it was assigned at all. */
export function whyUnread(families: readonly Family[], stem: string): Problem | undefined {
  const members = families.flatMap((family) => (family.stem === stem ? family.members : []));
  return members.map(({ unread, loop }) => unread ?? loop).find(Boolean);
}

/** A family that is about to be used: whatever was wrong with its assignments now matters. */
export function trusted(family: Family, reading: Reading): Family {
  for (const { name, problem, loop, unread, hasData } of family.members) {
    const fatal = problem ?? loop ?? (hasData ? undefined : unread);
    if (fatal) throw fatal;
    if (unread)
      reading.note(
        `Line ${reading.line(unread.at)} assigns to ${name} again; that was not read, and the earlier value stands.`,
      );
  }
  // One repeated entry is a slip in its index, and the program would keep the later value. More are another method.
  const overwrites = family.members
    .flatMap((member) => member.overwrites)
    .sort((first, second) => first - second);
  if (overwrites.length > 2 || 2 * overwrites.length > family.entries.length)
    throw secondMethod(`an entry of ${family.name}`, overwrites[0]);
  if (overwrites.length > 0) {
    reading.note(
      `An entry of ${family.name} is assigned again on line ${listed(overwrites.map((at) => reading.line(at)))}; the later value was taken. Is an index mistyped?`,
    );
  }
  return family;
}
