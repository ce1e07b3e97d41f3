import type { RungeKutta } from '../../../method/method.js';
import { exactStructure } from '../arrays.js';
import { commentLines } from '../header.js';
import { declared } from '../languages/declarations.js';
import { JULIA, juliaDeclarations } from '../languages/julia.js';
import { indented } from '../layout.js';
import type { Writer } from '../writer.js';
import { takesOnly } from './refusal.js';

export const ordinarydiffeq: Writer = {
  extension: 'jl',
  description: "a tableau for OrdinaryDiffEq.jl's ExplicitRK",
  language: JULIA,
  adapts: true,
  refusal: takesOnly("OrdinaryDiffEq's ExplicitRK", ['explicit'], 'julia'),
  write(sheet) {
    const name = `${sheet.identifier}_tableau`;
    const isPair = sheet.values.vectors.bhat !== undefined;
    const fixed = isPair ? '' : ' There are no embedded weights, so give dt and turn adaptive off.';
    // αEEst is the embedded weights themselves: the solver subtracts them from α.
    const keywords = [
      ...(isPair ? ['αEEst = bhat', 'adaptiveorder = min(order, embedded_order)'] : []),
      `fsal = ${exactStructure(sheet.method as RungeKutta).fsal}`,
    ];
    const body = [
      ...declared(sheet, juliaDeclarations('', sheet.binary)),
      '',
      'return DiffEqBase.ExplicitRKTableau(A, c, b, order;',
      `    ${keywords.join(', ')})`,
    ];
    return [
      ...commentLines([...sheet.header, ['Use', `Solve with ExplicitRK(tableau = ${name}()).${fixed}`]], '#'),
      '',
      'import DiffEqBase',
      '',
      `function ${name}()`,
      ...indented(body, '    '),
      'end',
    ];
  },
};
