/** Searches one method for repairs that reach given orders, and has `check` confirm them. */
import type { CheckOptions } from '../check/result.js';
import { InputError } from '../errors.js';
import { decimalText } from '../exact/text.js';
import { precisionFor } from '../method/precision.js';
import { greatestOrder, type Aim } from './aims.js';
import { problemOf } from './anchor.js';
import { candidateOf, typoMoves, writeOut, type Candidate } from './candidates.js';
import type { Orders } from './conditions.js';
import { REPAIR_LIMITS } from './limits.js';
import { Search, slipCount } from './locate.js';
import type { Move } from './moves.js';
import { COST } from './plausibility.js';
import { dependence } from './polish.js';
import { catalogueCandidate, nearestInCatalogue, type Likeness } from './resemblance.js';
import { rewritten, sheetOf, type Sheet } from './sheet.js';
import { suspectsOf, type Suspects } from './suspects.js';
import { reaches, verdictOf, type Verdict } from './verdict.js';

export interface RepairOptions extends Omit<CheckOptions, 'only'> {
  /** False to leave the catalogue out of it. */
  readonly catalogue?: boolean;
}

export interface Confirmed extends Candidate {
  /** On the mended method, which is sound, though claims other than those aimed at may fail. */
  readonly verdict: Verdict;
  /** The catalogue's name for the mended method. */
  readonly known?: string;
}

/** Whether a repair has too much in its favour to be chance, beside one with fewer slips or none. */
export const isConvincing = (repair: Candidate, rival?: Candidate): boolean =>
  repair.evidence >= (rival?.evidence ?? 0) + 2 * (repair.slips - (rival?.slips ?? 0));

const keyOf = ({ entries }: Candidate): string =>
  [...entries].map(([slot, { value }]) => `${slot}=${decimalText(value, 12)}`).join();

export class Inquiry {
  readonly likeness: Likeness | undefined;
  private readonly suspects: Suspects;
  private readonly signs: readonly Move[];
  private readonly searches = new Map<string, Search>();

  constructor(
    private readonly sheet: Sheet,
    private readonly options: RepairOptions,
  ) {
    this.suspects = suspectsOf(sheet);
    this.likeness = options.catalogue === false ? undefined : nearestInCatalogue(sheet);
    // A sign inside an expression may pick another root of the conditions than the one that Newton's method finds.
    this.signs = this.suspects.unknowns
      .filter(([slot]) => /\w\s*\(|\^/.test(sheet.slots[slot].text))
      .flatMap((unknown) => typoMoves(sheet, unknown, 'signs'));
  }

  searchFor(orders: Orders): Search {
    const key = orders.join();
    if (!this.searches.has(key)) {
      this.options.onProgress?.(`looking for slips that give order ${orders.join(' and ')}`);
      this.searches.set(
        key,
        new Search(problemOf(this.sheet, orders, precisionFor(this.options)), this.suspects),
      );
    }
    return this.searches.get(key)!;
  }

  /** False when some pairs of slips were left untried. */
  get isComplete(): boolean {
    return [...this.searches.values()].every((search) => search.isComplete);
  }

  /** The best repairs for these aims, where each order that is only assumed is raised as far as it convinces. */
  pursue(least: readonly Aim[]): { aims: Aim[]; repairs: Confirmed[] } {
    let orders = least.map(({ order }) => order);
    const isReachable = orders.every((order, f) => order <= (greatestOrder(this.sheet, f) || Infinity));
    if (!isReachable) return { aims: [...least], repairs: [] };
    const found = new Map<string, Confirmed[]>();
    const repairsAt = (aim: Orders): Confirmed[] =>
      found.get(aim.join()) ?? found.set(aim.join(), this.repairsFor(aim)).get(aim.join())!;
    least.forEach(({ assumed }, f) => {
      for (const [slips, higher] of assumed ? this.ladder(orders, f) : []) {
        const [best] = repairsAt(higher);
        const isFree = slips === this.fewestSlips(orders);
        if (best && (isFree || isConvincing(best, repairsAt(orders)[0]))) orders = higher;
      }
    });
    return { aims: least.map((aim, f) => ({ ...aim, order: orders[f] })), repairs: repairsAt(orders) };
  }

  /** Infinite when no repair is found. */
  private fewestSlips(orders: Orders): number {
    const search = this.searchFor(orders);
    for (const solution of search.solutions(this.signs)) return slipCount(solution);
    return search.holdsLoosely ? 0 : Infinity;
  }

  /** For each number of slips, the highest order beyond `orders` to which they can bring one formula. */
  private ladder(orders: Orders, f: number): Map<number, number[]> {
    const rungs = new Map<number, number[]>();
    for (let order = orders[f] + 1; order <= greatestOrder(this.sheet, f); order++) {
      const higher = orders.with(f, order);
      const slips = this.fewestSlips(higher);
      if (slips === Infinity) break;
      rungs.set(slips, higher);
    }
    return rungs;
  }

  private repairsFor(orders: Orders): Confirmed[] {
    const search = this.searchFor(orders);
    const candidates = [...search.solutions(this.signs)].map((solution) => writeOut(search, solution));
    if (this.likeness?.differences.size && !search.holdsLoosely)
      candidates.push(catalogueCandidate(this.sheet, this.likeness));
    return this.confirmed(candidates, orders);
  }

  /** Single slips that the order conditions cannot see, and that make the other claims true. */
  unseenSlips(orders: Orders): Confirmed[] {
    const { sheet, suspects } = this;
    const search = this.searchFor(orders);
    const typos = suspects.unknowns.flatMap((unknown) =>
      typoMoves(
        sheet,
        unknown,
        dependence(search.written.anchor, unknown).includes(true) ? 'signs' : undefined,
      ),
    );
    const candidates = [...suspects.near, ...suspects.far, ...typos]
      .filter((move) => search.allows(move))
      .map((move) => candidateOf(sheet, [move], Number(move.cost <= COST.sign + 1)));
    if (this.likeness?.differences.size) candidates.push(catalogueCandidate(sheet, this.likeness));
    return this.confirmed(candidates, orders).filter(({ verdict }) => verdict.ok);
  }

  private confirm(candidate: Candidate, orders: Orders): Confirmed | undefined {
    this.options.onProgress?.('checking a repair');
    const file = rewritten(this.sheet, candidate.entries);
    try {
      const verdict = verdictOf(file, this.options, orders);
      if (!verdict.isSound || !reaches(verdict.orders, orders)) return undefined;
      const likeness = this.options.catalogue === false ? undefined : nearestInCatalogue(sheetOf(file));
      if (likeness?.differences.size !== 0) return { ...candidate, verdict };
      return { ...candidate, verdict, known: likeness.name, cost: candidate.cost - COST.catalogue };
    } catch (error) {
      // A candidate may be no method at all, as when its last alpha is zero.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Best first. Those that leave a claim false are kept only when all do. */
  private confirmed(candidates: readonly Candidate[], orders: Orders): Confirmed[] {
    const byCost = (a: Candidate, b: Candidate): number => a.cost - b.cost;
    const known = this.likeness && [...this.likeness.differences.keys()].join();
    const isKnown = ({ entries }: Candidate): number => Number([...entries.keys()].join() === known);
    const queue = candidates.toSorted((a, b) => isKnown(b) - isKnown(a) || byCost(a, b));
    const seen = new Set<string>();
    const [whole, partial]: Confirmed[][] = [[], []];
    for (const candidate of queue) {
      if (whole.length >= REPAIR_LIMITS.suggestions || seen.size - whole.length >= REPAIR_LIMITS.refusals)
        break;
      if (candidate.entries.size === 0 || seen.has(keyOf(candidate))) continue;
      seen.add(keyOf(candidate));
      const repair =
        this.confirm(candidate, orders) ?? (candidate.fallback && this.confirm(candidate.fallback(), orders));
      if (repair) (repair.verdict.ok ? whole : partial).push(repair);
    }
    return (whole.length > 0 ? whole : partial).sort(byCost).slice(0, REPAIR_LIMITS.suggestions);
  }
}
