import { describe, expect, it } from 'vitest';
import { readMethodText } from '../../../src/formats/read/index.js';
import {
  BOGACKI_SHAMPINE,
  GAUSS2,
  HEUN,
  KUTTA3,
  RK4,
  SDIRK2,
  SIMPSON,
  expectRead,
  expectRefusal,
  without,
} from './methods.js';

const tex = String.raw;

describe('LaTeX', () => {
  it.each([
    [
      tex`\begin{array}{c|cccc} 0 & & & & \\ \frac{1}{2} & \frac12 \\ \tfrac{1}{2} & 0 & \dfrac{1}{2} \\[2pt] 1 & & & 1 \\ \hline & 1/6 & \nicefrac{1}{3} & {1 \over 3} & \frac 1 6 \\ \end{array}`,
      RK4,
    ],
    [
      tex`:<math>\begin{array}{c|cc}
      \frac{1}{2}-\frac{\sqrt3}{6} & \frac{1}{4} & \frac{1}{4}-\frac{1}{6}\sqrt{3} \\ % first stage
      \frac{3+\sqrt{3}}{6} & \frac{1}{4}+\frac{1}{2\sqrt 3} & \phantom{-}\frac{1}{4} \\
      \hline & \frac{1}{2} & \frac{1}{2} \end{array}</math>`,
      GAUSS2,
    ],
    [
      tex`\begin{table}\centering\begin{tabular}{@{}r|*{3}{c}@{}}\toprule $0$ \\ $1/2$ & $1/2$ \\ $1$ & $-1$ & $2$ \\ \midrule $b_i$ & $\frac16$ & $\frac23$ & $\frac16$ \\ \bottomrule \end{tabular}\caption{Order 3}\end{table}`,
      KUTTA3,
    ],
    [
      tex`\[\begin{array}{c|cc} \gamma & \gamma & 0 \\ 1-\gamma & 1-2\gamma & \gamma \\ \hline & 0{,}5 & 0{,}5 \end{array} \qquad \gamma = \frac{3 + \sqrt{3}}{6}\]`,
      SDIRK2,
    ],
    [
      tex`\begin{array}{ccc|c} &&& 0 \\ 1/2 &&& 1/2 \\ -1 & 2 && 1 \\ \hline 1/6 & 2/3 & 1/6 & \end{array}`,
      KUTTA3,
    ],
    [
      tex`\begin{array}{c|cccc} 0\\ 1/2&1/2\\ 3/4&0&3/4\\ 1&2/9&1/3&4/9\\ \hline y_1&2/9&1/3&4/9&0\\ \hline \widehat{y}_1&7/24&1/4&1/3&1/8\end{array}`,
      BOGACKI_SHAMPINE,
    ],
    [tex`0 & 0 & 0 \\ 1 & 1 & 0 \\ \hline & 1/2 & 1/2`, HEUN],
    [
      tex`A = \begin{pmatrix} 0 & 0 \\ 1 & 0 \end{pmatrix}, \quad b^T = \begin{pmatrix} \frac12 & \frac12 \end{pmatrix}`,
      without(HEUN, 'c'),
    ],
    [
      tex`$a_{21} = \frac12$, $a_{31} = -1$, $a_{3,2} = 2$, $b_1 = b_3 = \frac{1}{6}$, $b_2 = \frac23$`,
      without(KUTTA3, 'c'),
    ],
  ])('reads %s', (text, method) => void expectRead(text, method));

  it('reads a constant that is the root of a polynomial', () => {
    const text = tex`\begin{array}{c|c} g & g \\ & 1 \end{array} where $g = \mathrm{root}\left(2 x^{2} - 1,\; 0.7\right)$`;
    expect(readMethodText(text).file.A).toEqual([['root(2*x^2 - 1, 0.7)']]);
  });

  it('writes entries without needless brackets', () => {
    const { file } = readMethodText(
      tex`\begin{array}{c|c} -\frac{1\,932}{2197} & \frac{4-\sqrt[3]{2}}{10} \\ \hline & 1 \end{array}`,
    );
    expect(file).toMatchObject({ c: ['-1932/2197'], A: [['(4 - cbrt(2))/10']] });
  });

  it.each([
    [tex`\begin{array}{c|c} 1 & 1\frac{1}{2} \\ & 1\end{array}`, /added to it or multiply it/],
    [tex`\begin{array}{c|c} 1 & 1`, /\\end\{array\} is missing/],
    [tex`\begin{array}{c|c} 1 & \frac{1 \\ & 1\end{array}`, /column 24.*\} is missing/],
    [tex`\begin{array}{c|c} 1&1\\&1\end{array}`.repeat(2), /second table/],
  ])('refuses %s', expectRefusal);
});

describe('Markdown', () => {
  it.each([
    [
      '# Heun\n\n| c | a1 | a2 |\n|---|---:|:-:|\n| 0 | | |\n| 1 | 1 | |\n| **b** | $\\frac12$ | `1/2` |',
      HEUN,
    ],
    ['| 0 | | | |\n|-|-|-|-|\n| 1/2 | 1/2 | | |\n| 1 | -1 | 2 | |\n| | 1/6 | 2/3 | 1/6 |', KUTTA3],
    [
      'c | 1 | 2 | 3\n--|--|--|--\n0 | 0 | 0 | 0\n1/2 | 1/2 | 0 | 0\n1 | -1 | 2 | 0\nb | 1/6 | 2/3 | 1/6',
      KUTTA3,
    ],
    ['| j | α_j | β_j |\n|---|---|---|\n| 2 | 1 | 1/3 |\n| 1 | 0 | 4/3 |\n| 0 | -1 | 1/3 |', SIMPSON],
  ])('reads %j', (text, method) => void expectRead(text, method, 'markdown'));
});

describe('CSV and TSV', () => {
  it.each([
    ['0,0,0,0\n1/2,1/2,0,0\n1,-1,2,0\n,1/6,2/3,1/6\n', KUTTA3],
    ['Kutta, third order,,,\n,,,\nc,a1,a2,a3\n0,,,\n"1/2", 1/2,,\n\n1,-1,2,\nb,1/6,2/3,1/6\n,,,\n', KUTTA3],
    ['sep=;\n0;0;0\n1;1,0;0\n;0,5;0,5', HEUN],
    ['0,0,0\n1,"1,0",0\n,"0,5","0,5"', HEUN],
    ['0\n1/2\t1/2\n1/2\t\t1/2\n1\t\t\t1\n\t1/6\t1/3\t1/3\t1/6', RK4],
    ['0\n1/2\t1/2\n1\t−1\t2\n1/6\t2/3\t1/6', KUTTA3],
    ['0,0,0\n1/2,0,0\n-1,2,0\nb,1/6,2/3,1/6', without(KUTTA3, 'c')],
    [',0,1,2,3\n0,0,0,0,0\n1,1/2,1/2,0,0\n2,1,-1,2,0\n3,,1/6,2/3,1/6', KUTTA3],
    ['stage,c,a1,a2,a3,b\n1,0,,,,1/6\n2,1/2,1/2,,,2/3\n3,1,-1,2,,1/6', KUTTA3],
    ['A,0,0,0\nA,1/2,0,0\nA,-1,2,0\nb,1/6,2/3,1/6\nc,0,1/2,1', KUTTA3],
    ['A\n0,0\n1,0\nb\n1/2,1/2\nc\n0,1', HEUN],
    ['entry,value\na21,1/2\na31,-1\na32,2\nb1,1/6\nb2,2/3\nb3,1/6', without(KUTTA3, 'c')],
    ['entry,value\nA[2][1],1\nb[1],1/2\nb[2],1/2\nc[2],1', HEUN],
    ['name,i,j,value\nA,2,1,1\nb,1,,1/2\nb,2,,1/2', without(HEUN, 'c')],
    ['a2,a1,c,remark\n0,0,0,checked\n0,1,1,new\n1/2,1/2,,', HEUN],
    ['alpha,-1,0,1\nbeta,1/3,4/3,1/3', SIMPSON],
    ['j,2,1,0\nalpha,1,0,-1\nbeta,1/3,4/3,1/3', SIMPSON],
    ['Alpha;Beta\n-1;1/3\n0;4/3\n1;1/3', SIMPSON],
    ['"=""0""",0,0\n1,1,0\n,\'1/2,=1/2', HEUN],
  ])('reads %j', (text, method) => void expectRead(text, method));

  it.each([
    ['0;0;0\n1;1,125;0\n;1/2;1/2', /line 2, column 3: the comma in "1,125" could be a decimal comma/],
    ['0,0,0\n1,1,0\n,2-Jan,1/2', /line 3, column 2: "2-Jan" is a date/],
    ['0,0,0\n1,1,0\n,1/2/2024,1/2', /is a date/],
    ['0,0,0\n1,"1,0\n,1/2,1/2', /line 2, column 3: a quoted cell is not closed/],
    ['0,0,0\n1,(1),0\n,1/2,1/2', /line 2, column 3: the brackets .* minus sign/],
    ['0,0,0\n1,NaN,0\n,1/2,1/2', /line 2, column 3/],
  ])('refuses %j', expectRefusal);
});

describe('lists', () => {
  const triples = '1 0 0.5\n2 0 0\n2 1 0.5\n3 0 0\n3 1 0\n3 2 1\n';
  const [nodes, weights] = ['0 0\n1 0.5\n2 0.5\n3 1\n', '0 1/6\n1 1/3\n2 1/3\n3 1/6\n'];

  it("reads Feagin's layout, in which a are the nodes and c the weights", () => {
    const text = `The coefficients of RK4 TO 60 DIGITS\n(using the notation of Fehlberg, Bettis, Horn, et alia)\n\n k     a[k]\n${nodes}\n k     c[k]\n${weights}\n k  j  β[k,j]\n${triples}\nThe estimate of the local truncation error is  (1/360)  h ( f(t1,x1)-f(t15,x15) )`;
    expect(expectRead(text, RK4)).toMatch(/Indices count from 0/);
  });

  it.each([
    [nodes + weights + triples, RK4],
    [triples + weights + nodes, RK4],
    ['a 2 1 1/2\na 3 1 -1\na 3 2 2\nb 1 1/6\nb 2 2/3\nb 3 1/6', without(KUTTA3, 'c')],
    ['1/2\n0\n1/2\n0\n0\n1\n1/6\n1/3\n1/3\n1/6', without(RK4, 'c')],
    ['4\n0\n1/2\n1/2\n1\n1/2\n0\n1/2\n0\n0\n1\n1/6\n1/3\n1/3\n1/6', RK4],
    ['+5.0e-01, -1.0e+00, +2.0e+00, 1/6, 2/3, 1/6', without(KUTTA3, 'c')],
    ['c\n0\n1/2\n1\nA\n1/2\n-1\n2\nb\n1/6\n2/3\n1/6', KUTTA3],
  ])('reads %j', (text, method) => void expectRead(text, method));

  it('refuses a bare list that its sums do not explain', () => {
    expectRefusal('3\n1\n4\n1\n5\n9\n2\n6\n5\n3', /ambiguous.*Put a line with its name/);
    expectRefusal('7', /fits no tableau/);
  });
});

describe('YAML', () => {
  it('keeps digits, and takes keys in any case', () => {
    const { file, format } = readMethodText(
      '# Heun\nName: heun\nA:\n  - [0]\n  - - 1.00\nB: &w [1/2, 0.50000000000000000000001]\nbhat: *w\nc:\nclaims: {order: 2, aStable: false}',
    );
    const b = ['1/2', '0.50000000000000000000001'];
    expect(format).toBe('yaml');
    expect(file).toEqual({
      kind: 'runge-kutta',
      name: 'heun',
      A: [['0'], ['1.00']],
      b,
      bhat: b,
      claims: { order: 2, aStable: false },
    });
  });

  it('converts error weights and typeset entries', () => {
    expectRead(
      'A: [[0, 0, 0, 0], [½, 0, 0, 0], [0, ¾, 0, 0], [2/9, ⅓, 4/9, 0]]\nb: [2/9, 1/3, 4/9, 0]\nerror: [−5/72, 1/12, 1/9, -1/8]',
      without(BOGACKI_SHAMPINE, 'c'),
    );
  });

  it.each([
    ['A: [[0]]\nb: [1]\nb: [2]', /line 3, column 1: duplicate key/],
    ['A: [[0]\nb: [1]', /line 2.*invalid YAML/],
    ['A: &a [*a]', /alias/],
    [`A: ${'['.repeat(5000)}`, /nested deeper/],
  ])('refuses bad input %#', expectRefusal);
});
