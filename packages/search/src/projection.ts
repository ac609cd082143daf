import type { Cell, Engine, Slot, View } from '@pecos/core';

/**
 * Lets an enumeration report each assignment of some views once. Decisions on those views cannot lead to the same
 * assignment twice, and later decisions are cut off after one solution; only solutions below any other choice are
 * remembered, so the usual enumeration needs no memory.
 */
export class Projection {
  private readonly pairs: Uint8Array;
  /** The first view that may be open. */
  private readonly cursor: Slot;
  /** The level at which all the views were fixed, or -1. */
  private readonly fixedAt: Slot;
  private readonly mayRepeat: Slot;
  /** A set holds at most 2^24 keys, so a long enumeration starts another. */
  private readonly seen = [new Set<string>()];

  /** @internal */
  constructor(
    private readonly engine: Engine,
    private readonly views: readonly View[],
  ) {
    this.pairs = new Uint8Array(engine.cellCount / 2);
    for (const view of views) this.pairs[view.cell >> 1] = 1;
    this.cursor = engine.state.allocate();
    this.fixedAt = engine.state.allocate(-1);
    this.mayRepeat = engine.state.allocate();
  }

  /** Whether the value of a cell follows from those of the views. */
  covers(cell: Cell): boolean {
    const pair = cell >> 1;
    const subject = this.engine.subjectOf(cell) >> 1;
    return (
      (pair < this.pairs.length && this.pairs[pair] === 1) || (subject < this.pairs.length && this.pairs[subject] === 1)
    );
  }

  /** Call before each choice, with the cell that it decides, or with none if it is not a decision on one cell. */
  choosing(cell?: Cell): void {
    const { engine, views } = this;
    const { state } = engine;
    if ((cell !== undefined && this.covers(cell)) || state.get(this.fixedAt) >= 0) return;
    let at = state.get(this.cursor) | 0;
    while (at < views.length && views[at].isFixed()) at++;
    state.set(this.cursor, at);
    if (at === views.length) state.set(this.fixedAt, engine.level);
    else state.set(this.mayRepeat, 1);
  }

  /** At a solution: the level from which on no other assignment can be found. */
  lastLevel(): number {
    const level = this.engine.state.get(this.fixedAt);
    return level < 0 ? this.engine.level : level | 0;
  }

  /** @internal Lets the assignments that were reported be reported again. */
  forget(): void {
    this.seen.splice(0, this.seen.length, new Set());
  }

  /** At a solution: whether its assignment is reported for the first time. */
  isNew(): boolean {
    if (this.engine.state.get(this.mayRepeat) === 0) return true;
    const key = this.views.map((view) => view.min()).join();
    if (this.seen.some((keys) => keys.has(key))) return false;
    if (this.seen[0].size === 1 << 23) this.seen.unshift(new Set());
    this.seen[0].add(key);
    return true;
  }
}
