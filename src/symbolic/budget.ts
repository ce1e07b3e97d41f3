/** A limit on the time spent in polynomial arithmetic, whose cost cannot be told in advance. */

class OutOfTime extends Error {}

let deadline = Infinity;
let calls = 0;

/** Called from inner loops. It reads the clock only now and then. */
export function spend(): void {
  if ((++calls & 63) === 0 && performance.now() > deadline) throw new OutOfTime();
}

/** The result of `work`, or undefined if it is still computing with polynomials after `seconds`. */
export function withinBudget<R>(seconds: number, work: () => R): R | undefined {
  if (seconds <= 0) return undefined;
  const outer = deadline;
  const own = performance.now() + 1000 * seconds;
  deadline = Math.min(outer, own);
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime && own <= outer) return undefined;
    throw error;
  } finally {
    deadline = outer;
  }
}
