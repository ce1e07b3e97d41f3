import { catalogueMethod } from '../method/parse.js';
import { DECAY, errorsAt, heunAndTaylorTable, type ReproducedTable, stetterTables } from './published.js';

/** How one method ends a long run on y′ = −y. */
interface LongRun {
  readonly method: string;
  /** Relative errors at the last few points of the grid. */
  readonly errors: readonly number[];
  /** Whether those alternate in sign. */
  readonly oscillates: boolean;
  /** Whether it oscillates just if it is weakly unstable, and otherwise errs as little as its order promises. */
  readonly agrees: boolean;
}

export interface Reproduction {
  readonly ok: boolean;
  readonly tables: readonly ReproducedTable[];
  readonly weakInstability: {
    readonly step: number;
    readonly times: readonly number[];
    readonly runs: readonly LongRun[];
  };
}

const STEP = 1 / 8;
const END = 20;

/** Two weakly unstable correctors solved exactly, each followed by its stabilized pair. */
const CONTESTANTS: readonly { method: string; stableOrder?: number }[] = [
  { method: 'milne-simpson' },
  { method: 'stetter', stableOrder: 4 },
  { method: 'optimal-4-step' },
  { method: 'stabilized-6', stableOrder: 6 },
];

function weakInstability(): Reproduction['weakInstability'] {
  const times = [3, 2, 1, 0].map((back) => END - back * STEP);
  const runs = CONTESTANTS.map(({ method, stableOrder }) => {
    const errors = errorsAt(catalogueMethod(method), DECAY, STEP, times);
    const oscillates = errors.slice(1).every((error, i) => error * errors[i] < 0);
    const isSmall = errors.every((error) => Math.abs(error) < END * STEP ** (stableOrder ?? 0));
    return { method, errors, oscillates, agrees: stableOrder ? isSmall && !oscillates : oscillates };
  });
  return { step: STEP, times, runs };
}

/** Repeats the published experiments, and compares. */
export function reproduce(): Reproduction {
  const tables = [...stetterTables(), heunAndTaylorTable()];
  const instability = weakInstability();
  const cells = tables.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  return {
    ok: [...cells, ...instability.runs].every(({ agrees }) => agrees),
    tables,
    weakInstability: instability,
  };
}
