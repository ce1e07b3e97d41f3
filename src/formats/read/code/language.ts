import type { Language } from '../notation/tokens.js';

/** The names that `--from` takes for source code, each with the rules by which it is read. */
export const LANGUAGES = new Map<string, Language>([
  ['c', 'c'],
  ['cpp', 'c'],
  ['sundials', 'c'],
  ['rust', 'c'],
  ['fortran', 'fortran'],
  ['python', 'python'],
  ['julia', 'julia'],
  ['matlab', 'matlab'],
  ['typescript', 'javascript'],
]);

const SIGNS: readonly (readonly [string, readonly RegExp[]])[] = [
  ['sundials', [/->[Abcdqp]\b/, /RCONST *\(/, /ARKodeButcherTable/, /->A\[\d+\]\[/]],
  ['cpp', [/\bstd::/, /_cast *</, /\bconstexpr\b/, /^ *(?:template *<|namespace )/m, /^ *\w+ *<< *[-\d]/m]],
  [
    'c',
    [
      /^ *# ?(?:define|include) /m,
      /\b(?:double|float) +\w+ *[[=,;]/,
      /\] *= *\{/,
      /\((?:double|float)\)/,
      /; *\/[/*]/,
    ],
  ],
  [
    'rust',
    [/\[f(?:32|64|128)\b/, /: *f(?:32|64) *=/, /\bpub (?:const|static|fn)\b/, /\bvec!\[/, /\blet mut\b/],
  ],
  [
    'typescript',
    [
      /\bexport (?:const|default)\b/,
      /\bMath\.sqrt/,
      /\bas const\b/,
      /: *(?:readonly )?number\b/,
      /^ *(?:const|let|var) \w+ *=.*;$/m,
      /^ *(?:const|let|var) \w+ = [[{]\n.*,$/m,
    ],
  ],
  [
    'fortran',
    [
      /(?<![\w.])(?:\d+(?:\.\d*)?|\.\d+)d[+-]?\d/i,
      /\d(?:\.\d*)?_(?:[a-z]{1,2}p|real\d+|r?k|r8)\b/i,
      /\.\d*_(?:4|8|16)\b(?!_)/,
      /^ *(?:real|double precision)\b.*::/im,
      /^ *(?:subroutine|implicit|parameter *\(|end module|data \w.*\/)/im,
      /\(\/ *[-\d&]/,
      /& *$(?<!& *& *)/m,
    ],
  ],
  [
    'python',
    [
      /\b(?:j?np|numpy|sympy|mpmath|torch|math)\.\w/,
      /^ *(?:import [a-z]|from [\w.]+ import|def \w+\(|class \w+.*:$)/m,
      /\bself\./,
      /\bFraction\b/,
    ],
  ],
  [
    'julia',
    [
      /[\d)]\/\/[\d(]/,
      /\bconvert\(T/,
      /\b(?:Big)?Float(?:64|32)\b|\bBigFloat\b|\bbig["(]/,
      /\w::(?:T\b|Type\b)/,
      /\bzeros\(T/,
      /^ *(?:using|module) [A-Z]\w*$/m,
      /Rational\{|^function \w+\(.*\)$/m,
      /^const \w+ = [^;\n]*$/m,
      /= *-?\d+ \/\/ \d+$/m,
    ],
  ],
  [
    'matlab',
    [
      /^ *%/m,
      /^ *function .*=/m,
      /\.\.\. *$/m,
      /\]\.?'/,
      /\bzeros\(\d+(?:, *\d+)?\);/,
      /^ *\w+\(\d+(?:, *[\d:]+)?\) *=.*;/m,
    ],
  ],
];

/** The language that shows the most of its own signs, or `text` when none shows any. */
export function guessLanguage(text: string): string {
  // Short lines keep every pattern linear.
  const sample = text
    .slice(0, 100_000)
    .replace(/(.{200}).+/g, '$1')
    .replaceAll('\t', ' ');
  const counts = SIGNS.map(([, signs]) => signs.filter((sign) => sign.test(sample)).length);
  const most = Math.max(...counts);
  return most === 0 ? 'text' : SIGNS[counts.indexOf(most)][0];
}
