/** The latest end of the present tasks. It is a difference from each end, and no later than the latest of them. */
import { type Space, TRUE, type View } from '@pecos/core';
import { type IntExpr, IntFunction, postDifference } from '@pecos/intervals';
import { allOf, extentOf } from './extent.js';
import { Hull } from './hull.js';
import { checkTasks, type Task, type TaskValue } from './task.js';

class Makespan extends IntFunction {
  readonly kind = 'makespan';
  declare readonly operands: readonly Task[];

  constructor(tasks: readonly Task[]) {
    const first = tasks.reduce((least, { start }) => Math.min(least, start.min), tasks[0]?.start.min ?? 0);
    super(
      first,
      tasks.reduce((most, { end }) => Math.max(most, end.max), first),
      tasks,
    );
  }

  evaluate(tasks: readonly TaskValue[]): number {
    return tasks.reduce((most, { end, present }) => (present ? Math.max(most, end) : most), this.min);
  }

  link(space: Space, result: View): void {
    const tasks = this.operands.map((task) => extentOf(space, task));
    for (const { end, present } of tasks) postDifference(space, end, result, allOf(space, [present, space.guard]));
    const ends = [space.constant(this.min), ...tasks.map(({ end }) => end)].map((end) => end.negated());
    space.add(new Hull(result.negated(), TRUE, ends, [TRUE, ...tasks.map(({ present }) => present)]));
  }
}

/** The latest end of the present tasks. If none is present, it is the earliest start that any could have, or 0. */
export function makespan(tasks: Iterable<Task>): IntExpr {
  return new Makespan(checkTasks(tasks));
}
