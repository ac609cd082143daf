import type { Engine } from './engine.js';
import { type Cell, type Fact, TRUE } from './fact.js';
import type { Reason } from './reason.js';
import type { View } from './view.js';

/** When a demon runs: 0 for constant time, 1 for linear, 2 for about n log n, 3 for anything slower. */
export type Priority = 0 | 1 | 2 | 3;

/**
 * A demon wakes when cells rise, raises other cells, and can later say which facts made it do so.
 *
 * Only `propagate` is required. By default a demon wakes on every change to its scope, and its reason is the
 * domains of its scope at that moment, which is always sound. Once its scope is fixed, a demon must fail
 * unless its constraint holds.
 */
export abstract class Demon {
  /** Set this if one run leaves nothing for a second to do, even when two views share a pair. */
  idempotent = false;
  /** The name under which statistics count the demon: by default, the kind of the constraint that added it. */
  kind = '';
  /** @internal */
  id = -1;
  /** @internal The fact under which the demon was added. */
  guard: Fact = TRUE;

  /** Make slots and `equals` facts in the constructor, which runs once. `scope` lists every view that is read. */
  constructor(
    readonly engine: Engine,
    readonly scope: readonly View[],
    readonly priority: Priority = 1,
  ) {}

  /**
   * Watches events and sets up incremental state from the present domains; it must not narrow anything. It runs
   * before the first `propagate`, and for a demon under a guard, again each time that the guard becomes true.
   */
  attach(): void {
    for (const view of this.scope) view.watchDomain(this);
  }

  /** Narrows domains. Returns false as soon as a narrowing does, or `engine.fail()` if the constraint cannot hold. */
  abstract propagate(): boolean;

  /**
   * Receives each event that was watched with a tag, the demon's own included, in order and before any demon runs.
   * `cell` rose from `before` to `after`, and may have risen further since. The demon may update its state, narrow
   * domains, or call `engine.schedule(this)`. Returns false on failure.
   */
  notify(_tag: number, _before: number, _after: number, _cell: Cell): boolean {
    this.engine.schedule(this);
    return true;
  }

  /**
   * Adds to `why` facts that held before the narrowing made with `payload`, and that imply `cell ≥ value` under the
   * constraint. `value` may be less than was raised. Read domains through `why`, never from the present.
   */
  explain(why: Reason, _cell: Cell, _value: number, _payload: number): void {
    for (const view of this.scope) why.domain(view);
  }
}
