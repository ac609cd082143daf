import { type Cell, type Reason, type Slot, type Space, TRUE, type View } from '@pecos/core';
import { postEqual } from '@pecos/intervals';
import { Counter, Step } from './counter.js';

/** What happened to a variable. A tag is one of these, with the index of the variable or count above `Shift` bits. */
const enum Event {
  Min = 0,
  Max = 1,
  Hole = 2,
  Fixed = 3,
  Result = 4,
  Shift = 3,
}

/** The slots of one count. */
const enum Counted {
  /** How many variables are fixed to the value. */
  In = 0,
  /** How many have lost it, not counting deferred runs. */
  Out = 1,
  /** How many deferred runs begin at this count, less how many end just before it. */
  Runs = 2,
  Size = 3,
}

const enum Limit {
  /** A bound that passes more counted values than this is deferred, so that one sweep serves many variables. */
  Run = 8,
  /** Up to this many facts `x = v` per demon are made for reasons to use. Beyond that, reasons cite bounds and holes. */
  Facts = 1 << 14,
}

/** A set of indices, to be taken one by one. Backtracking leaves it alone, since a needless visit does no harm. */
class Pending {
  private readonly items: Int32Array;
  private readonly listed: Uint8Array;
  size = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.listed = new Uint8Array(capacity);
  }

  add(index: number): void {
    if (this.listed[index] === 1) return;
    this.listed[index] = 1;
    this.items[this.size++] = index;
  }

  take(): number {
    const index = this.items[--this.size];
    this.listed[index] = 0;
    return index;
  }
}

/**
 * `results[k]` = the size of the set of variables equal to `values[k]`, for all the counts over one list of variables
 * (Puget, 1992, §3). Each count is domain consistent. The demon follows the variables' own events instead of a fact
 * per variable and value: a bound that passes a run of values is noted at the two ends of the run.
 */
class Occurrences extends Counter {
  override kind = 'count';
  protected readonly length: number;
  /** The counts as they are posted. Attaching sorts them into `values` and `results`, and admits no more. */
  readonly posted = new Map<number, View>();
  attached = false;
  private values = new Float64Array(0);
  private results: View[] = [];
  private counts: Slot = 0;
  /** The first count with deferred runs; the next slot has the end of the last, or zero if there are none. */
  private readonly deferred: Slot = this.engine.state.allocate(0, 2);
  /** For each variable, `words` slots with a bit for each counted value that it lost as a hole. */
  private holes: Slot = 0;
  private words = 0;
  private changed = new Pending(0);
  private tight = new Pending(0);

  constructor(
    space: Space,
    readonly variables: readonly View[],
  ) {
    super(space.engine, variables, 1);
    this.length = variables.length;
  }

  override attach(): void {
    const { state } = this.engine;
    const values = Float64Array.from(this.posted.keys()).sort();
    this.attached = true;
    this.values = values;
    this.results = Array.from(values, (value) => this.posted.get(value) as View);
    this.changed = new Pending(values.length);
    this.tight = new Pending(values.length);
    this.counts = state.allocate(0, (values.length + 1) * Counted.Size);
    this.words = (values.length + 31) >> 5;
    this.holes = state.allocate(0, this.words * this.length);
    for (const [count, result] of this.results.entries()) {
      result.watchBounds(this, (count << Event.Shift) + Event.Result);
      this.changed.add(count);
    }
    for (const [at, view] of this.variables.entries()) this.follow(at, view);
    // Only now is it known how many facts there would be.
    if (!this.engine.explaining || values.length * this.length > Limit.Facts) return;
    for (const view of this.variables) for (const value of values) view.equals(value);
  }

  override notify(tag: number, before: number, after: number, cell: Cell): boolean {
    const at = tag >> Event.Shift;
    const event = tag - (at << Event.Shift);
    if (event === Event.Result) {
      this.touch(at);
      return true;
    }
    const view = this.variables[at];
    const { offset } = view;
    if (event === Event.Min) this.pass(at, this.rank(before + offset), this.rank(after + offset));
    else if (event === Event.Max) this.pass(at, this.rank(offset - after + 1), this.rank(offset - before + 1));
    else if (event === Event.Fixed) this.fix(view.min());
    else this.punch(at, view.removedBy(cell));
    return true;
  }

  propagate(): boolean {
    const { engine, changed, tight } = this;
    this.sweep();
    const entries = engine.entryCount;
    while (changed.size > 0) {
      const count = changed.take();
      const result = this.results[count];
      const least = this.get(count, Counted.In);
      const most = this.length - this.get(count, Counted.Out);
      const payload = count * Step.Kinds;
      if (!result.setMin(least, payload + Step.Least) || !result.setMax(most, payload + Step.Most)) return false;
      if (least < most && (result.max() === least || result.min() === most)) tight.add(count);
    }
    // Pruning is the costly part, and whatever the last narrowing wakes often makes the rest of it needless.
    while (tight.size > 0 && engine.entryCount === entries) if (!this.prune(tight.take())) return false;
    if (tight.size > 0) engine.schedule(this);
    return true;
  }

  protected resultOf(count: number): View {
    return this.results[count];
  }

  protected cite(why: Reason, count: number, member: number, isIn: boolean): boolean {
    const view = this.variables[member];
    const value = this.values[count];
    if (isIn ? why.min(view) !== value || why.max(view) !== value : why.had(view, value)) return false;
    if (isIn) why.fixed(view);
    else why.differs(view, value);
    return true;
  }

  /** Counts what a variable has lost so far, and watches for the rest. */
  private follow(at: number, view: View): void {
    const [from, to] = [this.rank(view.min()), this.rank(view.max() + 1)];
    this.pass(at, 0, from);
    this.pass(at, to, this.values.length);
    if (view.isFixed()) this.fix(view.min());
    if (view.isFixed() || from === to) return;
    if (view.size() <= view.max() - view.min()) {
      for (let count = from; count < to; count++) if (!view.has(this.values[count])) this.punch(at, this.values[count]);
    }
    const tag = at << Event.Shift;
    view.watchMin(this, tag + Event.Min);
    view.watchMax(this, tag + Event.Max);
    view.watchHoles(this, tag + Event.Hole);
    view.watchFixed(this, tag + Event.Fixed);
  }

  /** How many counted values are less than `value`. */
  private rank(value: number): number {
    const { values } = this;
    let low = 0;
    let high = values.length;
    if (value <= values[0]) return 0;
    if (value > values[high - 1]) return high;
    if (values[high - 1] - values[0] === high - 1) return (value - values[0]) | 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the count of `value`, or -1. */
  private countOf(value: number): number {
    const count = this.rank(value);
    return count < this.values.length && this.values[count] === value ? count : -1;
  }

  private fix(value: number): void {
    const count = this.countOf(value);
    if (count >= 0 && this.add(count, Counted.In, 1) >= this.results[count].min()) this.touch(count);
  }

  private punch(variable: number, value: number): void {
    const count = this.countOf(value);
    if (count < 0) return;
    const { state } = this.engine;
    const word = this.holes + variable * this.words + (count >> 5);
    state.set(word, state.get(word) | (1 << (count & 31)));
    this.lose(count);
  }

  /** A bound of a variable has passed the counts from `from` up to `to`, whose holes were counted before. */
  private pass(variable: number, from: number, to: number): void {
    if (from === to) return;
    const { engine, deferred } = this;
    const { state } = engine;
    const holes = this.holes + variable * this.words;
    if (to - from <= Limit.Run) {
      for (let count = from; count < to; count++) {
        if ((state.get(holes + (count >> 5)) & (1 << (count & 31))) === 0) this.lose(count);
      }
      return;
    }
    for (let word = from >> 5; word <= (to - 1) >> 5; word++) {
      for (let bits = state.get(holes + word) | 0; bits !== 0; bits &= bits - 1) {
        const count = (word << 5) + 31 - Math.clz32(bits & (0 - bits));
        if (count >= from && count < to) this.add(count, Counted.Out, -1);
      }
    }
    this.add(from, Counted.Runs, 1);
    this.add(to, Counted.Runs, -1);
    const end = state.get(deferred + 1);
    if (end === 0 || from < state.get(deferred)) state.set(deferred, from);
    if (to > end) state.set(deferred + 1, to);
    engine.schedule(this);
  }

  /** Adds the deferred runs to the counts. */
  private sweep(): void {
    const { state } = this.engine;
    const end = state.get(this.deferred + 1) | 0;
    if (end === 0) return;
    let runs = 0;
    for (let count = state.get(this.deferred) | 0; count <= end; count++) {
      const change = this.get(count, Counted.Runs);
      if (change !== 0) this.add(count, Counted.Runs, 0 - change);
      runs += change;
      if (runs > 0 && this.length - this.add(count, Counted.Out, runs) <= this.results[count].max()) {
        this.changed.add(count);
      }
    }
    state.set(this.deferred + 1, 0);
  }

  private prune(count: number): boolean {
    const { variables } = this;
    const value = this.values[count];
    const result = this.results[count];
    const least = this.get(count, Counted.In);
    const most = this.length - this.get(count, Counted.Out);
    const full = result.max() === least;
    if (least === most || (!full && result.min() !== most)) return true;
    const payload = count * Step.Kinds + (full ? Step.Full : Step.Short);
    for (let at = 0; at < variables.length; at++) {
      const view = variables[at];
      if (view.isFixed() || !view.has(value)) continue;
      if (!(full ? view.remove(value, payload) : view.assign(value, payload))) return false;
    }
    return true;
  }

  private lose(count: number): void {
    if (this.length - this.add(count, Counted.Out, 1) <= this.results[count].max()) this.touch(count);
  }

  private touch(count: number): void {
    this.changed.add(count);
    this.engine.schedule(this);
  }

  private get(count: number, field: Counted): number {
    return this.engine.state.get(this.counts + count * Counted.Size + field);
  }

  private add(count: number, field: Counted, amount: number): number {
    const total = this.get(count, field) + amount;
    this.engine.state.set(this.counts + count * Counted.Size + field, total);
    return total;
  }
}

/** The demons being put together, by a hash of their variables. */
function demonsByHash(): Map<number, Occurrences> {
  return new Map();
}

/** Posts, under no guard, that `result` is the number of the variables that equal `value`. */
export function postOccurrences(space: Space, variables: readonly View[], value: number, result: View): void {
  const demons = space.shared(demonsByHash);
  let hash = 0;
  for (let at = 0; at < variables.length; at++) hash = (Math.imul(hash, 1_000_003) + variables[at].cell) | 0;
  let demon = demons.get(hash);
  if (!demon || demon.attached || !isSame(demon.variables, variables)) {
    demon = new Occurrences(space, variables);
    demons.set(hash, demon);
    space.add(demon, TRUE);
  }
  const known = demon.posted.get(value);
  if (known) postEqual(space, known, result, TRUE);
  else demon.posted.set(value, result);
}

function isSame(left: readonly View[], right: readonly View[]): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) {
    if (left[at].cell !== right[at].cell || left[at].offset !== right[at].offset) return false;
  }
  return true;
}
