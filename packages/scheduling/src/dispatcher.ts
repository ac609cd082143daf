import type { Fact, Slot, Space, View } from '@pecos/core';
import type { Extent } from './extent.js';

/**
 * Builds a first schedule as a dispatcher would: of the tasks that can start soonest, the one that must start
 * soonest does. It takes one decision for each task, where their order would take one for each pair.
 */
class Dispatcher {
  private readonly starts = new Map<number, View>();
  /** A binary heap by `keys`, the lower bounds as last read. They only rise, so one is read again when it is on top. */
  private heap: View[] = [];
  private keys: number[] = [];
  /** The decisions made, counted twice: the counts differ after a backtrack. */
  private decisions = -1;
  private readonly keptDecisions: Slot;

  constructor(private readonly space: Space) {
    this.keptDecisions = space.engine.state.allocate();
    space.openings.push(() => this.next());
  }

  add(start: View): void {
    this.starts.set(start.cell, start);
  }

  private next(): Fact | undefined {
    const { state } = this.space.engine;
    if (state.get(this.keptDecisions) !== this.decisions) {
      this.heap = [...this.starts.values()].sort((a, b) => a.min() - b.min() || a.max() - b.max());
      this.keys = this.heap.map((start) => start.min());
    }
    state.set(this.keptDecisions, ++this.decisions);
    const { heap, keys } = this;
    while (heap.length > 0) {
      const top = heap[0];
      if (top.isFixed()) {
        keys.pop();
        const last = heap.pop() as View;
        if (heap.length > 0) this.sink(last);
      } else if (top.min() > keys[0]) {
        this.sink(top);
      } else {
        return top.atMost(top.min());
      }
    }
    return undefined;
  }

  /** Puts a start in place of the top, and lets it sink. */
  private sink(start: View): void {
    const { heap, keys } = this;
    const key = start.min();
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      const other = child + 1;
      if (other < heap.length && (keys[other] - keys[child] || heap[other].max() - heap[child].max()) < 0)
        child = other;
      if ((key - keys[child] || start.max() - heap[child].max()) <= 0) break;
      heap[at] = heap[child];
      keys[at] = keys[child];
      at = child;
    }
    heap[at] = start;
    keys[at] = key;
  }
}

const newDispatcher = (space: Space): Dispatcher => new Dispatcher(space);

/** Lets a search with no strategy begin by starting these tasks as early as it can. */
export function dispatch(space: Space, tasks: readonly Extent[]): void {
  if (space.engine.level > 0 || !space.engine.holds(space.guard)) return;
  for (const task of tasks) if (task.isPresent()) space.shared(newDispatcher).add(task.start);
}
