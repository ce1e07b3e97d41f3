import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { INPUT_FORMATS, decodeText, readMethodText } from '../../../src/formats/read/index.js';
import { parseMethod } from '../../../src/method/parse.js';
import { checkShape } from '../../../src/method/shape.js';

const SAMPLES = [
  '0 |\n½ | ½\n1 | −1 2γ\n--+---\nb | 1/6 2/3 1/6\n  | 0 1 0\nγ = 1',
  '| c | a1 | a2 |\n|---|---|---|\n| 0 | | |\n| 1 | $1$ | |\n| b | 0,5 | 0,5 |',
  'j;alpha;beta\n0;-1;"1/2"\n1;1;1/2',
  'A,0,0\nA,1,0\nb,1/2,1/2\nc[2],1',
  'k c[k]\n0 .5\n1 .5\nk j beta[k,j]\n1 0 1',
  '1/2\n-1\n2\n1/6\n2/3\n1/6',
  String.raw`\begin{array}{c|cc} 0 \\ 1 & \frac{\sqrt{4}}{2} \\ \hline \hat b & \multicolumn{1}{c}{1/2} & {1 \over 2}\end{array}`,
  'A = np.zeros((2, 2))\nA[1, :1] = [F(1, 1)]\nb = np.array([1, 1]).T / 2\ne = b - A[-1]',
  'real(dp) :: a(2,2) = reshape((/0d0, 1._dp, &\n 0d0, 0d0/), [2,2])\ndata b /2*0.5/',
  'B = ARKodeButcherTable_Alloc(2, 1);\nB->A[1][0] = (double)0x1p0;\n#define H 0.5\nB->b[0] = B->b[1] = H; B->q = 2;',
  'a21 = 1//1\nb1, b2 = 1//2, convert(T, 1//2)\nc = [0 1]\'\nbtilde1 = -big"0.5"',
  'y_{n+1} = y_n + h/2*(3f(t_n, y_n) - f[n-1])',
  'ρ(ζ) = (ζ - 1)^2, σ(ζ) = ζ',
  'A:\n  - [0]\n  - &r [1, 0]\nb: [1/2, ½]\nbstar: *r\nclaims: {order: 2}',
  '{"a": [[0], [1]], "B": [0.5, "½"], "e": [1, -1], "claims": {"order": 2}}',
];
const PIECES = [
  ...'\n\t |&,;:=()[]{}"\'\\/*^+-._#%!$019eAbc√²',
  '//',
  '\\\\',
  '1e999',
  '201',
  '__proto__',
  'constructor',
  'end',
];

const edit = fc.tuple(
  fc.nat(),
  fc.nat(6),
  fc.oneof(
    fc.constantFrom('', ...PIECES),
    fc.constantFrom(...SAMPLES.flatMap((sample) => sample.split('\n'))),
  ),
);
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { minLength: 1, maxLength: 4 }))
  .map(([sample, edits]) =>
    edits.reduce(
      (text, [at, cut, piece]) =>
        text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut),
      sample,
    ),
  );

/** Whatever stops a reader must be a complaint about the input. */
function readOrRefuse(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
}

describe('fuzzing', () => {
  it.each(SAMPLES)('starts from a valid method: %j', (text) => {
    expect(parseMethod(checkShape(readMethodText(text).file, [])).kind).toMatch(/runge-kutta|multistep/);
  });

  it('reads or refuses damaged methods in any format', () => {
    const from = fc.oneof(
      { arbitrary: fc.constant(undefined), weight: 3 },
      fc.constantFrom(...INPUT_FORMATS),
    );
    fc.assert(
      fc.property(damaged, from, (text, from) => readOrRefuse(() => readMethodText(text, { from }))),
      { numRuns: 3000 },
    );
  });

  it.each(['a0_0 = [1, 2]\nb = [1]', 'j;x\n0;;\n1;1;1/2'])('reads or refuses %j', (text) => {
    readOrRefuse(() => readMethodText(text));
  });

  it('reads or refuses any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => readOrRefuse(() => readMethodText(decodeText(bytes).text))),
      { numRuns: 500 },
    );
  });

  it.each(['(', '[', '{', '-', '√', '\\frac', 'f(', '1^', 'a=', '(double)'])(
    'survives %s repeated',
    (piece) => {
      for (const front of ['A = ', '0 | ', 'y[n+1] = y[n] + f[n]*']) {
        readOrRefuse(() => readMethodText(`${front}${piece.repeat(3000)}1\nb = [1]`));
      }
    },
  );

  it('refuses text past the limits', () => {
    expect(() => readMethodText('1\n'.repeat(60_000))).toThrow(/limit of 50000 lines/);
    expect(() => readMethodText('1,'.repeat(600_000))).toThrow(/limit of 1000000 numbers/);
  });

  it('refuses values that double on every line', () => {
    const lines = Array.from({ length: 60 }, (_, i) => `x${i + 1} = x${i}*x${i}`);
    expect(() => readMethodText(`x0 = 3\n${lines.join('\n')}\nA = [[x60]]\nb = [1]`)).toThrow(
      /longer than the limit/,
    );
    expect(() =>
      readMethodText(`x0 = 3\n${lines.join('\n').replace(/(x\d+)\*(x\d+)/g, '[$1, $2]')}`),
    ).toThrow(InputError);
  });
});
