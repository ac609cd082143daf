import { Demon, type Engine, type Slot } from '@pecos/core';

const enum Rest {
  /** The most wakes that are slept through in a row, for each task. */
  PerTask = 16,
  /** Narrowing alone earns a run at every wake only for up to about this many tasks. */
  CheapTasks = 32,
}

/**
 * A costly demon whose rules only strengthen those of others, so that it may skip a run. It always runs at the root.
 * Below, it waits until the search has had to backtrack. Then each run in vain lengthens its rest, and one that
 * narrows or fails shortens it.
 */
export abstract class ThriftyDemon extends Demon {
  private rest = 0;
  private skips = 0;
  /** The wakes below the root, counted twice: the counts differ once the search has backtracked past one. */
  private wakes = 0;
  private readonly keptWakes: Slot = this.engine.state.allocate();

  constructor(
    engine: Engine,
    private readonly taskCount: number,
  ) {
    super(engine, [], 3);
  }

  /** Applies the rules, as `propagate` would. */
  protected abstract filter(): boolean;

  propagate(): boolean {
    const { engine } = this;
    if (engine.level > 0) {
      if (engine.state.get(this.keptWakes) === this.wakes) {
        engine.state.set(this.keptWakes, ++this.wakes);
        return true;
      }
      if (this.skips-- > 0) return true;
    }
    engine.spend(this.taskCount * 4);
    const { rest, taskCount } = this;
    const entries = engine.entryCount;
    const holds = this.filter();
    if (!holds) this.rest = rest / 4;
    else if (engine.entryCount > entries && rest * Rest.CheapTasks >= taskCount) this.rest = rest * 0.7;
    else this.rest = Math.min(rest * 1.1 + 0.1, Rest.PerTask * taskCount);
    this.skips = Math.floor(this.rest);
    return holds;
  }
}
