/** How much of the record still counts after each pull. */
const MEMORY = 0.99;
/** Each arm is credited with this many average pulls, so that one with a short or old record is tried again. */
const PRIOR = 2;
/** The weight of an arm that gains nothing, beside 1 for one that gains the average for its work. */
const FLOOR = 0.05;

const total = (numbers: Float64Array): number => numbers.reduce((sum, number) => sum + number, 0);

/** Shares work among arms, by the square of what each has lately gained for its work. */
export class Bandit<Arm> {
  private readonly gains: Float64Array;
  private readonly works: Float64Array;
  /** Each arm's work so far, each part divided by its weight at the time. The arm that is furthest behind is next. */
  private readonly clocks: Float64Array;
  private pulls = 0;
  private pulled = 0;

  constructor(readonly arms: readonly Arm[]) {
    this.gains = new Float64Array(arms.length);
    this.works = new Float64Array(arms.length);
    this.clocks = new Float64Array(arms.length);
  }

  pull(): Arm {
    this.pulled = this.clocks.indexOf(this.clocks.reduce((least, clock) => Math.min(least, clock)));
    return this.arms[this.pulled];
  }

  /** Records the outcome of the last pull. `work` must be above zero. */
  reward(gain: number, work: number): void {
    const { gains, works, pulled } = this;
    for (let arm = 0; arm < gains.length; arm++) {
      gains[arm] *= MEMORY;
      works[arm] *= MEMORY;
    }
    gains[pulled] += gain;
    works[pulled] += work;
    this.pulls = this.pulls * MEMORY + 1;
    const prior = PRIOR / this.pulls;
    const merit = (gains[pulled] / total(gains) + prior) / (works[pulled] / total(works) + prior);
    this.clocks[pulled] += work / (FLOOR + (Number.isNaN(merit) ? 1 : merit ** 2));
  }
}
