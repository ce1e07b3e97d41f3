/** The coefficient syntax with free parameters. */
import { InputError } from '../errors.js';
import { numberDomain, type Domain } from '../exact/evaluate.js';
import { NumberField } from '../exact/number-field.js';
import { degreeIn, termCount, variablesOf } from './multivariate.js';
import {
  fromPolynomial,
  parameter,
  rationalFunctions,
  toNumber,
  type RationalFunction,
} from './rational-function.js';

const DEGREE_LIMIT = 64;
const PRODUCT_LIMIT = 250_000;

const sizeOf = (f: RationalFunction): number => termCount(f.numerator) + termCount(f.denominator);

/** Rational functions in `parameters`, each of which is the variable of its index. */
export function parameterDomain(
  parameters: readonly string[],
  constants: ReadonlyMap<string, RationalFunction> = new Map(),
  field = new NumberField(),
): Domain<RationalFunction> {
  const numbers = numberDomain(new Map(), field);
  return {
    ...rationalFunctions,
    mul: (f, g) => {
      const [x, y] = [f, g].map(toNumber);
      if (x && y) return fromPolynomial(numbers.mul(x, y));
      if (sizeOf(f) * sizeOf(g) > PRODUCT_LIMIT)
        throw new InputError(`multiplied out, a product has more than the limit of ${PRODUCT_LIMIT} terms`);
      const result = rationalFunctions.mul(f, g);
      for (const p of [result.numerator, result.denominator]) {
        const steep = variablesOf(p).find((index) => degreeIn(p, index) > DEGREE_LIMIT);
        if (steep !== undefined)
          throw new InputError(`the degree in ${parameters[steep]} is past the limit of ${DEGREE_LIMIT}`);
      }
      return result;
    },
    field,
    names: () => [...parameters, ...constants.keys()],
    lookup: (name) => (parameters.includes(name) ? parameter(parameters.indexOf(name)) : constants.get(name)),
    fromNumber: fromPolynomial,
    toNumber,
    invert: rationalFunctions.inv,
  };
}
