import type { Dynamics } from '../dynamics.js';
import { nonFiniteCause, Stopped } from '../failure.js';
import { allFinite, copy, maxDistance, maxNorm, vectors } from '../linear/vectors.js';
import { rungeKutta } from '../steppers/runge-kutta.js';
import { CLASSICAL_RUNGE_KUTTA } from '../steppers/starters.js';
import type { Point } from '../system.js';
import { OneStepWalk } from './fixed.js';
import type { March } from './march.js';

/** Scales `x` to length 1 and returns the length that it had. */
function normalize(x: Float64Array): number {
  const scale = maxNorm(x);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] / scale) ** 2;
  const length = scale && scale * Math.sqrt(sum);
  for (let i = 0; i < x.length; i++) x[i] /= length;
  return length;
}

/**
 * The Lambert-McLeod scheme yₙ₊₂ = yₙ + 2 [(yₙ₊₁ − yₙ)ᵀF] F, where F is the unit tangent at yₙ₊₁, for an
 * autonomous system. These are (1.2) and (1.3) of Sanz-Serna, "Convergence of the Lambert-McLeod trajectory
 * solver and of the CELF method". The two differ only in `t`: the distance travelled, or CELF's time.
 */
export class TrajectoryMarch implements March {
  t = NaN;
  y: Float64Array;
  target = NaN;

  isInterpolated = false;
  private readonly from: number;
  private count = 0;
  /** The last point shown, and the one after it. */
  private here: { t: number; y: Float64Array };
  private ahead: { t: number; y: Float64Array };
  private readonly tangent: Float64Array;
  /** ‖f‖ at `ahead`, and the length of the last chord along the tangent there. */
  private speed = NaN;
  private progress = NaN;
  private looked = false;
  private readonly side: OneStepWalk;

  constructor(
    private readonly keepsTime: boolean,
    private readonly dynamics: Dynamics,
    start: Point,
    /** Negative to go backward. */
    private readonly chord: number,
  ) {
    const [here, ahead, tangent] = vectors(3, dynamics.size);
    copy(start.y, here);
    this.t = this.from = start.t;
    this.y = here;
    this.here = { t: start.t, y: here };
    this.ahead = { t: NaN, y: ahead };
    this.tangent = tangent;
    dynamics.t = start.t;
    this.side = new OneStepWalk(rungeKutta(CLASSICAL_RUNGE_KUTTA, dynamics));
  }

  advance(): void {
    if (!this.looked) this.lookAhead();
    const { here, ahead, target } = this;
    const overshoot = (ahead.t - target) * Math.sign(this.chord);
    const rounding = 4 * Number.EPSILON * (Math.abs(this.from) + Math.abs(target));
    this.isInterpolated = overshoot > rounding;
    if (this.isInterpolated) {
      this.y = this.keepsTime ? this.side.aside(here, target) : this.alongArc();
      this.t = target;
      return;
    }
    this.here = ahead;
    this.ahead = here;
    this.looked = false;
    this.count++;
    this.t = overshoot < -rounding ? ahead.t : target;
    this.y = ahead.y;
  }

  /** The chord's own error, O(h²), is that of the scheme. */
  private alongArc(): Float64Array {
    const share = (this.target - this.here.t) / this.chord;
    return this.here.y.map((value, i) => value + share * (this.ahead.y[i] - value));
  }

  /** Overwrites the point before `here` with the one after it. */
  private lookAhead(): void {
    const { here, ahead, tangent, chord } = this;
    if (this.count === 0) this.start();
    else {
      for (let i = 0; i < tangent.length; i++) ahead.y[i] += 2 * this.progress * tangent[i];
      ahead.t += (2 * this.progress) / this.speed;
    }
    if (!this.keepsTime) ahead.t = this.from + (this.count + 1) * chord;
    this.findTangent(ahead.y);
    this.progress = 0;
    for (let i = 0; i < tangent.length; i++) this.progress += (ahead.y[i] - here.y[i]) * tangent[i];
    // A field that points back along the chord has vanished or turned round within it.
    if (!(this.progress / chord > 0)) throw new Stopped('equilibrium', here.t);
    this.looked = true;
  }

  /** The trapezoidal rule for the unit tangent, scaled to the chord. Like the scheme it is exact on circles. */
  private start(): void {
    const { here, ahead, tangent, chord } = this;
    this.findTangent(here.y);
    const firstSpeed = this.speed;
    const first = tangent.slice();
    const before = first.map(() => Infinity);
    for (let pass = 0; pass < 100 && maxDistance(ahead.y, before) > 0; pass++) {
      if (pass > 0) {
        copy(ahead.y, before);
        this.findTangent(ahead.y);
      }
      for (let i = 0; i < tangent.length; i++) tangent[i] += first[i];
      if (normalize(tangent) < 1e-8) throw new Stopped('equilibrium', here.t);
      for (let i = 0; i < tangent.length; i++) ahead.y[i] = here.y[i] + chord * tangent[i];
    }
    ahead.t = here.t + (2 * chord) / (firstSpeed + this.speed);
  }

  private findTangent(y: Float64Array): void {
    const { dynamics, tangent, here } = this;
    dynamics.slopeAt(y, tangent);
    if (!allFinite(tangent)) throw new Stopped(nonFiniteCause([y, tangent]), here.t);
    this.speed = normalize(tangent);
    if (this.speed === 0) throw new Stopped('equilibrium', here.t);
  }
}
