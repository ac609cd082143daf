/** One task ends, and a delay passes, before another starts. It is a difference constraint, bounds consistent. */
import { and, Constraint, type Space } from '@pecos/core';
import { type IntExpr, type IntLike, postDifference } from '@pecos/intervals';
import { allOf, extentOf } from './extent.js';
import { checkAmount, checkTask, End, type Task, type TaskValue } from './task.js';

class Precedence extends Constraint {
  readonly kind = 'precedes';

  constructor(
    private readonly first: Task,
    private readonly second: Task,
    private readonly delay: IntExpr,
  ) {
    super([first, second, delay]);
  }

  evaluate(values: readonly unknown[]): boolean {
    const [first, second, delay] = values as [TaskValue, TaskValue, number];
    return !first.present || !second.present || first.end + delay <= second.start;
  }

  override post(space: Space): void {
    const first = extentOf(space, this.first);
    const second = extentOf(space, this.second);
    const delay = space.view(this.delay);
    const ready = delay.isFixed() ? first.end.shifted(delay.min()) : space.view(new End(this.first.end, this.delay));
    postDifference(space, ready, second.start, allOf(space, [first.present, second.present, space.guard]));
  }

  override negation(): Constraint {
    const { first, second } = this;
    return and(first.present, second.present, first.end.plus(this.delay).gt(second.start));
  }
}

/** Holds when `second` starts at least `delay` after `first` ends, or either is absent. The delay may be negative. */
export function precedes(first: Task, second: Task, delay: IntLike = 0): Constraint {
  return new Precedence(checkTask(first), checkTask(second), checkAmount(delay, 'A delay'));
}
