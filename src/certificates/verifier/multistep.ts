import { compare, equals, overReals, rational, reals, type Algebraic } from '../../exact/algebraic.js';
import { power, range, sum } from '../../exact/field.js';
import { factorial } from '../../exact/integer.js';
import { degree, polynomials, type Polynomial } from '../../exact/polynomial.js';
import { checkRootCondition, stetterTerms } from './circle.js';
import { checkStated, demand, isWithin, type Checker, type Evidence } from './evidence.js';
import { checkBounded } from './half-plane.js';

type RealPolynomial = Polynomial<Algebraic>;

/** With α_k = 1, and equally long lists. */
interface Formula {
  readonly alpha: readonly Algebraic[];
  readonly beta: readonly Algebraic[];
}

const inZAndH = polynomials(overReals);
/** x = z + 1/z at z = 1. */
const PRINCIPAL = rational(2);

function readFormula(method: Evidence): Formula {
  const alpha = method.at('alpha').numbers();
  demand(alpha.length > 1 && !reals.isZero(alpha.at(-1)!), 'the last alpha is missing or zero');
  const scaled = (list: Algebraic[]): Algebraic[] => list.map((x) => reals.div(x, alpha.at(-1)!));
  return { alpha: scaled(alpha), beta: scaled(method.at('beta').numbers(alpha.length)) };
}

function padded({ alpha, beta }: Formula, length: number): Formula {
  const zeros = range(length - alpha.length).map(() => reals.zero);
  return { alpha: [...zeros, ...alpha], beta: [...zeros, ...beta] };
}

const characteristic = ({ alpha, beta }: Formula): RealPolynomial[] => [
  overReals.from(alpha),
  overReals.neg(overReals.from(beta)),
];

/** C_q, the coefficient of h^q in ρ(eʰ) − hᵈσ(eʰ). */
function orderConstant({ alpha, beta }: Formula, q: number, d: number): Algebraic {
  const moment = (list: readonly Algebraic[], n: number): Algebraic =>
    n < 0
      ? reals.zero
      : reals.dot(
          list,
          list.map((_, j) => rational(BigInt(j) ** BigInt(n), factorial(n))),
        );
  return reals.sub(moment(alpha, q), moment(beta, q - d));
}

/** The witness lists C₀ up to the first that is not zero. Returns the index of that one. */
function firstNonzero(formula: Formula, d: number, constants: Evidence, within: Algebraic): number {
  const listed = constants.list();
  demand(listed.length > 0, 'it lists no constants');
  listed.forEach((stated, q) => {
    const found = orderConstant(formula, q, d);
    stated.mustEqual(found);
    demand(
      isWithin(found, within) === q < listed.length - 1,
      `the constants must end with the first that is not zero, and C${q} does not fit`,
    );
  });
  return listed.length - 1;
}

/** Checks the statements on ρ, which all the kinds share. A pair passes its φ, and a formula for y″ = f none. */
function rootCheckers(
  rho: RealPolynomial,
  phi?: readonly RealPolynomial[],
): { checkers: Record<string, Checker>; parasiticRoots(): Algebraic[] } {
  let roots: Algebraic[] | undefined;
  const parasiticRoots = (): Algebraic[] => {
    demand(
      roots !== undefined && roots.length > 0 && equals(roots[0], PRINCIPAL),
      'it rests on the root condition, with the root 1',
    );
    return roots.slice(1);
  };
  const zeroStable: Checker = (value, witness) => {
    roots = checkRootCondition(rho, phi ? 1 : 2, value.flag(), witness);
    return { zeroStable: value.flag() };
  };
  // A parasitic root stays below ζ₁ on both sides of H = 0 when its first term is the same and its second is less.
  const weaklyUnstable: Checker = (value, witness) => {
    const parasitic = parasiticRoots();
    const [growth, curvature] = stetterTerms(phi!, PRINCIPAL);
    const stated = witness.at('roots').list(parasitic.length);
    const verdicts = parasitic.map((x, i) => {
      const [a, b] = stetterTerms(phi!, x);
      stated[i].at('12a').apart().mustEqual(a);
      stated[i].at('12b').apart().mustEqual(b);
      return equals(a, growth) ? compare(b, curvature) : 1;
    });
    demand(
      value.flag() ? verdicts.includes(1) : verdicts.every((verdict) => verdict < 0),
      '(12a) and (12b) do not show that',
    );
    return { weaklyUnstable: value.flag() };
  };
  return { checkers: { zeroStable, ...(phi && { weaklyUnstable }) }, parasiticRoots };
}

/** z = (1 − w)/(1 + w) takes the left half-plane to the outside of the circle, where Re(ρ/σ) ≥ 0 is A-stability. */
function checkAStability({ alpha, beta }: Formula, holds: boolean, witness: Evidence): void {
  const k = alpha.length - 1;
  const [falling, rising] = [-1, 1].map((slope) => [reals.one, rational(slope)]);
  const basis = range(k + 1).map((j) =>
    overReals.mul(power(overReals, falling, j), power(overReals, rising, k - j)),
  );
  const [P, Q] = [reals.sub, reals.add].map((combine) =>
    sum(
      overReals,
      basis.map((p, j) => overReals.scale(p, combine(alpha[j], beta[j]))),
    ),
  );
  demand(!holds || degree(Q) === k, 'ρ + σ has a root at −1');
  checkBounded(P, Q, holds, witness, reals.zero);
}

export function multistepCheckers(method: Evidence, d: 1 | 2): Record<string, Checker> {
  const formula = readFormula(method);
  const aStable: Checker = (value, witness) => {
    checkAStability(formula, value.flag(), witness);
    return { aStable: value.flag() };
  };
  return {
    structure: (value) =>
      checkStated(value, { steps: formula.alpha.length - 1, explicit: reals.isZero(formula.beta.at(-1)!) }),
    order: (value, witness, within) => {
      const order = Math.max(0, firstNonzero(formula, d, witness.at('constants'), within) - d);
      demand(value.count() === order, `the constants give order ${order}`);
      return { order };
    },
    ...rootCheckers(formula.alpha, d === 1 ? characteristic(formula) : undefined).checkers,
    ...(d === 1 && { aStable }),
  };
}

export function pairCheckers(method: Evidence): Record<string, Checker> {
  const parts = ['predictor', 'corrector'].map((role) => readFormula(method.at(role).withConstants()));
  const length = Math.max(...parts.map(({ alpha }) => alpha.length));
  const [predictor, corrector] = parts.map((part) => padded(part, length));
  const mode = /^P(?:EC|\(EC\)([1-9]\d?))(E?)$/.exec(method.at('mode').text());
  demand(
    mode !== null && reals.isZero(predictor.beta.at(-1)!),
    'the mode is unknown, or the predictor is not explicit',
  );
  const m = Number(mode[1] ?? 1);

  // S(ρ − Hσ) + Bᵐ(ρ* − Hσ*) with the last E, and Szᵏ(ρ − Hσ) + HBᵐ⁻¹(ρ*σ − ρσ*) without; S = 1 + B + … + Bᵐ⁻¹.
  const { add, mul, from } = inZAndH;
  const B = from([[], overReals.from(corrector.beta.slice(-1))]);
  const corrected = mul(
    sum(
      inZAndH,
      range(m).map((j) => power(inZAndH, B, j)),
    ),
    characteristic(corrector),
  );
  const cross = overReals.sub(
    overReals.mul(predictor.alpha, corrector.beta),
    overReals.mul(corrector.alpha, predictor.beta),
  );
  const phi = mode[2]
    ? add(corrected, mul(power(inZAndH, B, m), characteristic(predictor)))
    : add(
        mul(corrected, [power(overReals, [reals.zero, reals.one], length - 1)]),
        mul(power(inZAndH, B, m - 1), from([[], cross])),
      );

  return {
    structure: (value) => checkStated(value, { steps: length - 1 }),
    // Each correction gains one order on the predictor, up to that of the corrector.
    order: (value, witness, within) => {
      demand(B.length > 0, 'the corrector is explicit');
      const [q, p] = [
        firstNonzero(parts[0], 1, witness.at('predictor'), within) - 1,
        firstNonzero(parts[1], 1, witness.at('corrector'), within) - 1,
      ];
      const order = Math.max(0, Math.min(p, q + m));
      demand(value.count() === order, `the constants give order ${order}`);
      return { order };
    },
    ...rootCheckers(overReals.from(corrector.alpha), phi).checkers,
  };
}

/**
 * No predictor of these steps and this order meets (12a) in mode PECE: a combination of the linear equations
 * on its coefficients has every unknown cancel and leaves 1 = 0. Being affine, it is tested at 0 and at each unit.
 */
export function noPredictorCheckers(method: Evidence): Record<string, Checker> {
  const given = readFormula(method);
  const { checkers, parasiticRoots } = rootCheckers(given.alpha, characteristic(given));
  const noPredictor: Checker = (value, witness) => {
    const [steps, order] = [value.at('steps').count(), value.at('order').count()];
    demand(steps >= 1 && steps <= 200, 'the steps are out of range');
    const roots = parasiticRoots();
    demand(
      [0, 1].every((q) => reals.isZero(orderConstant(given, q, 1))),
      'the corrector is not consistent',
    );
    const weights = [
      ...witness.at('orderMultipliers').numbers(order + 1),
      ...witness.at('rootMultipliers').numbers(roots.length),
    ];
    const length = Math.max(steps + 1, given.alpha.length);
    const [rho, minusSigma] = characteristic(padded(given, length));
    for (let unit = -1; unit < 2 * steps; unit++) {
      const coefficients = (offset: number): Algebraic[] =>
        range(steps).map((j) => rational(Number(j + offset === unit)));
      const predictor = {
        alpha: [...coefficients(0), reals.one],
        beta: [...coefficients(steps), reals.zero],
      };
      const first = overReals.add(
        minusSigma,
        overReals.scale(padded(predictor, length).alpha, given.beta.at(-1)!),
      );
      const excesses = roots.map((x) => reals.sub(stetterTerms([rho, first], x)[0], reals.one));
      const combination = reals.dot(weights, [
        ...range(order + 1).map((q) => orderConstant(predictor, q, 1)),
        ...excesses,
      ]);
      demand(equals(combination, reals.one), 'the multipliers do not lead to a contradiction');
    }
    return { stabilizingPredictorExists: false, predictorSteps: steps, predictorOrder: order };
  };
  return { zeroStable: checkers.zeroStable, noPredictor };
}
