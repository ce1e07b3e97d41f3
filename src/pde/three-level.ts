/** Writes uⁿ⁺¹ − uⁿ⁻¹ into `out`, which arrives as zero. `t` is the time of `current`. */
export type Increment = (t: number, previous: Float64Array, current: Float64Array, out: Float64Array) => void;

/** Walks a scheme with three time levels that is no multistep method. It keeps one level ahead of `y`. */
export class ThreeLevels {
  t = 0;
  previous: Float64Array;
  y: Float64Array;
  ahead: Float64Array;
  private count = -1;

  /** Takes the levels −1, 0 and 1. The first only serves central differences at the start. */
  constructor(
    levels: readonly Float64Array[],
    private readonly step: number,
    private readonly increment: Increment,
  ) {
    [this.previous, this.y, this.ahead] = levels;
  }

  next(): boolean {
    if (++this.count === 0) return true;
    [this.previous, this.y, this.ahead] = [this.y, this.ahead, this.previous];
    const { previous, ahead } = this;
    this.t = this.count * this.step;
    this.increment(this.t, previous, this.y, ahead.fill(0));
    for (let i = 0; i < ahead.length; i++) ahead[i] += previous[i];
    return true;
  }
}
