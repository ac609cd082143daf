import type { Cell, Reason } from '@pecos/core';
import { type Extent, indices, sortBy } from './extent.js';
import { ThriftyDemon } from './thrifty-demon.js';
import type { Timetable } from './timetable.js';

/**
 * Time-table edge finding (Vilím, 2011), in the quadratic form and with the reasons of Schutt, Feydy and Stuckey
 * (2013). The energy in a window is that of the profile, plus the rest of each task that lies inside. It must fit,
 * and a task that would not fit as well is delayed. The caller checks that energies are exact.
 *
 * The notes of a narrowing are the direction, the task or -1, the window, and how long the task can run in it.
 */
export class Energy extends ThriftyDemon {
  /** The tasks by earliest start and by latest end, for each direction of time. */
  private readonly orders: Int32Array[];
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;
  /** The least demand and duration of each task, or zero if it may be absent, and its energy outside the profile. */
  private readonly heights: Float64Array;
  private readonly lengths: Float64Array;
  private readonly free: Float64Array;
  /** The energy of the profile before each task's earliest start, and before each of its own times. */
  private readonly before: Float64Array;
  private readonly totals: Float64Array;

  constructor(private readonly table: Timetable) {
    const count = table.tasks.length;
    super(table.engine, count);
    this.kind = 'energy';
    this.orders = [0, 1, 2, 3].map(() => indices(count));
    this.starts = new Float64Array(count);
    this.ends = new Float64Array(count);
    this.heights = new Float64Array(count);
    this.lengths = new Float64Array(count);
    this.free = new Float64Array(count);
    this.before = new Float64Array(count);
    this.totals = new Float64Array(table.profile.times.length);
  }

  override attach(): void {
    const { tasks, demands, capacity } = this.table;
    for (const task of tasks) task.watch(this);
    for (const demand of demands) demand.watchMin(this);
    capacity.watchMax(this);
  }

  protected filter(): boolean {
    const { engine, totals } = this;
    const { profile } = this.table;
    const { times, loads } = profile;
    profile.rewind();
    for (let at = 2; at < profile.count - 1; at++)
      totals[at] = totals[at - 1] + loads[at - 1] * (times[at] - times[at - 1]);
    engine.spend((this.starts.length ** 2) >> 4);
    const entries = engine.entryCount;
    // After a narrowing, the profile must catch up first.
    return this.sweep(0) && (engine.entryCount > entries || this.sweep(1));
  }

  override explain(why: Reason, _cell: Cell, _value: number, note: number): void {
    const { state } = this.engine;
    const { demands, capacity } = this.table;
    const tasks = this.tasksOf(state.noted(note));
    const delayed = state.noted(note + 1) | 0;
    const from = state.noted(note + 2);
    const to = state.noted(note + 3);
    why.atMost(capacity);
    let excess = -1 - why.max(capacity) * (to - from);
    if (delayed >= 0) excess += this.explainOverlap(why, tasks[delayed], delayed, from, state.noted(note + 4) + 1);
    const { lengths } = this;
    for (let at = 0; at < tasks.length; at++) {
      const { start, duration, end, present } = tasks[at];
      const overlap = Math.min(why.min(duration), to - from, why.min(end) - from, to - why.max(start));
      lengths[at] = at !== delayed && overlap > 0 && why.held(present) ? overlap : 0;
      if (lengths[at] > 0) excess += overlap * why.min(demands[at]);
    }
    for (let at = 0; at < tasks.length; at++) {
      if (lengths[at] === 0) continue;
      const energy = lengths[at] * why.min(demands[at]);
      if (energy <= excess) {
        excess -= energy;
      } else {
        this.explainOverlap(why, tasks[at], at, from, lengths[at]);
        why.atMost(tasks[at].start, to - lengths[at]);
      }
    }
  }

  /** Adds that a task runs for `length` after `from`, and returns that energy. */
  private explainOverlap(why: Reason, task: Extent, at: number, from: number, length: number): number {
    const demand = this.table.demands[at];
    why.fact(task.present);
    why.atLeast(task.end, from + length);
    why.atLeast(task.duration, length);
    why.atLeast(demand);
    return length * why.min(demand);
  }

  private tasksOf(direction: number): readonly Extent[] {
    return direction === 0 ? this.table.tasks : this.table.mirrors;
  }

  /** The energy of the profile up to a time, less a constant. */
  private energyBefore(direction: number, time: number): number {
    const { profile } = this.table;
    const real = direction === 0 ? time : 0 - time;
    const at = profile.segmentAt(real);
    const energy = at === 0 ? 0 : this.totals[at] + profile.loads[at] * (real - profile.times[at]);
    return direction === 0 ? energy : 0 - energy;
  }

  /** The energy that a task has in the profile before a time. */
  private partBefore(direction: number, at: number, time: number): number {
    const { froms, tos, heights } = this.table.profile;
    const reach = direction === 0 ? time - froms[at] : time + tos[at];
    return heights[at] * Math.max(0, Math.min(reach, tos[at] - froms[at]));
  }

  private sweep(direction: number): boolean {
    const { starts, ends, heights, lengths, free, before, engine } = this;
    const tasks = this.tasksOf(direction);
    const byStart = this.orders[direction * 2];
    const byEnd = this.orders[direction * 2 + 1];
    const capacity = this.table.capacity.max();
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[at];
      starts[at] = task.start.min();
      ends[at] = task.end.max();
      lengths[at] = task.duration.min();
      heights[at] = task.isPresent() ? this.table.demands[at].min() : 0;
      free[at] = heights[at] * lengths[at] - this.partBefore(direction, at, ends[at]);
      if (free[at] > 0) before[at] = this.energyBefore(direction, starts[at]);
    }
    sortBy(byStart, starts);
    sortBy(byEnd, ends);
    let to = Number.NaN;
    for (let last = 0, first = 0; last < tasks.length; last++) {
      if (free[byEnd[last]] <= 0 || ends[byEnd[last]] === to) continue;
      to = ends[byEnd[last]];
      while (first < tasks.length && starts[byStart[first]] < to) first++;
      let energy = this.energyBefore(direction, to);
      // The task that reaches past the window and would add the most to it by starting as early as it can.
      let hungriest = -1;
      let hunger = 0;
      for (let place = first - 1; place >= 0; place--) {
        const at = byStart[place];
        if (free[at] <= 0) continue;
        const from = starts[at];
        if (ends[at] <= to) {
          energy += free[at];
        } else {
          const extra = heights[at] * Math.min(lengths[at], to - from) - this.partBefore(direction, at, to);
          if (extra > hunger) {
            hunger = extra;
            hungriest = at;
          }
        }
        const room = capacity * (to - from) - (energy - before[at]);
        if (room >= hunger) continue;
        if (room < 0) return engine.fail(this.note(direction, -1, from, to, 0));
        const most = Math.floor((room + this.partBefore(direction, hungriest, to)) / heights[hungriest]);
        const { start } = tasks[hungriest];
        if (to - most > start.min() && !start.setMin(to - most, this.note(direction, hungriest, from, to, most)))
          return false;
      }
    }
    return true;
  }

  private note(direction: number, at: number, from: number, to: number, length: number): number {
    const { state } = this.engine;
    const note = state.note(direction);
    state.note(at);
    state.note(from);
    state.note(to);
    state.note(length);
    return note;
  }
}
