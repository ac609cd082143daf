/**
 * At no time do the present tasks demand more than the capacity. Time-tabling enforces it; time-table edge finding,
 * and edge finding on the tasks of which no two fit together, add to that where they pay.
 */
import { Constraint, checkList, PecosError, type Space, type View } from '@pecos/core';
import { type IntExpr, type IntLike, postDifference } from '@pecos/intervals';
import { noGap } from './apart.js';
import { dispatch } from './dispatcher.js';
import { Energy } from './energy.js';
import { allOf, type Extent, extentOf } from './extent.js';
import { postEdgeFinding, postMachine } from './no-overlap.js';
import { checkAmount, checkTasks, type Task, type TaskValue } from './task.js';
import { Timetable } from './timetable.js';

const enum Quadratic {
  /** The energy rule cannot pause, so it is left out for more tasks than this. */
  MostTasks = 2000,
}

/** Up to this, loads and energies can be added and subtracted exactly. */
export const EXACT = 2 ** 51;

class Cumulative extends Constraint {
  readonly kind = 'cumulative';

  constructor(
    private readonly tasks: readonly Task[],
    private readonly demands: readonly IntExpr[],
    private readonly capacity: IntExpr,
  ) {
    super([...tasks, ...demands, capacity]);
  }

  evaluate(values: readonly unknown[]): boolean {
    const count = this.tasks.length;
    const capacity = values[2 * count] as number;
    const steps: [time: number, change: number][] = [];
    for (let at = 0; at < count; at++) {
      const { start, end, present } = values[at] as TaskValue;
      const demand = values[count + at] as number;
      if (present) steps.push([start, demand], [end, 0 - demand]);
    }
    let load = 0;
    for (const [, change] of steps.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      load += change;
      if (load > capacity) return false;
    }
    return capacity >= 0;
  }

  override post(space: Space): void {
    const tasks = this.tasks.map((task) => extentOf(space, task));
    postResource(
      space,
      tasks,
      this.demands.map((demand) => space.view(demand)),
      space.view(this.capacity),
      true,
    );
  }
}

/** Posts a cumulative resource. One that other constraints imply leaves the order of its tasks to them. */
export function postResource(
  space: Space,
  all: readonly Extent[],
  allDemands: readonly View[],
  capacity: View,
  mayOrder: boolean,
): void {
  const used = [...all.keys()].filter(
    (at) => allDemands[at].max() > 0 && all[at].duration.max() > 0 && !all[at].isAbsent(),
  );
  const tasks = used.map((at) => all[at]);
  const demands = used.map((at) => allDemands[at]);
  space.require(capacity.atLeast(0));
  let total = 0;
  let first = Number.POSITIVE_INFINITY;
  let last = Number.NEGATIVE_INFINITY;
  for (const [at, { start, duration, end, present }] of tasks.entries()) {
    total += demands[at].max();
    first = Math.min(first, start.min());
    last = Math.max(last, end.max());
    if (demands[at].max() <= capacity.min()) continue;
    postDifference(space, demands[at], capacity, allOf(space, [present, duration.atLeast(1), space.guard]));
  }
  if (tasks.length < 2 || total <= capacity.min()) return;
  const heavy = tasks.filter((task, at) => 2 * demands[at].min() > capacity.max() && task.duration.min() > 0);
  if (mayOrder && heavy.length === tasks.length) {
    postMachine(space, tasks, noGap);
    return;
  }
  if (mayOrder) dispatch(space, tasks);
  const table = new Timetable(tasks, demands, capacity);
  space.add(table);
  postEdgeFinding(space, heavy);
  const isExact = Math.max(total, capacity.max()) * (last - first) <= EXACT;
  if (isExact && tasks.length > 2 && tasks.length <= Quadratic.MostTasks) space.add(new Energy(table));
}

/** Holds when the demands of the present tasks that run at any one time add up to no more than the capacity. */
export function cumulative(tasks: Iterable<Task>, demands: Iterable<IntLike> | number, capacity: IntLike): Constraint {
  const list = checkTasks(tasks);
  const each = typeof demands === 'number' ? list.map(() => demands) : demands;
  const amounts = checkList(each, 'The demands').map((demand) => checkAmount(demand, 'A demand', 0));
  if (amounts.length !== list.length) {
    throw new PecosError(
      'argument',
      `There are ${list.length} tasks but ${amounts.length} demands. Give one for each task.`,
    );
  }
  if (amounts.reduce((total, demand) => total + demand.max, 0) > EXACT) {
    throw new PecosError(
      'overflow',
      'The demands can add up to more than 2^51. Give them tighter bounds, or use a larger unit.',
    );
  }
  return new Cumulative(list, amounts, checkAmount(capacity, 'The capacity'));
}
