/** No present task overlaps any of some fixed periods. The bounds of each start and end leap over the periods. */
import {
  type Cell,
  Constraint,
  checkInteger,
  checkList,
  type Engine,
  PecosError,
  type Reason,
  type Space,
} from '@pecos/core';
import { type Extent, extentOf, firstAbove } from './extent.js';
import { checkAmount, checkTasks, type Task, type TaskValue } from './task.js';
import { TaskDemon } from './task-demon.js';

/** Raises starts; a second one on the mirrored tasks and periods lowers ends. A narrowing notes its task and period. */
class Breaks extends TaskDemon {
  constructor(
    engine: Engine,
    private readonly tasks: readonly Extent[],
    private readonly froms: Float64Array,
    private readonly tos: Float64Array,
  ) {
    super(engine, tasks.length, 1);
  }

  override attach(): void {
    for (const [at, task] of this.tasks.entries()) {
      task.watch(this, at);
      this.notify(at);
    }
  }

  propagate(): boolean {
    const { froms, tos } = this;
    const { state } = this.engine;
    for (let at = this.nextChanged(); at >= 0; at = this.nextChanged()) {
      const task = this.tasks[at];
      const first = firstAbove(tos, tos.length, task.start.min());
      if (first === tos.length || task.end.min() <= froms[first]) continue;
      let last = first;
      while (last + 1 < tos.length && tos[last] + task.duration.min() > froms[last + 1]) last++;
      if (!task.isDelayedBy(tos[last])) continue;
      const note = state.note(at);
      state.note(first);
      if (!task.delay(tos[last], note)) return false;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { state } = this.engine;
    const task = this.tasks[state.noted(payload >> 1)];
    const first = state.noted((payload >> 1) + 1);
    why.atLeast(task.end, this.froms[first] + 1);
    if (task.explainDelay(why, value, payload) > this.tos[first]) why.atLeast(task.duration);
  }
}

class Unavailable extends Constraint {
  readonly kind = 'unavailable';
  declare readonly operands: readonly Task[];

  /** The periods are in order and do not overlap. */
  constructor(
    tasks: readonly Task[],
    private readonly froms: Float64Array,
    private readonly tos: Float64Array,
  ) {
    super(tasks);
  }

  evaluate(tasks: readonly TaskValue[]): boolean {
    const { froms, tos } = this;
    return !tasks.some(({ start, end, present }) => present && end > froms[firstAbove(tos, tos.length, start)]);
  }

  override post(space: Space): void {
    const { froms, tos } = this;
    const tasks = this.operands.map((task) => extentOf(space, task));
    const mirror = (times: Float64Array): Float64Array => times.map((time) => 0 - time).reverse();
    space.add(new Breaks(space.engine, tasks, froms, tos));
    space.add(
      new Breaks(
        space.engine,
        tasks.map((task) => task.mirrored()),
        mirror(tos),
        mirror(froms),
      ),
    );
  }
}

/** Holds when each present task ends by the start of each period `[from, to]`, or starts at its end or later. */
export function unavailable(tasks: Iterable<Task>, periods: Iterable<readonly [from: number, to: number]>): Constraint {
  const list = checkTasks(tasks);
  const checked = checkList(periods, 'The periods').map((period) => {
    const times = checkList(period, 'Each period').map(
      (time) => checkAmount(checkInteger(time, 'A time'), 'A time').min,
    );
    if (times.length === 2 && times[0] <= times[1]) return times;
    throw new PecosError('argument', `[${times.join(', ')}] is no period. Write [from, to], the earlier time first.`);
  });
  const froms: number[] = [];
  const tos: number[] = [];
  for (const [from, to] of checked.sort((a, b) => a[0] - b[0])) {
    const last = tos.length - 1;
    if (last >= 0 && from < tos[last]) {
      tos[last] = Math.max(tos[last], to);
    } else if (from < to) {
      froms.push(from);
      tos.push(to);
    }
  }
  return new Unavailable(list, Float64Array.from(froms), Float64Array.from(tos));
}
