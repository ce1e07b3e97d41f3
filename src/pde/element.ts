/** The shapes on one cell, derived exactly and then rounded. */
import { overReals, rational, reals } from '../exact/algebraic.js';
import { toDouble } from '../exact/approximate.js';
import { differentiated, elementMatrix, shapesOf, type Basis, type Shape } from './basis.js';

export const MOST_DERIVATIVE = 2;

export class Element {
  private readonly shapes: readonly Shape[];
  /** By derivative and shape, in powers of s − 1/2, which cancel far less than those of s. */
  private readonly centred: number[][][] = [];

  constructor(basis: Basis, before: number, after: number) {
    this.shapes = shapesOf(basis, before, after);
    const shifted = this.shapes.map((shape) => overReals.compose(shape, [rational(1, 2), reals.one]));
    for (let derivative = 0; derivative <= MOST_DERIVATIVE; derivative++)
      this.centred.push(differentiated(shifted, derivative).map((shape) => shape.map(toDouble)));
  }

  /** A derivative of every shape at the point s of [0, 1]. */
  valuesAt(s: number, derivative: number): number[] {
    return this.centred[derivative].map((shape) =>
      shape.reduceRight((sum, term) => sum * (s - 0.5) + term, 0),
    );
  }

  /** The integrals of a derivative of each shape here, by rows, times a derivative of each trial shape. */
  matrix(derivative: number, trial: Element, trialDerivative: number): number[] {
    return elementMatrix(
      differentiated(this.shapes, derivative),
      differentiated(trial.shapes, trialDerivative),
    )
      .flat()
      .map(toDouble);
  }
}
