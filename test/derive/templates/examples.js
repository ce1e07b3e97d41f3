// The classical templates, for the tests and the benchmark.

/** A tableau with every entry of its structure unknown: the diagonal first, then the nodes, A and b. */
export function tableauTemplate(stages, structure, claims) {
  const indices = Array.from({ length: stages }, (_, i) => i + 1);
  const length = (i) => ({ explicit: i - 1, sdirk: i, dirk: i, full: stages })[structure];
  const A = indices.map((i) =>
    indices.slice(0, length(i)).map((j) => (structure === 'sdirk' && i === j ? 'gamma' : `a${i}${j}`)),
  );
  const c = indices.map((i) => (i > 1 ? `c${i}` : ({ explicit: '0', sdirk: 'gamma' }[structure] ?? 'c1')));
  const b = indices.map((i) => `b${i}`);
  const parameters = [...new Set([...c, ...A.flat(), ...b])].filter((name) => name !== '0');
  return { kind: 'runge-kutta', parameters, A, b, c, claims };
}

const BETA = ['b0', 'b1', 'b2', 'b3', 'b4'];

export const TEMPLATES = {
  twoStage: tableauTemplate(2, 'explicit', { order: 2 }),
  kutta: tableauTemplate(4, 'explicit', { order: 4 }),
  sdirk2: tableauTemplate(2, 'sdirk', { order: 3, aStable: true }),
  sdirk3: tableauTemplate(3, 'sdirk', { order: 4 }),
  threeStagesOrderFour: tableauTemplate(3, 'explicit', { order: 4 }),
  // ρ = (z² − 1)(z² − 2λz + 1).
  optimalFourStep: {
    kind: 'multistep',
    parameters: ['lambda', ...BETA],
    alpha: ['-1', '2*lambda', '0', '-2*lambda', '1'],
    beta: BETA,
    claims: { order: 6 },
  },
  // ρ = (z − 1)²(z² − az + b).
  secondOrder: {
    kind: 'second-order-multistep',
    parameters: ['a', 'b', ...BETA],
    alpha: ['b', '-a - 2*b', '1 + 2*a + b', '-2 - a', '1'],
    beta: BETA,
    claims: { order: 5 },
  },
};
