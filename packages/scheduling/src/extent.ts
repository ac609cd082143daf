import { type Demon, type Fact, type Reason, type Space, TRUE, type View } from '@pecos/core';
import type { Task } from './task.js';

/**
 * A task as demons see it. Its times mean nothing unless it is present, so they are narrowed only then; before, a
 * narrowing that would leave no time makes it absent instead.
 */
export class Extent {
  constructor(
    readonly start: View,
    readonly duration: View,
    readonly end: View,
    readonly present: Fact,
  ) {}

  /** The same task with time running backwards, so that a rule for starts also serves for ends. */
  mirrored(): Extent {
    return new Extent(this.end.negated(), this.duration, this.start.negated(), this.present);
  }

  isPresent(): boolean {
    return this.start.engine.holds(this.present);
  }

  isAbsent(): boolean {
    return this.start.engine.excludes(this.present);
  }

  watch(demon: Demon, tag?: number): void {
    this.start.watchBounds(demon, tag);
    if (this.end.cell !== this.start.cell) this.end.watchBounds(demon, tag);
    this.duration.watchMin(demon, tag);
    if (!this.isPresent()) demon.engine.watch(this.present.cell, demon, tag);
  }

  /** Whether `delay` would narrow anything. */
  isDelayedBy(time: number): boolean {
    return this.isPresent() ? time > this.start.min() : time > this.start.max() && !this.isAbsent();
  }

  /** Makes the task start no earlier than `time` if it is present. `explain` finds `note` in `payload >> 1`. */
  delay(time: number, note: number): boolean {
    if (this.isPresent()) return this.start.setMin(time, note * 2);
    return time <= this.start.max() || this.exclude(note * 2 + 1);
  }

  exclude(payload: number): boolean {
    return this.start.engine.raise(this.present.cell ^ 1, 1 - this.present.value, payload);
  }

  /** Begins the reason for a `delay`, and returns the start that the rest of the reason must imply. */
  explainDelay(why: Reason, value: number, payload: number): number {
    if (payload & 1) {
      why.atMost(this.start);
      return why.max(this.start) + 1;
    }
    why.fact(this.present);
    return value + this.start.offset;
  }
}

/** For each option of an alternative that must hold, the task that it stands for. */
export const principals = (): Map<Task, Task> => new Map();

/** The views of a task's own expressions. */
export function ownExtent(space: Space, task: Task): Extent {
  const { duration, end, present } = task;
  const start = space.view(task.start);
  if (duration.min < duration.max) return new Extent(start, space.view(duration), space.view(end), space.fact(present));
  return new Extent(start, space.constant(duration.min), start.shifted(duration.min), space.fact(present));
}

/**
 * The views to schedule a task by. Those of an option learn nothing until it is chosen, so it borrows the times of
 * its principal, which it has whenever it is present.
 */
export function extentOf(space: Space, task: Task): Extent {
  const own = ownExtent(space, task);
  const principal = space.shared(principals).get(task);
  if (!principal) return own;
  const { start, duration, end } = ownExtent(space, principal);
  if (!own.duration.isFixed()) return new Extent(start, duration, end, own.present);
  return new Extent(start, own.duration, start.shifted(own.duration.min()), own.present);
}

/** A fact that holds exactly when all the given ones do. */
export function allOf(space: Space, facts: readonly Fact[]): Fact {
  const open = facts.filter((fact) => !space.engine.holds(fact));
  if (open.length <= 1) return open[0] ?? TRUE;
  const all = space.newFact();
  space.clause([all, ...open.map((fact) => fact.not())], TRUE);
  for (const fact of open) space.require(fact, all);
  return all;
}

/** Sorts `order` by rising key. It is nearly sorted from the last run, where insertion is fastest. */
export function sortBy(order: Int32Array, keys: Float64Array): void {
  let moves = 16 * order.length;
  for (let at = 1; at < order.length; at++) {
    const item = order[at];
    const key = keys[item];
    let to = at;
    for (; to > 0 && keys[order[to - 1]] > key; to--) order[to] = order[to - 1];
    order[to] = item;
    moves -= at - to;
    if (moves < 0) {
      order.sort((a, b) => keys[a] - keys[b]);
      return;
    }
  }
}

export function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, at) => at);
}

/** The first of `count` rising numbers that is above `value`, or `count`. */
export function firstAbove(numbers: Float64Array, count: number, value: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (numbers[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
