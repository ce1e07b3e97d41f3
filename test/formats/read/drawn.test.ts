import { describe, expect, it } from 'vitest';
import { readMethodText } from '../../../src/formats/read/index.js';
import {
  BOGACKI_SHAMPINE,
  GAUSS2,
  HEUN,
  KUTTA3,
  RADAU2,
  RK4,
  SDIRK2,
  expectRead,
  expectRefusal,
  without,
} from './methods.js';

const RULED = `
0   |
1/2 | 1/2
1/2 | 0    1/2
1   | 0    0    1
----+-------------------
    | 1/6  1/3  1/3  1/6
`;
const PAIR = '0 |\n1/2 | 1/2\n3/4 | 0 3/4\n1 | 2/9 1/3 4/9\n---\n | 2/9 1/3 4/9 0\n';

describe('drawn tableaus', () => {
  it.each([
    ['with rules', RULED, RK4],
    [
      'with Windows line ends and a title',
      `Table 2. The classical method of order 4 (Kutta, 1901)\n${RULED}`.replaceAll('\n', '\r\n'),
      RK4,
    ],
    ['with a remark below', `${RULED}\nIt needs 4 evaluations a step.`, RK4],
    ['in box characters', '0 │\n½ │  ½\n1 │ −1  2\n──┼─────────\n  │  ⅙  ⅔  ⅙', KUTTA3],
    [
      'in a frame',
      '┌───┬─────────┐\n│ 0 │ 0    0  │\n│ 1 │ 1    0  │\n├───┼─────────┤\n│   │ 1/2 1/2 │\n└───┴─────────┘',
      HEUN,
    ],
    [
      'with a rule round every cell',
      '+---+---+---+\n| 0 |   |   |\n+---+---+---+\n| 1 | 1 |   |\n+---+---+---+\n|   |1/2|1/2|\n+---+---+---+',
      HEUN,
    ],
    ['with no rules', '0\n1/2 1/2\n1/2 0 1/2\n1 0 0 1\n1/6 1/3 1/3 1/6', RK4],
    ['with no rules and upper zeros', '0 0 0 0\n1/2 1/2 0 0\n1 -1 2 0\n1/6 2/3 1/6', KUTTA3],
    ['with a zero in the corner', '0 0 0 0\n1/2 1/2 0 0\n1 -1 2 0\n0 1/6 2/3 1/6', KUTTA3],
    ['with no rules and no first row', '1/2 1/2\n1/2 0 1/2\n1 0 0 1\n1/6 1/3 1/3 1/6', RK4],
    ['with no first row', '1/2 | 1/2\n1 | -1 2\n----\n | 1/6 2/3 1/6', KUTTA3],
    ['with no nodes', '0 0 0\n1/2 0 0\n-1 2 0\n1/6 2/3 1/6', without(KUTTA3, 'c')],
    ['with no nodes and no first row', '1/2\n0 1/2\n0 0 1\n1/6 1/3 1/3 1/6', without(RK4, 'c')],
    ['with nodes on the right', '5/12 -1/12 | 1/3\n3/4 1/4 | 1\n-----+--\n3/4 1/4 |', RADAU2],
    [
      'explicit, with nodes on the right',
      '            | 0\n1/2         | 1/2\n-1  2       | 1\n------------+\n1/6 2/3 1/6',
      KUTTA3,
    ],
    ['with nodes on the right and no rules', '5/12 -1/12 1/3\n3/4 1/4 1\n3/4 1/4', RADAU2],
    ['with weights that have no bar', '0 |\n1 | 1\n-------\n   1/2 1/2', HEUN],
    ['with inner zeros left blank', RULED.replace(/ 0 (?= {3})/g, '   '), RK4],
    ['with two rows of weights', `${PAIR} | 7/24 1/4 1/3 1/8`, BOGACKI_SHAMPINE],
    [
      'with two rows of weights and no rules',
      `${PAIR} 7/24 1/4 1/3 1/8`.replace(/[|]|---/g, ''),
      BOGACKI_SHAMPINE,
    ],
    [
      'with orders in the corner',
      `${PAIR.replace('\n | 2', '\n3 | 2')}2 | 7/24 1/4 1/3 1/8`,
      BOGACKI_SHAMPINE,
    ],
    [
      'with words in the corner',
      `${PAIR.replace('\n | 2', '\norder 3 | 2')}order 2 | 7/24 1/4 1/3 1/8`,
      BOGACKI_SHAMPINE,
    ],
    ['with bhat first', PAIR.replace('\n | 2', '\nb̂ | 7/24 1/4 1/3 1/8\nb | 2'), BOGACKI_SHAMPINE],
    ['with error weights', `${PAIR} | -5/72 1/12 1/9 -1/8`, BOGACKI_SHAMPINE],
    ['with error weights of the other sign', `${PAIR}e | 5/72 -1/12 -1/9 1/8`, BOGACKI_SHAMPINE],
    [
      'with the last stage left to the error row',
      '0 |\n1/2 | 1/2\n3/4 | 0 3/4\n---\n | 2/9 1/3 4/9\n | 7/24 1/4 1/3 1/8',
      BOGACKI_SHAMPINE,
    ],
    [
      'with spaces inside entries',
      '1/2 - √3/6 | 1/4  1/4 - √3/6\n1/2 + sqrt(3)/6 | 1/4 + √3/6  1/4\n---\n | 1/2 1/2',
      GAUSS2,
    ],
    ['with a constant', 'γ | γ 0\n1-γ | 1-2γ γ\n---\n | 1/2 1/2\nwhere γ = (3 + √3)/6', SDIRK2],
    ['with decimal commas', '0 |\n1 | 1\n---\n | 0,5 0,5', HEUN],
    ['with decimal commas and no rules', '0\n1 1\n0,5 0,5', HEUN],
    [
      'as NodePy prints it',
      'Classical RK4\nThe original four-stage, fourth-order method of Kutta\n 0   |\n 1/2 | 1/2\n 1/2 |      1/2\n 1   |           1\n_____|____________________\n     | 1/6  1/3  1/3  1/6',
      RK4,
    ],
    [
      'with remarks after its rows',
      `${PAIR.replace('4/9 0', '4/9 0  # order 3')} | 7/24 1/4 1/3 1/8  <- bhat`,
      BOGACKI_SHAMPINE,
    ],
    [
      'with constants named like entries',
      '0 |\n1 | a21\n---\n | b1 1-b1\nwhere b1 = 1/2\nwhere a21 = 4 b1(1 - b1)',
      HEUN,
    ],
    ['with a double bar', RULED.replaceAll('|', '||'), RK4],
    ['as the blocks A, b and c', '0 0 0\n1/2 0 0\n-1 2 0\n\n1/6 2/3 1/6\n\n0 1/2 1', KUTTA3],
    ['with a labelled row of nodes', '0 0\n1 0\nb 1/2 1/2\nc 0 1', HEUN],
    ['as one array', 'butcher = np.array([[0, 0, 0], [1, 1, 0], [0, 1/2, 1/2]])', HEUN],
    ['as a nested list', '[[0, 0, 0], [1, 1, 0], [0, 1/2, 1/2]]', HEUN],
    ['of one stage', '1 | 1\n--+--\n  | 1', { kind: 'runge-kutta', A: [[1]], b: [1], c: [1] }],
  ])('reads one %s', (_, text, method) => void expectRead(text, method));

  it.each(['# ', '// ', '/// ', '% ', '! ', ' * ', '-- ', 'C     ', '> ', ';; '])(
    'reads one behind %j',
    (mark) => {
      expectRead(RULED.replace(/^/gm, mark), RK4);
    },
  );

  it('reads one in the comment of a program', () => {
    expectRead(
      `/*${RULED.replace(/^/gm, ' * ')}*/\nvoid step(double *y, double h) {\n  double t = 0;\n  y[0] += h / 6;\n}`,
      RK4,
    );
    expectRead(`def step(y):\n    """\n${RULED}    """\n    return y + 1`, RK4);
  });

  it('keeps the digits as written, and joins their groups', () => {
    const { file } = readMethodText(
      '0.292 893 218 8 | 0.29289 32188\n1 | 0.707\u2009106\u200978 0.2929\n---\n | 0.50 .5',
    );
    expect(file).toMatchObject({
      c: ['0.2928932188', '1'],
      A: [
        ['0.2928932188', '0'],
        ['0.70710678', '0.2929'],
      ],
      b: ['0.50', '0.5'],
    });
    expect(readMethodText('0  |\n1  |  19 372/6 561\n---\n  |  1/2  1/2').file.A[1][0]).toBe('19372/6561');
  });

  it('finds the layout in spite of a wrong entry', () => {
    const { file } = readMethodText('0\n1/2 1/2\n1/2 0 1/2\n1 0 0 7\n1/6 1/3 1/3 1/6');
    expect(file).toMatchObject({ c: ['0', '1/2', '1/2', '1'], b: ['1/6', '1/3', '1/3', '1/6'] });
  });

  it('takes a line that gives the order as a claim', () => {
    expect(readMethodText(`Order: 4\n${RULED}`).file.claims).toEqual({ order: 4 });
  });

  it('keeps embedded weights with a wrong sign apart from error weights', () => {
    expect(readMethodText(`${PAIR} | 7/24 1/4 -1/3 1/8`).file.bhat).toEqual(['7/24', '1/4', '-1/3', '1/8']);
  });

  it('knows error weights with a wrong entry', () => {
    const rows =
      'A = [[], [1/2], [0, 1/2], [0, 0, 1], [5/32, 7/32, 13/32, -1/32]]\nb = [1/6, 1/3, 1/3, 1/6, 0]';
    expect(readMethodText(`${rows}\nd = [2/3, -2, -2, 2, 16/3]`).notes.join()).toMatch(
      /taken as error weights/,
    );
  });

  it('obeys a label that gives the sign of the error weights', () => {
    expect(readMethodText(`${PAIR}b - bhat | 5/72 -1/12 -1/9 1/8`).file.bhat).toEqual([
      '11/72',
      '5/12',
      '5/9',
      '-1/8',
    ]);
  });

  it('says how it read the input', () => {
    const notes = expectRead(`${PAIR} | 5/72 -1/12 -1/9 1/8`, BOGACKI_SHAMPINE);
    expect(notes).toMatch(
      /4 stages with nodes in the first column.*first row of weights was taken as b.*error weights, bhat - b/,
    );
  });

  it.each([
    [
      '0\n1/2 1/2\n1/2 1/2',
      /line 1, column 1: the layout is ambiguous.*nodes in the first column.*no nodes.*Draw a "\|"/,
    ],
    [RULED.replace('1/3  1/3', '1/3  l/3'), /line 7, column 17: cannot read the entry "l\/3"/],
    [`${PAIR}7/24 1/4 l/3 1/8`, /line 7, column 10/],
    [RULED.replace('1/3  1/3', '1/3'), /line 7.*3 coefficients, but the tableau has 4 stages/],
    [RULED.replace('0    0    1', '0 0 1 0 5'), /line 5.*5 coefficients/],
    ['γ | γ 0\n1-γ | 1-2γ γ\n---\n | 1/2 1/2', /"gamma" has no value/],
    ['1/2√3 | 1\n---\n | 1', /above or below the fraction bar/],
    ['0 |\n1/2 | 1/2\n1 | -1 2', /line 3/],
    [RULED + RULED, /line \d+/],
    ['0 0\n1 0\n1/2 1/2\n0 1', /line 4, column 1: this row could be the nodes or embedded weights/],
    ['Nothing to see here.', /no method was found/],
    [' \n', /empty/],
  ])('refuses %j', expectRefusal);
});
