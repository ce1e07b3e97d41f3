import { exactArithmetic, judge, type Arithmetic } from './arithmetic.js';
import { floatCentres } from './centres.js';
import { roundedArithmetic } from './rounded.js';

/** Runs an analysis on enclosures of exact numbers, and again exactly if some sign was in doubt. */
export function enclosuresFirst<R>(bits: number, analysis: <T>(arithmetic: Arithmetic<T>) => R): R {
  const enclosures = roundedArithmetic(floatCentres(bits));
  const { result, isTolerant } = judge(enclosures, () => analysis(enclosures));
  return isTolerant ? analysis(exactArithmetic) : result;
}
