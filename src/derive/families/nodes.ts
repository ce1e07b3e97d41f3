/** The nodes of the Gauss, Radau and Lobatto quadratures on [0, 1]. */
import { compare, isRational, overReals, rational, reals, type Algebraic } from '../../exact/algebraic.js';
import { power } from '../../exact/field.js';
import { degree, monic, type Polynomial } from '../../exact/polynomial.js';
import { squareRoot } from '../../exact/radicals.js';
import { isolateWithClosedForms, rootsInBrackets, rootText } from '../../exact/real-roots.js';
import { exactText } from '../../exact/text.js';

/** Whether 0, and whether 1, is a node. Each costs one order. */
export type Ends = readonly [0 | 1, 0 | 1];

/** Numbers that print in terms of named constants. */
interface Named {
  /** In increasing order. */
  readonly values: readonly Algebraic[];
  /** Each name with its text. */
  definitions(): [string, string][];
}

/** By Rodrigues' formula: the n-th derivative of x^(n + left)·(x − 1)^(n + right), with n inner nodes. */
export function nodePolynomial(stages: number, [left, right]: Ends): Polynomial<Algebraic> {
  const inner = stages - left - right;
  let p = overReals.mul(
    power(overReals, [reals.zero, reals.one], inner + left),
    power(overReals, [rational(-1), reals.one], inner + right),
  );
  for (let k = 0; k < inner; k++) p = overReals.derivative(p);
  return monic(reals, p);
}

/** The real roots of p. One with no closed form prints as the letter and its place among them. */
function namedRoots(p: Polynomial<Algebraic>, letter: string): Named {
  const { known, rest, brackets } = isolateWithClosedForms(p);
  const nameOf = (root: Algebraic): string => `${letter}${values.indexOf(root) + 1}`;
  const roots = rootsInBrackets(rest, brackets, (_, root) => nameOf(root));
  const values = [...known, ...roots].sort(compare);
  return {
    values,
    definitions: () => roots.map((root, k) => [nameOf(root), rootText(rest, brackets[k], root)]),
  };
}

const HALF = rational(1, 2);
const UNIT_BRACKET = { lo: 0n, hi: 1n, bits: 0 };

/** Symmetric nodes are 1/2 ± u, where u² solves an equation of half the degree. That gives radicals up to degree 5. */
function symmetricNodes(omega: Polynomial<Algebraic>): Named {
  const parity = degree(omega) % 2;
  const halved = overReals.compose(omega, [HALF, reals.one]).filter((_, k) => k % 2 === parity);
  const squares = namedRoots(halved, 'v');
  const offsets = squares.values.map((v, k) =>
    isRational(v)
      ? squareRoot(v)
      : rootsInBrackets([reals.neg(v), reals.zero, reals.one], [UNIT_BRACKET], () => `u${k + 1}`)[0],
  );
  const signed = [...offsets.map(reals.neg).reverse(), ...(parity === 1 ? [reals.zero] : []), ...offsets];
  return {
    values: signed.map((u) => reals.add(HALF, u)),
    definitions: () => [
      ...squares.definitions(),
      ...squares.values.flatMap((v, k): [string, string][] =>
        isRational(v) ? [] : [[`u${k + 1}`, `sqrt(${exactText(v)})`]],
      ),
    ],
  };
}

export function nodesOf(omega: Polynomial<Algebraic>, [left, right]: Ends): Named {
  return left === right ? symmetricNodes(omega) : namedRoots(omega, 'c');
}
