import type { Cell, Engine, Reason } from '@pecos/core';
import { type Extent, indices, sortBy } from './extent.js';
import { ThetaTree } from './theta-tree.js';
import { ThriftyDemon } from './thrifty-demon.js';

/** A narrowing's notes are its rule, its task, the start of the tasks before it, and the window that shows they are. */
const enum Rule {
  Overload = 0,
  Edge = 1,
  Detected = 2,
}

/**
 * Overload checking, edge finding and detectable precedences for tasks that cannot overlap, each in O(n log n) and
 * with optional tasks (Vilím, Barták and Čepek, 2005). It raises starts; a second one on the mirrored tasks lowers ends.
 */
export class EdgeFinder extends ThriftyDemon {
  private readonly tree: ThetaTree;
  /** The bounds at the start of a run. The length of an absent task is zero, and tasks of length zero are left out. */
  private readonly earliestStarts: Float64Array;
  private readonly latestStarts: Float64Array;
  private readonly earliestEnds: Float64Array;
  private readonly latestEnds: Float64Array;
  private readonly lengths: Float64Array;
  private readonly present: Uint8Array;
  private readonly byEarliestStart: Int32Array;
  private readonly byLatestStart: Int32Array;
  private readonly byEarliestEnd: Int32Array;
  private readonly byLatestEnd: Int32Array;
  private readonly leaves: Int32Array;

  constructor(
    engine: Engine,
    private readonly tasks: readonly Extent[],
  ) {
    const count = tasks.length;
    super(engine, count);
    this.kind = 'edge finding';
    this.tree = new ThetaTree(count);
    this.earliestStarts = new Float64Array(count);
    this.latestStarts = new Float64Array(count);
    this.earliestEnds = new Float64Array(count);
    this.latestEnds = new Float64Array(count);
    this.lengths = new Float64Array(count);
    this.present = new Uint8Array(count);
    this.byEarliestStart = indices(count);
    this.byLatestStart = indices(count);
    this.byEarliestEnd = indices(count);
    this.byLatestEnd = indices(count);
    this.leaves = new Int32Array(count);
  }

  override attach(): void {
    for (const task of this.tasks) task.watch(this);
  }

  protected filter(): boolean {
    const { tasks, byEarliestStart } = this;
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[at];
      this.earliestStarts[at] = task.start.min();
      this.latestStarts[at] = task.start.max();
      this.earliestEnds[at] = task.end.min();
      this.latestEnds[at] = task.end.max();
      this.lengths[at] = task.isAbsent() ? 0 : task.duration.min();
      this.present[at] = this.lengths[at] > 0 && task.isPresent() ? 1 : 0;
    }
    sortBy(byEarliestStart, this.earliestStarts);
    for (let leaf = 0; leaf < tasks.length; leaf++) this.leaves[byEarliestStart[leaf]] = leaf;
    return this.findEdges() && this.detectPrecedences();
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { state } = this.engine;
    const note = payload >> 1;
    const rule = state.noted(note);
    const at = state.noted(note + 1) | 0;
    const from = state.noted(note + 3);
    const to = state.noted(note + 4);
    // The tasks that come first have all ended by `to` or, for a detected precedence, have started by then.
    const byStart = rule === Rule.Detected;
    const pushFrom = state.noted(note + 2);
    let pushAt = Number.NEGATIVE_INFINITY;
    let limit = to;
    if (rule === Rule.Overload) {
      limit = from + this.workFrom(why, at, from, to, false) - 1;
    } else {
      const task = this.tasks[at];
      pushAt = task.explainDelay(why, value, payload) - this.workFrom(why, at, pushFrom, to, byStart);
      if (byStart) {
        why.atLeast(task.end, to + 1);
      } else {
        limit = from + this.workFrom(why, at, from, to, false) + why.min(task.duration) - 1;
        why.atLeast(task.start, from);
        why.atLeast(task.duration);
      }
    }
    for (let other = 0; other < this.tasks.length; other++) {
      if (other === at || !this.isAmong(why, other, Math.min(from, pushFrom), to, byStart)) continue;
      const { start, duration, end, present } = this.tasks[other];
      const earliest = why.min(start);
      why.atLeast(start, earliest < from ? pushAt : earliest < pushFrom ? from : Math.max(from, pushAt));
      why.atMost(byStart ? start : end, limit);
      why.atLeast(duration);
      why.fact(present);
    }
  }

  private isAmong(why: Reason, at: number, from: number, to: number, byStart: boolean): boolean {
    const { start, duration, end, present } = this.tasks[at];
    return why.min(start) >= from && why.max(byStart ? start : end) <= to && why.held(present) && why.min(duration) > 0;
  }

  private workFrom(why: Reason, except: number, from: number, to: number, byStart: boolean): number {
    let work = 0;
    for (let at = 0; at < this.tasks.length; at++) {
      if (at !== except && this.isAmong(why, at, from, to, byStart)) work += why.min(this.tasks[at].duration);
    }
    return work;
  }

  private put(at: number, inTheta: boolean): void {
    this.tree.put(this.leaves[at], this.earliestStarts[at], this.lengths[at], inTheta);
  }

  private startOf(leaf: number): number {
    return this.earliestStarts[this.byEarliestStart[leaf]];
  }

  private note(rule: Rule, at: number, from: number, to: number): number {
    const { state } = this.engine;
    const note = state.note(rule);
    state.note(at);
    state.note(this.startOf(this.tree.firstOfEnd()));
    state.note(from);
    state.note(to);
    return note;
  }

  /** A task that does not fit with a set before the set's deadline comes after all of it. */
  private findEdges(): boolean {
    const { tree, tasks, byLatestEnd, latestEnds, present } = this;
    sortBy(byLatestEnd, latestEnds);
    tree.clear();
    for (let at = 0; at < tasks.length; at++) if (this.lengths[at] > 0) this.put(at, present[at] === 1);
    for (let place = tasks.length - 1; place >= 0; place--) {
      const last = byLatestEnd[place];
      if (present[last] === 0) continue;
      const to = latestEnds[last];
      if (tree.end > to) return this.engine.fail(2 * this.note(Rule.Overload, -1, this.startOf(tree.firstOfEnd()), to));
      while (tree.extraEnd > to) {
        const leaf = tree.causeOfExtraEnd(false);
        const at = this.byEarliestStart[leaf];
        if (tasks[at].isDelayedBy(tree.end)) {
          const from = this.startOf(tree.causeOfExtraEnd(true));
          if (!tasks[at].delay(tree.end, this.note(Rule.Edge, at, from, to))) return false;
        }
        tree.remove(leaf);
      }
      this.put(last, false);
    }
    return true;
  }

  /** A task comes after all those that must start before it can end. */
  private detectPrecedences(): boolean {
    const { tree, tasks, byLatestStart, byEarliestEnd, latestStarts, earliestEnds, present } = this;
    sortBy(byLatestStart, latestStarts);
    sortBy(byEarliestEnd, earliestEnds);
    tree.clear();
    let to = Number.NEGATIVE_INFINITY;
    for (let place = 0, next = 0; place < tasks.length; place++) {
      const at = byEarliestEnd[place];
      for (; next < tasks.length && latestStarts[byLatestStart[next]] < earliestEnds[at]; next++) {
        if (present[byLatestStart[next]] === 0) continue;
        this.put(byLatestStart[next], true);
        to = latestStarts[byLatestStart[next]];
      }
      const task = tasks[at];
      if (this.lengths[at] === 0 || task.start.isFixed() || !task.isDelayedBy(tree.end)) continue;
      const isInside = present[at] === 1 && latestStarts[at] < earliestEnds[at];
      if (isInside) tree.remove(this.leaves[at]);
      if (task.isDelayedBy(tree.end)) {
        const note = this.note(Rule.Detected, at, this.startOf(tree.firstOfEnd()), to);
        if (!task.delay(tree.end, note)) return false;
      }
      if (isInside) this.put(at, true);
    }
    return true;
  }
}
