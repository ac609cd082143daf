import { type Cell, Demon, type Reason, type Slot, type Space, type View } from '@pecos/core';
import { restrict } from './membership.js';
import { toRanges } from './ranges.js';

const enum Size {
  /** A result with more values than this keeps those that are not in the array, except at its bounds. */
  MostValues = 1024,
  /** With reasons, up to this many positions are posted as clauses. */
  MostClauses = 256,
}

/** A payload is a rule plus `Count` times the number of a value. */
const enum Rule {
  Position = 0,
  Value = 1,
  Min = 2,
  Max = 3,
  Count = 4,
}

/**
 * `result = array[index]` over constants, domain consistent. The positions and the values that are left are each
 * the front of a list, whose length backtracking restores, so a run takes time in proportion to what is left.
 */
class ConstantElement extends Demon {
  private readonly positions: Int32Array;
  /** The number of the value at each position. */
  private readonly numbers: Int32Array;
  private readonly liveNumbers: Int32Array;
  /** The last run that found each value at a position. */
  private readonly stamps: Float64Array;
  /** How many positions are left, then how many values. */
  private readonly lengths: Slot;
  private runs = 0;

  constructor(
    private readonly result: View,
    private readonly index: View,
    length: number,
    private readonly values: readonly number[],
    /** The positions of each value. */
    private readonly holders: readonly (readonly number[])[],
  ) {
    super(index.engine, [index, result]);
    this.idempotent = index.cell >> 1 !== result.cell >> 1;
    this.positions = Int32Array.from(holders.flat());
    this.numbers = new Int32Array(length);
    for (const [number, positions] of holders.entries()) for (const at of positions) this.numbers[at] = number;
    this.liveNumbers = Int32Array.from(values.keys());
    this.stamps = new Float64Array(values.length);
    this.lengths = this.engine.state.allocate(this.positions.length);
    this.engine.state.allocate(values.length);
    index.expand();
    result.expand();
  }

  propagate(): boolean {
    const { index, result, positions, numbers, liveNumbers, values, stamps } = this;
    const { state } = this.engine;
    const run = ++this.runs;
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    let left = state.get(this.lengths);
    for (let at = left - 1; at >= 0; at--) {
      const position = positions[at];
      if (index.has(position)) {
        const number = numbers[position];
        if (stamps[number] === run) continue;
        const value = values[number];
        if (result.has(value)) {
          stamps[number] = run;
          if (value < least) least = value;
          if (value > most) most = value;
          continue;
        }
        if (!index.remove(position, number * Rule.Count + Rule.Position)) return false;
      }
      positions[at] = positions[--left];
      positions[left] = position;
    }
    state.set(this.lengths, left);
    if (!result.setMin(least, Rule.Min) || !result.setMax(most, Rule.Max)) return false;
    if (least === most && this.idempotent) return this.engine.retire(this);
    left = state.get(this.lengths + 1);
    for (let at = left - 1; at >= 0; at--) {
      const number = liveNumbers[at];
      if (stamps[number] === run) continue;
      if (!result.remove(values[number], number * Rule.Count + Rule.Value)) return false;
      liveNumbers[at] = liveNumbers[--left];
      liveNumbers[left] = number;
    }
    state.set(this.lengths + 1, left);
    return true;
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { index, result, values } = this;
    const rule = payload % Rule.Count;
    const number = (payload - rule) / Rule.Count;
    if (rule === Rule.Position) {
      why.differs(result, values[number]);
    } else if (rule === Rule.Value) {
      this.explainLoss(why, number);
    } else if (why.min(index) === why.max(index) && why.had(index, why.min(index)) && this.idempotent) {
      why.fixed(index);
    } else {
      const from = rule === Rule.Min ? why.min(result) : result.offset - value + 1;
      const to = rule === Rule.Min ? result.offset + value - 1 : why.max(result);
      if (rule === Rule.Min) why.atLeast(result, from);
      else why.atMost(result, to);
      for (let at = 0; at < values.length; at++) if (values[at] >= from && values[at] <= to) this.explainLoss(why, at);
    }
  }

  private explainLoss(why: Reason, number: number): void {
    const positions = this.holders[number];
    for (let at = 0; at < positions.length; at++) why.differs(this.index, positions[at]);
  }
}

/** Posts `result = array[index]`, given that the index is in range. */
export function postConstantElement(space: Space, result: View, array: readonly number[], index: View): void {
  const holders = new Map<number, number[]>();
  for (let at = index.next(-1); at < array.length; at = index.next(at)) {
    if (!holders.get(array[at])?.push(at)) holders.set(array[at], [at]);
  }
  const isSmall = result.size() <= Size.MostValues;
  if (isSmall) restrict(space, result, toRanges(holders.keys()));
  if (isSmall && space.engine.explaining && index.size() <= Size.MostClauses) {
    for (const [value, positions] of holders) {
      const taken = result.equals(value);
      const chosen = positions.map((at) => index.equals(at));
      for (const fact of chosen) space.clause([fact.not(), taken]);
      space.clause([taken.not(), ...chosen]);
    }
  } else {
    space.add(new ConstantElement(result, index, array.length, [...holders.keys()], [...holders.values()]));
  }
}
