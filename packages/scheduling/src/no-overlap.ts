/**
 * No two present tasks overlap, and a set-up time passes between them. Each pair is kept apart on its bounds: by an
 * order Boolean, or on a large machine by time-tabling. Edge finding adds to that where it pays.
 */
import { Constraint, checkInteger, checkList, PecosError, type Space } from '@pecos/core';
import { Apart, type Gap, noGap } from './apart.js';
import { dispatch } from './dispatcher.js';
import { EdgeFinder } from './edge-finder.js';
import { type Extent, extentOf } from './extent.js';
import { orderBudget, postOrder } from './orders.js';
import { checkAmount, checkOptions, checkTasks, type Task, type TaskValue } from './task.js';
import { Timetable } from './timetable.js';

/** The options of {@link noOverlap}. */
export interface NoOverlapOptions {
  /**
   * The least time from the end of a task to the start of any later one: a number, or a table in which
   * `setup[i][j]` is the time from task `i` to task `j`.
   */
  setup?: number | readonly (readonly number[])[];
}

class NoOverlap extends Constraint {
  readonly kind = 'noOverlap';
  declare readonly operands: readonly Task[];

  constructor(
    tasks: readonly Task[],
    private readonly gap: Gap,
  ) {
    super(tasks);
  }

  evaluate(tasks: readonly TaskValue[]): boolean {
    const { gap } = this;
    const order = [...tasks.keys()].filter((at) => tasks[at].present);
    order.sort((a, b) => tasks[a].start - tasks[b].start || tasks[a].end - tasks[b].end);
    const precedes = (a: number, b: number): boolean => tasks[a].end + gap(a, b) <= tasks[b].start;
    return order.every((b, place) =>
      order.slice(gap === noGap ? Math.max(0, place - 1) : 0, place).every((a) => precedes(a, b) || precedes(b, a)),
    );
  }

  override unify(space: Space): boolean {
    const count = this.operands.length;
    space.shared(orderBudget).announce(count * (count - 1));
    return false;
  }

  override post(space: Space): void {
    postMachine(
      space,
      this.operands.map((task) => extentOf(space, task)),
      this.gap,
    );
  }
}

export function postMachine(space: Space, tasks: readonly Extent[], gap: Gap): void {
  const count = tasks.length;
  if (count < 2) return;
  dispatch(space, tasks);
  if (space.shared(orderBudget).grants(count * (count - 1))) {
    for (const [at, a] of tasks.entries()) {
      for (let other = at + 1; other < count; other++) {
        const b = tasks[other];
        postOrder(
          space,
          a,
          b,
          [
            [a.end.shifted(gap(at, other)), b.start],
            [b.end.shifted(gap(other, at)), a.start],
          ],
          true,
        );
      }
    }
  } else if (gap === noGap && tasks.every((task) => task.duration.min() > 0)) {
    const one = space.constant(1);
    space.add(
      new Timetable(
        tasks,
        tasks.map(() => one),
        one,
      ),
    );
  } else {
    space.add(new Apart(space.engine, [tasks], gap));
  }
  postEdgeFinding(space, tasks);
}

/** Adds the rules about sets of tasks, unless their total duration could be inexact. */
export function postEdgeFinding(space: Space, tasks: readonly Extent[]): void {
  if (tasks.length < 3 || tasks.reduce((total, task) => total + task.duration.max(), 0) > 2 ** 52) return;
  space.add(new EdgeFinder(space.engine, tasks));
  space.add(
    new EdgeFinder(
      space.engine,
      tasks.map((task) => task.mirrored()),
    ),
  );
}

function readSetup(setup: NoOverlapOptions['setup'] = 0, count: number): Gap {
  const check = (time: number): number => checkAmount(checkInteger(time, 'A set-up time'), 'A set-up time', 0).min;
  if (typeof setup === 'number') return check(setup) === 0 ? noGap : () => setup;
  const rows = checkList(setup, 'The set-up times').map((row) => checkList(row, 'Each row of set-up times').map(check));
  if (rows.length === count && rows.every((row) => row.length === count)) return (first, second) => rows[first][second];
  throw new PecosError('argument', `The set-up times do not match the tasks. Give ${count} rows of ${count} times.`);
}

/** Holds when, of each two present tasks, one ends before or as the other starts, as on one machine. */
export function noOverlap(tasks: Iterable<Task>, options: NoOverlapOptions = {}): Constraint {
  const list = checkTasks(tasks);
  checkOptions(options, 'noOverlap', ['setup']);
  return new NoOverlap(list, readSetup(options.setup, list.length));
}
