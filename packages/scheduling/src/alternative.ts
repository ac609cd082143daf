/**
 * A task is carried out as exactly one of its options. An option that cannot have the task's times is absent, and
 * the task's bounds are the widest among the options that are left.
 */
import { Constraint, type Space, type View } from '@pecos/core';
import { postDifference, sum } from '@pecos/intervals';
import { allOf, ownExtent, principals } from './extent.js';
import { Hull } from './hull.js';
import { checkTask, checkTasks, type Task, type TaskValue } from './task.js';

class Alternative extends Constraint {
  readonly kind = 'alternative';
  declare readonly operands: readonly Task[];

  evaluate([task, ...options]: readonly TaskValue[]): boolean {
    const chosen = options.filter((option) => option.present);
    return (
      chosen.length === Number(task.present) &&
      chosen.every(({ start, end }) => start === task.start && end === task.end)
    );
  }

  override unify(space: Space): boolean {
    const [task, ...options] = this.operands;
    for (const option of options) space.shared(principals).set(option, task);
    return false;
  }

  override post(space: Space): void {
    const [task, ...options] = this.operands.map((operand) => ownExtent(space, operand));
    space.post(sum(this.operands.slice(1).map((option) => option.present)).eq(this.operands[0].present));
    const presences = options.map((option) => option.present);
    const guards = presences.map((present) => allOf(space, [present, space.guard]));
    for (const part of ['start', 'duration', 'end'] as const) {
      for (const sign of [(view: View) => view, (view: View) => view.negated()]) {
        const target = sign(task[part]);
        const bounds = options.map((option) => sign(option[part]));
        for (const [at, bound] of bounds.entries()) postDifference(space, bound, target, guards[at]);
        if (bounds.every((bound) => bound.cell === target.cell) || target.isFixed()) continue;
        space.add(new Hull(target, task.present, bounds, presences));
      }
    }
  }
}

/** Holds when a present task has exactly one present option, with the same start and end, and an absent task has none. */
export function alternative(task: Task, options: Iterable<Task>): Constraint {
  return new Alternative([checkTask(task), ...checkTasks(options)]);
}
