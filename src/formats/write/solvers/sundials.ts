/** An ARKodeButcherTable, with only the names that SUNDIALS 6 and 7 share. */
import { reals, type Algebraic } from '../../../exact/algebraic.js';
import { embeddedOrderOf } from '../arrays.js';
import { binaryNamed, digitsNeeded } from '../binary.js';
import { guarded } from '../languages/c.js';
import { indented } from '../layout.js';
import type { Sheet, Writer } from '../writer.js';
import { classOf, takesOnly } from './refusal.js';

const constant = (text: string): string => `SUN_RCONST(${text})`;

function usage({ method, identifier, values }: Sheet): string {
  const call =
    classOf(method) === 'explicit'
      ? 'ERKStepSetTable(memory, B)'
      : 'ARKStepSetTables(memory, B->q, B->p, B, NULL)';
  const fixed = values.vectors.bhat ? '' : ' There are no embedded weights, so set a fixed step.';
  return `Get B from ${identifier}_table(), call ${call}, and then ARKodeButcherTable_Free(B).${fixed}`;
}

export const sundials: Writer = {
  extension: 'h',
  description: 'an ARKodeButcherTable for ERKStep or ARKStep in SUNDIALS',
  language: { precisions: ['single', 'double', 'extended'], decimal: constant, hexadecimal: constant },
  // The precision is fixed when SUNDIALS is built, and these digits serve every build.
  defaultDigits: digitsNeeded(binaryNamed('quad')),
  refusal: takesOnly('ARKODE', ['explicit', 'diagonally implicit'], 'c'),
  write(sheet) {
    const { identifier, check, values, literal } = sheet;
    const { b, bhat, c } = values.vectors;
    const assigned = (name: string, vector: readonly Algebraic[]): string[] =>
      vector.flatMap((x, j) =>
        reals.isZero(x) && b.length > 1 ? [] : [`B->${name}[${j}] = ${literal(x)};`],
      );
    const groups = [
      [`B->q = ${check.order};`, `B->p = ${embeddedOrderOf(check)};`],
      values.A!.flatMap((row, i) => assigned(`A[${i}]`, row)),
      assigned('b', b),
      assigned('d', bhat ?? []),
      assigned('c', c),
    ];
    const body = [
      `ARKodeButcherTable B = ARKodeButcherTable_Alloc(${b.length}, ${bhat ? 'SUNTRUE' : 'SUNFALSE'});`,
      'if (B == NULL) return NULL;',
      ...groups.flatMap((group) => (group.length > 0 ? ['', ...group] : [])),
      '',
      'return B;',
    ];
    return guarded([...sheet.header, ['Use', usage(sheet)]], `${identifier}_table_h`, [
      '#include <stdio.h>',
      '#include <arkode/arkode_butcher.h>',
      '',
      '/* A new table, or NULL if there is no memory. Entries that are not set are zero. */',
      `static inline ARKodeButcherTable ${identifier}_table(void)`,
      '{',
      ...indented(body, '  '),
      '}',
    ]);
  },
};
