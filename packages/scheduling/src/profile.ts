import type { Slot, State } from '@pecos/core';
import { firstAbove } from './extent.js';

/**
 * The load of a resource over time: the sum of one rectangular part per task. Segment `k` runs from `times[k]` to
 * `times[k + 1]`, and no part begins or ends inside it. The first and last times are infinite.
 */
export class Profile {
  readonly times: Float64Array;
  readonly loads: Float64Array;
  /** How many times there are. */
  count = 2;
  /** The part of each task. It has none while its height is zero. */
  readonly froms: Float64Array;
  readonly tos: Float64Array;
  readonly heights: Float64Array;
  /** How many parts begin or end at each time. */
  private readonly uses: Int32Array;
  /** The task and the former part for each change. Only the length is restored by backtracking; `rewind` does the rest. */
  private readonly log: number[] = [];
  private logged = 0;
  private readonly logLength: Slot;

  constructor(
    private readonly state: State,
    tasks: number,
  ) {
    this.times = new Float64Array(2 * tasks + 4).fill(Number.POSITIVE_INFINITY);
    this.times[0] = Number.NEGATIVE_INFINITY;
    this.loads = new Float64Array(2 * tasks + 4);
    this.uses = new Int32Array(2 * tasks + 4);
    this.froms = new Float64Array(tasks);
    this.tos = new Float64Array(tasks);
    this.heights = new Float64Array(tasks);
    this.logLength = state.allocate();
  }

  /** The segment that holds a time. */
  segmentAt(time: number): number {
    return firstAbove(this.times, this.count, time) - 1;
  }

  /** Undoes the changes that the search has backtracked over. Call it before anything else in a run. */
  rewind(): void {
    const { log } = this;
    const length = this.state.get(this.logLength);
    while (this.logged > length) {
      this.logged -= 4;
      const at = this.logged;
      this.replace(log[at] | 0, log[at + 1], log[at + 2], log[at + 3]);
    }
  }

  /** Gives a task another part, until the search backtracks. */
  set(task: number, from: number, to: number, height: number, isRoot: boolean): void {
    if (!isRoot) {
      const { log, logged } = this;
      log[logged] = task;
      log[logged + 1] = this.froms[task];
      log[logged + 2] = this.tos[task];
      log[logged + 3] = this.heights[task];
      this.logged += 4;
      this.state.set(this.logLength, this.logged);
    }
    this.replace(task, from, to, height);
  }

  private replace(task: number, from: number, to: number, height: number): void {
    const { froms, tos, heights } = this;
    if (height > 0) this.add(from, to, height, 1);
    if (heights[task] > 0) this.add(froms[task], tos[task], 0 - heights[task], -1);
    froms[task] = from;
    tos[task] = to;
    heights[task] = height;
  }

  private add(from: number, to: number, height: number, use: number): void {
    const { times, loads, uses } = this;
    const first = this.split(this.segmentAt(from), from);
    let last = first;
    while (times[last + 1] <= to) last++;
    last = this.split(last, to);
    for (let at = first; at < last; at++) loads[at] += height;
    uses[first] += use;
    uses[last] += use;
    if (uses[last] === 0) this.shift(last + 1, -1);
    if (uses[first] === 0) this.shift(first + 1, -1);
  }

  /** Makes a segment begin at a time inside the given one, and returns it. */
  private split(segment: number, time: number): number {
    if (this.times[segment] === time) return segment;
    this.shift(segment + 1, 1);
    this.times[segment + 1] = time;
    this.loads[segment + 1] = this.loads[segment];
    this.uses[segment + 1] = 0;
    return segment + 1;
  }

  /** Moves the segments from `first` on by one place, up or down. */
  private shift(first: number, step: number): void {
    const { times, loads, uses, count } = this;
    for (let left = count - first, at = step > 0 ? count - 1 : first; left > 0; left--, at -= step) {
      times[at + step] = times[at];
      loads[at + step] = loads[at];
      uses[at + step] = uses[at];
    }
    this.count += step;
  }
}
