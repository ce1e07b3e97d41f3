import { exactText } from '../../../exact/text.js';
import { commentLines } from '../header.js';
import { declared } from '../languages/declarations.js';
import { pythonDeclarations, PYTHON_FLOATS } from '../languages/python.js';
import { indented } from '../layout.js';
import type { Sheet, Writer } from '../writer.js';
import { classOf } from './refusal.js';

/** NodePy has pairs only of explicit methods, so the embedded weights of another stay beside it. */
function constructorOf({ method, values }: Sheet): [module: string, name: string, arrays: string] {
  if (method.kind !== 'runge-kutta')
    return ['linear_multistep_method', 'LinearMultistepMethod', 'alpha, beta'];
  if (classOf(method) !== 'explicit') return ['runge_kutta_method', 'RungeKuttaMethod', 'A, b'];
  return values.vectors.bhat
    ? ['runge_kutta_method', 'ExplicitRungeKuttaPair', 'A, b, bhat']
    : ['runge_kutta_method', 'ExplicitRungeKuttaMethod', 'A, b'];
}

export const nodepy: Writer = {
  extension: 'py',
  description: 'a method object for NodePy',
  language: {
    ...PYTHON_FLOATS,
    // SymPy reads the coefficient syntax, except for root. The text is made from the value, never from the input.
    exact(x) {
      const text = exactText(x);
      return text.includes('root') ? undefined : `S("${text}")`;
    },
  },
  adapts: true,
  refusal: (method) =>
    method.kind === 'runge-kutta' || method.kind === 'multistep'
      ? undefined
      : `NodePy has no class for ${classOf(method)}. The format python gives its coefficients.`,
  write(sheet) {
    const [module, name, arrays] = constructorOf(sheet);
    const fields = new Map(sheet.header);
    const texts = { name: fields.get('Name') ?? sheet.identifier, description: fields.get('About') ?? '' };
    // On printable text, JSON's escapes are Python's.
    const keywords = Object.entries(texts).map(([key, text]) => `${key}=${JSON.stringify(text)},`);
    return [
      ...commentLines([...sheet.header, ['Use', 'Import method from this file.']], '#'),
      '',
      'import numpy as np',
      `from nodepy.${module} import ${name}`,
      ...(sheet.binary ? [] : ['from sympy import S']),
      '',
      ...declared(sheet, pythonDeclarations('np.array(', sheet.binary ? ')' : ', dtype=object)')),
      '',
      `method = ${name}(`,
      ...indented([`${arrays},`, ...keywords], '    '),
      ')',
    ];
  },
};
