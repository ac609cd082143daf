import type { Cell, Reason, View } from '@pecos/core';
import type { Extent } from './extent.js';
import { Profile } from './profile.js';
import { TaskDemon } from './task-demon.js';

/** What a narrowing did. Its notes are the rule, the task, the time that the task reached, and the segment's start. */
const enum Rule {
  Delay = 0,
  /** `Delay`, with time running backwards. */
  Advance = 1,
  Demand = 2,
  Absent = 3,
  Capacity = 4,
}

/**
 * Time-tabling: no task may run where the compulsory parts of the others leave too little room. A run looks only at
 * the tasks that changed and those that meet a part that grew. Reasons are about one point in time (Schutt, Feydy,
 * Stuckey and Wallace, 2011), or about one stretch where a short task leaps a long segment.
 *
 * That each demand alone fits the capacity is left to the caller.
 */
export class Timetable extends TaskDemon {
  readonly profile: Profile;
  readonly mirrors: readonly Extent[];
  /** The times at which there is less room than when all tasks were last looked at. */
  private from = Number.POSITIVE_INFINITY;
  private to = Number.NEGATIVE_INFINITY;
  /** The tasks that may still be narrowed come first; `openCount` says how many they are. */
  private readonly open: Int32Array;
  private readonly openCount: number;
  /**
   * The tasks' first earliest starts. The first `unreached` of `open` are in falling order of those, and lie after all
   * times looked at so far. Building a long schedule from left to right then costs no scan of its future.
   */
  private readonly releases: Float64Array;
  private unreached: number;
  /** While a reason is made: the tasks that could be in it, and their demands. */
  private readonly crowd: Int32Array;
  private readonly crowdDemands: Float64Array;

  constructor(
    readonly tasks: readonly Extent[],
    readonly demands: readonly View[],
    readonly capacity: View,
  ) {
    super(capacity.engine, tasks.length, 2);
    const { state } = this.engine;
    this.kind = 'timetable';
    this.profile = new Profile(state, tasks.length);
    this.mirrors = tasks.map((task) => task.mirrored());
    const releases = Float64Array.from(tasks, (task) => task.start.min());
    this.releases = releases;
    this.open = this.changed.map((_, at) => at).sort((a, b) => releases[b] - releases[a] || a - b);
    this.unreached = tasks.length;
    this.openCount = state.allocate(tasks.length);
    this.crowd = new Int32Array(tasks.length);
    this.crowdDemands = new Float64Array(tasks.length);
  }

  override attach(): void {
    for (const [at, task] of this.tasks.entries()) {
      task.watch(this, at);
      this.demands[at].watchMin(this, at);
      super.notify(at);
    }
    this.capacity.watchMax(this, this.tasks.length);
  }

  override notify(at: number): boolean {
    if (at < this.tasks.length) {
      const task = this.tasks[at];
      const demand = this.demands[at];
      const matters = task.start.max() < task.end.min() ? demand.max() > 0 : demand.min() > 0 && task.isPresent();
      return !matters || super.notify(at);
    }
    this.from = Number.NEGATIVE_INFINITY;
    this.to = Number.POSITIVE_INFINITY;
    this.engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    this.profile.rewind();
    for (let at = 0; at < this.changedCount; at++) this.extendPart(this.changed[at]);
    if (this.from < this.to && !this.revisit()) return false;
    for (let at = this.nextChanged(); at >= 0; at = this.nextChanged()) if (!this.narrow(at)) return false;
    return true;
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { state } = this.engine;
    const note = payload >> 1;
    const rule = state.noted(note);
    const at = state.noted(note + 1) | 0;
    let time = state.noted(note + 2);
    const { capacity } = this;
    if (rule === Rule.Capacity) {
      this.explainLoad(why, this.tasks, -1, time, time + 1, value + capacity.offset);
      return;
    }
    const tasks = rule === Rule.Advance ? this.mirrors : this.tasks;
    const task = tasks[at];
    const demand = this.demands[at];
    const height = rule === Rule.Demand ? demand.offset - value + 1 : why.min(demand);
    let to = time + 1;
    if (rule <= Rule.Advance) {
      to = Math.max(task.explainDelay(why, value, 0), state.noted(note + 3) + 1);
      time = Math.min(time, to - 1);
      why.atLeast(task.duration, 1);
    } else {
      why.atMost(task.start, time);
    }
    why.atLeast(task.end, time + 1);
    if (rule === Rule.Demand) why.fact(task.present);
    else why.atLeast(demand, height);
    const most = why.max(capacity);
    why.atMost(capacity, most + this.explainLoad(why, tasks, at, time, to, most - height + 1));
  }

  /** Adds that tasks other than `except` use at least `load` from `from` to `to`. Returns how much more they use. */
  private explainLoad(
    why: Reason,
    tasks: readonly Extent[],
    except: number,
    from: number,
    to: number,
    load: number,
  ): number {
    const { crowd, crowdDemands, demands } = this;
    let count = 0;
    let excess = 0 - load;
    for (let at = 0; at < tasks.length; at++) {
      const { start, end, present } = tasks[at];
      // The present bounds are cheaper to read, and rule out most tasks.
      if (at === except || start.max() > from || end.min() < to) continue;
      if (why.max(start) > from || why.min(end) < to || !why.held(present)) continue;
      crowd[count] = at;
      crowdDemands[count] = why.min(demands[at]);
      excess += crowdDemands[count++];
    }
    while (count-- > 0) {
      if (crowdDemands[count] <= excess) {
        excess -= crowdDemands[count];
        continue;
      }
      const { start, end, present } = tasks[crowd[count]];
      why.atMost(start, from);
      why.atLeast(end, to);
      why.atLeast(demands[crowd[count]], crowdDemands[count]);
      why.fact(present);
    }
    return excess;
  }

  private note(rule: Rule, at: number, time: number, segmentStart: number): number {
    const { state } = this.engine;
    const note = state.note(rule);
    state.note(at);
    state.note(time);
    state.note(segmentStart);
    return note * 2;
  }

  private extendPart(at: number): void {
    const { profile } = this;
    const task = this.tasks[at];
    const from = task.start.max();
    const to = task.end.min();
    const height = this.demands[at].min();
    if (from >= to || height === 0 || !task.isPresent()) return;
    const isAsHigh = height === profile.heights[at];
    const keepsFrom = isAsHigh && from === profile.froms[at];
    const keepsTo = isAsHigh && to === profile.tos[at];
    if (keepsFrom && keepsTo) return;
    this.from = Math.min(this.from, keepsFrom ? profile.tos[at] : from);
    this.to = Math.max(this.to, keepsTo ? profile.froms[at] : to);
    profile.set(at, from, to, height, this.engine.level === 0);
  }

  /** Checks the load where there is less room than before, and lists the tasks that this may narrow. */
  private revisit(): boolean {
    const { from, to, tasks, demands, open, capacity, engine } = this;
    const { times, loads } = this.profile;
    this.from = Number.POSITIVE_INFINITY;
    this.to = Number.NEGATIVE_INFINITY;
    let peak = this.profile.segmentAt(from);
    for (let segment = peak + 1; times[segment] < to; segment++) if (loads[segment] > loads[peak]) peak = segment;
    if (loads[peak] > capacity.min()) {
      const middle = Math.floor((times[peak] + times[peak + 1]) / 2);
      if (!capacity.setMin(loads[peak], this.note(Rule.Capacity, 0, middle, 0))) return false;
    }
    const room = capacity.max() - loads[peak];
    let count = engine.state.get(this.openCount) | 0;
    while (this.unreached > 0 && this.releases[open[this.unreached - 1]] < to) this.unreached--;
    const { unreached } = this;
    engine.spend((count - unreached) >> 3);
    for (let place = count - 1; place >= unreached; place--) {
      const at = open[place];
      const task = tasks[at];
      if (task.start.min() >= to || task.end.max() <= from) continue;
      const demand = demands[at];
      const isSettled = task.start.isFixed() && task.end.isFixed() && demand.isFixed() && task.isPresent();
      if (isSettled || demand.max() === 0 || task.isAbsent()) {
        open[place] = open[--count];
        open[count] = at;
      } else if (demand.max() > room && this.isChanged[at] === 0) {
        this.isChanged[at] = 1;
        this.changed[this.changedCount++] = at;
      }
    }
    engine.state.set(this.openCount, count);
    return true;
  }

  private narrow(at: number): boolean {
    const task = this.tasks[at];
    const demand = this.demands[at];
    if (!task.isPresent()) return task.isAbsent() || this.narrowDemand(at);
    if (!demand.isFixed() && !this.narrowDemand(at)) return false;
    const { start, end } = task;
    const room = this.capacity.max() - demand.min();
    if (demand.min() === 0 || room < 0 || task.duration.min() === 0 || (start.isFixed() && end.isFixed())) return true;
    const { profile } = this;
    const { times, loads } = profile;
    const from = profile.froms[at];
    const to = profile.tos[at];
    for (let segment = profile.segmentAt(start.min()); times[segment] < end.min(); segment++) {
      const time = times[segment];
      if (loads[segment] <= room || (time >= from && time < to)) continue;
      if (!start.setMin(times[segment + 1], this.note(Rule.Delay, at, end.min() - 1, time))) return false;
    }
    for (let segment = profile.segmentAt(end.max() - 1); times[segment + 1] > start.max(); segment--) {
      const time = times[segment];
      if (loads[segment] <= room || (time >= from && time < to)) continue;
      if (!end.setMax(time, this.note(Rule.Advance, at, -1 - start.max(), 0 - times[segment + 1]))) return false;
    }
    return true;
  }

  /** Fits a task's demand, or its presence, to the room over the times at which it would surely run. */
  private narrowDemand(at: number): boolean {
    const { profile } = this;
    const { times, loads } = profile;
    const task = this.tasks[at];
    const demand = this.demands[at];
    const from = task.start.max();
    const to = task.end.min();
    if (from >= to) return true;
    let peak = -1;
    let time = from;
    for (let segment = profile.segmentAt(from); times[segment] < to; segment++) {
      const isOwn = times[segment] >= profile.froms[at] && times[segment] < profile.tos[at];
      const load = isOwn ? loads[segment] - profile.heights[at] : loads[segment];
      if (load <= peak) continue;
      peak = load;
      time = Math.max(from, times[segment]);
    }
    const room = this.capacity.max() - peak;
    if (task.isPresent()) return demand.max() <= room || demand.setMax(room, this.note(Rule.Demand, at, time, 0));
    return demand.min() <= room || task.exclude(this.note(Rule.Absent, at, time, 0));
  }
}
