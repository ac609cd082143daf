/** One task ends, and a delay passes, before another starts. It is a difference constraint, bounds consistent. */
import { and, Constraint, type Space } from '@pecos/core';
import { asInt, type IntExpr, type IntLike, postDifference } from '@pecos/intervals';
import { allOf, extentOf } from './extent.js';
import { checkAmount, checkTask, End, type Task, type TaskValue } from './task.js';

/** Shared, since most precedences have no delay and a model may have millions. */
const NO_DELAY = /* @__PURE__ */ asInt(0);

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
    const { delay } = this;
    // A number is not compiled: the space would keep a view of it for each precedence.
    const isNumber = delay.min === delay.max && !delay.partial;
    const isFixed = isNumber || space.view(delay).isFixed();
    const least = isNumber ? delay.min : space.view(delay).min();
    const ready = isFixed ? first.end.shifted(least) : space.view(new End(this.first.end, delay));
    postDifference(space, ready, second.start, allOf(space, [first.present, second.present, space.guard]));
  }

  override negation(): Constraint {
    const { first, second } = this;
    return and(first.present, second.present, first.end.plus(this.delay).gt(second.start));
  }
}

/** Holds when `second` starts at least `delay` after `first` ends, or either is absent. The delay may be negative. */
export function precedes(first: Task, second: Task, delay: IntLike = NO_DELAY): Constraint {
  return new Precedence(checkTask(first), checkTask(second), checkAmount(delay, 'A delay'));
}
