/** Winther's scheme for r = 2 as a difference scheme, derived exactly. This is his (6.1). */
import { overReals, rational, reals } from '../../exact/algebraic.js';
import { range } from '../../exact/field.js';
import { exactText } from '../../exact/text.js';
import { differentiated, elementMatrix, shapesOf, wintherPair, type Shape } from '../basis.js';

/** For h = 1, the weights on the points j − 1 to j + 2, or on the three cells between them. */
export function wintherStencils(): Record<string, string[]> {
  const pair = wintherPair(2);
  const [trial, test] = [shapesOf(pair.trial), shapesOf(pair.test)];
  const gathered = (shapes: readonly Shape[], derivative: number, factor: number): string[] => {
    const weights = range(test.length + shapes.length - 1).map(() => reals.zero);
    // The first shape on a cell is the tail of a test function that began two cells earlier.
    elementMatrix(differentiated(test, derivative).toReversed(), shapes).forEach((row, cell) =>
      row.forEach((entry, b) => (weights[cell + b] = reals.add(weights[cell + b], entry))),
    );
    return weights.map((weight) => exactText(reals.mul(weight, rational(factor))));
  };
  return {
    timeDerivative: gathered(trial, 0, 1),
    squares: gathered(
      trial.map((shape) => overReals.mul(shape, shape)),
      1,
      -1,
    ),
    products: gathered([overReals.mul(trial[0], trial[1])], 1, -2),
    dispersion: gathered(differentiated(trial, 1), 2, 1),
  };
}
