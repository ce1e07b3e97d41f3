import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { taylorTermsOf } from '../../src/stepping/expressions/derivatives.js';
import { evaluatorOf } from '../../src/stepping/expressions/evaluate.js';
import { Matrix } from '../../src/stepping/linear/matrix.js';
import { preciseFunction } from '../../src/stepping/precise/evaluate.js';
import { FixedPoint } from '../../src/exact/elementary.js';
import { endOf, problem } from './support.js';

function slope({ system }, t, ...y) {
  const out = new Float64Array(y.length);
  system.f(t, Float64Array.from(y), out);
  return [...out];
}

const ofY = (text) => problem(`y' = ${text}`, 0, 1);

const FUNCTIONS = [
  ...[
    'sqrt',
    'cbrt',
    'exp',
    'log',
    'log10',
    'sin',
    'cos',
    'tan',
    'asin',
    'acos',
    'atan',
    'sinh',
    'cosh',
    'tanh',
  ].map((name) => [`${name}(y)`, Math[name]]),
  ['abs(-y) + sign(-y)', (y) => y - 1],
  ['max(y, 2*y) - min(y^2, y)', (y) => 2 * y - y * y],
  ['y^-3 + y^2.5 + y^(1/3)', (y) => y ** -3 + y ** 2.5 + y ** (1 / 3)],
  ['pow(y, y) * e^y / 2^y', (y) => (y ** y * Math.exp(y)) / 2 ** y],
  ['-y^2 - pi/y', (y) => -y * y - Math.PI / y],
];

describe.each(FUNCTIONS)('%s', (text, expected) => {
  const posed = ofY(text);
  const points = fc.double({ min: 0.1, max: 0.9, noNaN: true });
  const expectClose = (found, wanted, tolerance) =>
    expect(Math.abs(found - wanted)).toBeLessThan(tolerance * (1 + Math.abs(wanted)));

  it('has its value in doubles and in high precision', () => {
    const fixed = new FixedPoint(100);
    const precise = preciseFunction(posed.system.program, fixed);
    fc.assert(
      fc.property(points, (y) => {
        expectClose(slope(posed, 0, y)[0], expected(y), 2e-15);
        expectClose(fixed.toDouble(precise(0n, [fixed.fromDouble(y)])[0]), expected(y), 2e-15);
      }),
      { numRuns: 20 },
    );
  });

  it('has the derivative that differences give', () => {
    const jacobian = new Matrix(1);
    posed.system.jacobian(0, Float64Array.of(0.4), jacobian);
    expectClose(jacobian.get(0, 0), (expected(0.4 + 1e-6) - expected(0.4 - 1e-6)) / 2e-6, 1e-8);
  });

  it('has the Taylor series that Runge-Kutta steps follow', () => {
    const short = problem(`y' = (${text})/10`, 0.5, 0.02);
    expectClose(
      endOf('taylor-18', short, { step: 1 })[0],
      endOf('dormand-prince-5', short, { step: 1e-4 })[0],
      1e-13,
    );
  });
});

describe('Taylor terms', () => {
  it("of y' = 1 + y² are those of the tangent", () => {
    const terms = new Float64Array(9);
    evaluatorOf(taylorTermsOf(ofY('1 + y^2').system.program, 9))({ t: 0, h: 1 }, Float64Array.of(0), terms);
    [1, 0, 1 / 3, 0, 2 / 15, 0, 17 / 315, 0, 62 / 2835].forEach((term, k) =>
      expect(terms[k]).toBeCloseTo(term, 15),
    );
  });

  it('reach order 100, past the length of generated code', () => {
    expect(endOf('taylor-100', problem("y' = -y^2", 1, 0.7), { step: 1 })[0]).toBeCloseTo(1 / 1.7, 14);
  });

  it('make the combined method y + hf + (h²/2) Df(t + h/3, y + hf/3)', () => {
    const Df = (t, y) => -y * y + 2 * t * t * y ** 3;
    const expected = 2 - 0.1 * 4 + 0.005 * Df(1 + 0.1 / 3, 2 - 0.4 / 3);
    expect(endOf('combined-3', problem("y' = -t*y^2", 2, 1.1, { from: 1 }), { step: 0.1 })[0]).toBeCloseTo(
      expected,
      14,
    );
  });
});

describe('high precision', () => {
  it.each([
    ['pi', '314159265358979323846264338327950288419716939937510'],
    ['e', '271828182845904523536028747135266249775724709369995'],
    ['10*log(2)', '693147180559945309417232121458176568075500134360255'],
    ['10*sin(1)', '841470984807896506652502321630298999622563060798371'],
    ['2^(1/2)', '141421356237309504880168872420969807856967187537694'],
  ])('knows %s to 50 digits', (text, digits) => {
    const fixed = new FixedPoint(200);
    const [value] = preciseFunction(ofY(text).system.program, fixed)(0n, []);
    expect(String(fixed.mul(value, 10n ** 50n))).toBe(digits);
  });
});

describe('equations', () => {
  it.each(["y' = -t*y", 'dy/dx = -x*y', "y'(s) = -s*y", 'y′ = −x*y', 'y’=-t * y'])(
    'may be written %s',
    (text) => {
      expect(slope(problem(text, 1, 1), 2, 3)).toEqual([-6]);
    },
  );

  it('of higher order become a system', () => {
    const posed = problem(["x'' = -k*x' - z; z' = x + t"], ['z = 3', "x' = k/2", 'x = 1'], '2*k', {
      parameters: { m: 2, k: 'm^2' },
    });
    expect(posed).toMatchObject({ names: ['x', "x'", 'z'], y0: [1, 2, 3], to: 8 });
    expect(slope(posed, 10, 1, 2, 3)).toEqual([2, -11, 11]);
  });

  it('take starting values with spaces between them only where that can mean nothing else', () => {
    expect(problem("y'' = y", '1 -2', 1).y0).toEqual([1, -2]);
    expect(problem("y' = y", '1 -2', 1).y0).toEqual([-1]);
  });

  it('may use any identifier as a name, and none as code', () => {
    expect(
      slope(
        problem(["constructor' = __proto__", "__proto__' = out", "out' = -constructor"], [0, 0, 0], 1),
        0,
        1,
        2,
        3,
      ),
    ).toEqual([2, 3, -1]);
    expect(() => ofY('process.exit(1)')).toThrow('expected an operator');
    expect(() => ofY('constructor(1)')).toThrow('unknown function');
    expect(() => ofY('globalThis')).toThrow('unknown name');
  });

  it.each([
    ['y = -y', 1, 'must look like'],
    ["y' = -k*y", 1, 'unknown name "k"'],
    ["y' = y'", 1, `unknown name "y'"`],
    ["y' = 2y", 1, 'at character 2'],
    ["y' = sinn(y)", 1, 'Did you mean sin'],
    ["y' = max(y)", 1, 'takes 2 arguments'],
    ["y' = 1; y' = 2", [1, 1], 'defined twice'],
    ["y'' = y", 1, 'y0 needs 2 values'],
    ["y' = y", '1/0', 'not a finite number'],
    ["y' = y", 'z = 1', 'but not "y"'],
  ])('%s from %j is refused', (text, y0, message) => {
    expect(() => problem(text, y0, 1)).toThrow(message);
  });
});
