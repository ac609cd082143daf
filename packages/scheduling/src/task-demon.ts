import { Demon, type Engine, type Priority } from '@pecos/core';

/** A demon that keeps the list of the tasks that have changed since its last run. A watch's tag is its task. */
export abstract class TaskDemon extends Demon {
  /** Backtracking may leave tasks here that have not changed, which does no harm. */
  protected readonly changed: Int32Array;
  protected changedCount = 0;
  protected readonly isChanged: Uint8Array;

  constructor(engine: Engine, count: number, priority: Priority) {
    super(engine, [], priority);
    this.changed = new Int32Array(count);
    this.isChanged = new Uint8Array(count);
  }

  override notify(task: number): boolean {
    if (this.isChanged[task] === 0) {
      this.isChanged[task] = 1;
      this.changed[this.changedCount++] = task;
    }
    this.engine.schedule(this);
    return true;
  }

  /** Takes a task off the list, or returns -1. */
  protected nextChanged(): number {
    if (this.changedCount === 0) return -1;
    const task = this.changed[--this.changedCount];
    this.isChanged[task] = 0;
    return task;
  }
}
