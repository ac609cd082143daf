import type { Cell, Engine, Reason } from '@pecos/core';
import type { Extent } from './extent.js';
import { TaskDemon } from './task-demon.js';

/** The time that must pass between the end of one task and the start of another, given their places. */
export type Gap = (first: number, second: number) => number;

/**
 * Each two present items lie apart along one of the axes: what order Booleans would do, without them, at linear cost
 * for each item that changes. For a pair `a`, `b`, way `2·axis` puts `a` first and way `2·axis + 1` puts `b` first.
 *
 * The notes of a narrowing are `a`, `b` and the one way left, or -1; an odd payload marks the narrowing of an end.
 */
export class Apart extends TaskDemon {
  constructor(
    engine: Engine,
    private readonly axes: readonly (readonly Extent[])[],
    private readonly gap: Gap,
  ) {
    super(engine, axes[0].length, 2);
  }

  override attach(): void {
    for (const axis of this.axes) {
      for (const [at, task] of axis.entries()) {
        task.watch(this, at);
        this.notify(at);
      }
    }
  }

  /** Takes one item at a time, so that the engine can pause. */
  propagate(): boolean {
    const { engine } = this;
    const items = this.axes[0];
    const a = this.nextChanged();
    if (this.changedCount > 0) engine.schedule(this);
    if (a < 0 || items[a].isAbsent()) return true;
    engine.spend(items.length >> 2);
    for (let b = 0; b < items.length; b++) if (b !== a && !this.separate(a, b)) return false;
    return true;
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { state } = this.engine;
    const a = state.noted(payload >> 1) | 0;
    const b = state.noted((payload >> 1) + 1) | 0;
    const left = state.noted((payload >> 1) + 2);
    why.fact(this.axes[0][a].present);
    if (left >= 0) why.fact(this.axes[0][b].present);
    for (let way = 0; way < 2 * this.axes.length; way++) {
      const { end } = this.axes[way >> 1][way & 1 ? b : a];
      const { start } = this.axes[way >> 1][way & 1 ? a : b];
      const gap = way & 1 ? this.gap(b, a) : this.gap(a, b);
      if (way !== left) {
        why.atMost(start);
        why.atLeast(end, why.max(start) - gap + 1);
      } else if (payload & 1) {
        why.atMost(start, end.offset - value + gap);
      } else {
        why.atLeast(end, value + start.offset - gap);
      }
    }
  }

  private separate(a: number, b: number): boolean {
    const { axes } = this;
    let left = -1;
    for (let way = 0; way < 2 * axes.length; way++) {
      const first = way & 1 ? b : a;
      const second = a + b - first;
      if (axes[way >> 1][first].end.min() + this.gap(first, second) > axes[way >> 1][second].start.max()) continue;
      if (left >= 0) return true;
      left = way;
    }
    const items = axes[0];
    if (left < 0) {
      const kept = items[a].isPresent() ? a : b;
      const other = a + b - kept;
      return !items[kept].isPresent() || items[other].isAbsent() || items[other].exclude(this.note(kept, other, -1));
    }
    if (!items[a].isPresent() || !items[b].isPresent()) return true;
    const { end } = axes[left >> 1][left & 1 ? b : a];
    const { start } = axes[left >> 1][left & 1 ? a : b];
    const gap = left & 1 ? this.gap(b, a) : this.gap(a, b);
    if (end.min() + gap > start.min() && !start.setMin(end.min() + gap, this.note(a, b, left))) return false;
    return start.max() - gap >= end.max() || end.setMax(start.max() - gap, this.note(a, b, left) + 1);
  }

  private note(a: number, b: number, way: number): number {
    const { state } = this.engine;
    const note = state.note(a);
    state.note(b);
    state.note(way);
    return note * 2;
  }
}

export const noGap: Gap = () => 0;
