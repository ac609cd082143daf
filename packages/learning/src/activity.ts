import { type Cell, type Engine, Fact, type Slot } from '@pecos/core';
import type { Brancher, SearchContext } from '@pecos/search';
import { fitted } from './arrays.js';
import { Heap } from './heap.js';

const DECAY = 0.95;
const RESCALE_AT = 1e100;

/**
 * Branches on the pairs that took part in recent failures (VSIDS; Moskewicz et al., 2001). A wide pair is split where
 * the last failure split it, and fixed only when no such split is left open. The side taken is that of the best
 * solution (Demirović, Chu and Stuckey, 2018), or else the side it was last on (Pipatsrisawat and Darwiche, 2007).
 * Everything here is indexed by pair: a cell halved.
 */
export class Activity implements Brancher {
  /** Activity is kept only while something may ask for it. */
  isActive = false;
  private readonly engine: Engine;
  private readonly heap = new Heap();
  private increment = 1;
  /** The `v` of the fact `x ≥ v`, or of its negation, that a failure last used. */
  private splits = new Float64Array(0);
  /** The value that each pair was last closest to. */
  private phases = new Float64Array(0);
  /** The round in which each pair was last bumped, so that it is bumped once per failure. */
  private rounds = new Float64Array(0);
  private round = 1;
  /** Pairs that are left alone, because suggested choices stand for them. */
  private passive = new Uint8Array(0);
  /** Wide pairs whose split is decided, most active first, with the length of that list and the first still open. */
  private readonly postponed: number[] = [];
  private readonly postponedCount: Slot;
  private readonly postponedCursor: Slot;

  constructor(private readonly context: SearchContext) {
    this.engine = context.engine;
    this.postponedCount = this.engine.state.allocate();
    this.postponedCursor = this.engine.state.allocate();
  }

  /** Makes room for the cells that exist now. Call before each analysis. */
  reserve(): void {
    const pairs = this.engine.cellCount >> 1;
    if (!this.isActive || pairs <= this.splits.length) return;
    const isFirst = this.splits.length === 0;
    this.splits = fitted(this.splits, pairs);
    this.phases = fitted(this.phases, pairs, Number.NEGATIVE_INFINITY);
    this.rounds = fitted(this.rounds, pairs);
    this.passive = fitted(this.passive, pairs);
    this.heap.reserve(this.splits.length);
    if (!isFirst || this.context.projection) return;
    for (const { about } of this.context.space.suggestions) for (const view of about) this.passive[view.cell >> 1] = 1;
  }

  /** Notes that a fact took part in the present failure. */
  bump(cell: Cell, value: number): void {
    const pair = cell >> 1;
    if (!this.isActive || this.rounds[pair] === this.round || this.passive[pair] === 1) return;
    this.rounds[pair] = this.round;
    if (this.context.projection?.covers(cell) === false) return;
    this.splits[pair] = cell & 1 ? 1 - value : value;
    this.heap.scores[pair] += this.increment;
    this.heap.promote(pair);
  }

  /** Ends a failure, which makes all earlier ones count for less. */
  decay(): void {
    this.round++;
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    const { scores } = this.heap;
    this.increment /= RESCALE_AT;
    for (let pair = 0; pair < scores.length; pair++) {
      if (scores[pair] > 0) scores[pair] = Math.max(scores[pair] / RESCALE_AT, Number.MIN_VALUE);
    }
  }

  /** Call before the entries from `first` on are undone. */
  undoing(first: number): void {
    if (!this.isActive) return;
    const { engine, heap, phases } = this;
    const { values } = engine;
    const { scores } = heap;
    for (let entry = engine.entryCount - 1; entry >= first; entry--) {
      const pair = engine.cellOf(entry) >> 1;
      if (pair >= phases.length || scores[pair] === 0) continue;
      phases[pair] = Math.min(Math.max(phases[pair], values[pair * 2]), 0 - values[pair * 2 + 1]);
      if (!heap.has(pair)) heap.promote(pair);
    }
  }

  next(): Fact | undefined {
    const { heap, splits, postponed } = this;
    const { values, state } = this.engine;
    while (heap.size > 0) {
      const pair = heap.top();
      const min = values[pair * 2];
      const max = 0 - values[pair * 2 + 1];
      const split = splits[pair];
      if (min < split && split <= max) {
        return this.targetOf(pair) >= split ? new Fact(pair * 2, split) : new Fact(pair * 2 + 1, 1 - split);
      }
      heap.removeTop();
      if (min === max) continue;
      const count = state.get(this.postponedCount) | 0;
      postponed[count] = pair;
      state.set(this.postponedCount, count + 1);
    }
    return this.nextPostponed();
  }

  private nextPostponed(): Fact | undefined {
    const { values, state } = this.engine;
    const count = state.get(this.postponedCount);
    for (let at = state.get(this.postponedCursor) | 0; at < count; at++) {
      const pair = this.postponed[at];
      const min = values[pair * 2];
      const max = 0 - values[pair * 2 + 1];
      if (min === max) continue;
      state.set(this.postponedCursor, at);
      const target = Math.min(max, this.targetOf(pair));
      return target > min ? new Fact(pair * 2, target) : new Fact(pair * 2 + 1, 0 - min);
    }
    state.set(this.postponedCursor, count);
    return undefined;
  }

  private targetOf(pair: number): number {
    const target = this.context.guide.targetOf(pair * 2);
    return Number.isNaN(target) ? this.phases[pair] : target;
  }
}
