import { evaluate } from '../../src/exact/evaluate.js';
import { parseExpression } from '../../src/exact/syntax.js';
import { parameterDomain } from '../../src/symbolic/domain.js';

export const parseFunction = (text: string, parameters: readonly string[]) =>
  evaluate(parseExpression(text), parameterDomain(parameters));
