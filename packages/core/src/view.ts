import type { Demon } from './demon.js';
import { fixedList, holeList } from './demon-watches.js';
import type { Engine } from './engine.js';
import { type Cell, FALSE, Fact, TRUE, unboxed } from './fact.js';
import { Flag } from './layout.js';

const enum Expand {
  Widest = 512,
}

/**
 * An unknown integer during one search: a cell plus a constant. On an odd cell it is the negation of its pair, so
 * `-x` and `x + k` cost nothing. Every kind of variable is made of views.
 *
 * Bounds and holes are brought in step between the runs of demons, not within one: just after `remove(min())`,
 * `min()` is unchanged, and the demon is woken again when it moves.
 */
export class View {
  readonly offset: number;

  constructor(
    readonly engine: Engine,
    readonly cell: Cell,
    offset = 0,
  ) {
    this.offset = unboxed(offset);
  }

  /** The lower bound; the value, once fixed. */
  min(): number {
    return this.engine.values[this.cell] + this.offset;
  }

  /** The upper bound. */
  max(): number {
    return this.offset - this.engine.values[this.cell ^ 1];
  }

  /** Whether one value is left. */
  isFixed(): boolean {
    const values = this.engine.values;
    return values[this.cell] + values[this.cell ^ 1] === 0;
  }

  /** How many values are left. It is exact when a demon starts to run, for domains of fewer than 2^53 values. */
  size(): number {
    return this.engine.points.size(this.cell);
  }

  /** Whether a value is left. */
  has(value: number): boolean {
    const { values, points } = this.engine;
    const own = value - this.offset;
    return own >= values[this.cell] && own + values[this.cell ^ 1] <= 0 && !points.isHole(this.cell, own);
  }

  /** The least value left above `value`, or infinity. */
  next(value: number): number {
    const { values, points } = this.engine;
    const next = points.firstFrom(this.cell, Math.max(value - this.offset + 1, values[this.cell]));
    return next + values[this.cell ^ 1] > 0 ? Number.POSITIVE_INFINITY : next + this.offset;
  }

  /** Removes the values below `value`. Like the next three, it returns false on failure; see `Engine.raise`. */
  setMin(value: number, payload = 0): boolean {
    return this.engine.raise(this.cell, value - this.offset, payload);
  }

  /** Removes the values above `value`. */
  setMax(value: number, payload = 0): boolean {
    return this.engine.raise(this.cell ^ 1, this.offset - value, payload);
  }

  /** Removes every other value, by moving both bounds. */
  assign(value: number, payload = 0): boolean {
    return this.setMin(value, payload) && this.setMax(value, payload);
  }

  /** Removes one value. */
  remove(value: number, payload = 0): boolean {
    return this.engine.remove(this.cell, value - this.offset, payload);
  }

  /** The value that was removed, given the cell that `explain` receives for a `remove`, or `notify` for a hole. */
  removedBy(cell: Cell): number {
    const { points, roots } = this.engine;
    // A pair of two values has no points: it loses a value by a move of that bound.
    if (cell === this.cell) return roots[cell] + this.offset;
    if (cell === (this.cell ^ 1)) return this.offset - roots[cell];
    return this.offset + (this.cell & 1 ? 0 - points.valueOfPoint(cell) : points.valueOfPoint(cell));
  }

  /** The fact `this ≥ value`. */
  atLeast(value: number): Fact {
    return new Fact(this.cell, value - this.offset);
  }

  /** The fact `this ≤ value`. */
  atMost(value: number): Fact {
    return new Fact(this.cell ^ 1, this.offset - value);
  }

  /** The fact `this = value`. If that is settled already, the result is `TRUE` or `FALSE`. */
  equals(value: number): Fact {
    if (!this.has(value)) return FALSE;
    if (this.isFixed()) return TRUE;
    const { points, flags } = this.engine;
    if (flags[this.cell] & Flag.Binary) return value === this.min() ? this.atMost(value) : this.atLeast(value);
    const point = points.find(this.cell, value - this.offset) || points.create(this.cell, value - this.offset);
    points.mark(point, Flag.Exposed);
    return new Fact(point, 1);
  }

  /** Makes the fact `this = v` for each value of a small domain, if reasons are wanted, so that they can use them. */
  expand(): void {
    const { explaining, points, level } = this.engine;
    if (!explaining || points.expanded.has(this.cell >> 1) || this.size() > Expand.Widest) return;
    if (level === 0) points.expanded.add(this.cell >> 1);
    for (let value = this.min(); value <= this.max(); value = this.next(value)) this.equals(value);
  }

  /** The view `-this`. */
  negated(): View {
    return new View(this.engine, this.cell ^ 1, 0 - this.offset);
  }

  /** The view `this + amount`. */
  shifted(amount: number): View {
    return new View(this.engine, this.cell, this.offset + amount);
  }

  /** Wakes a demon when the lower bound rises. With a tag, here and below, its `notify` is called instead. */
  watchMin(demon: Demon, tag?: number): void {
    this.engine.watch(this.cell, demon, tag);
  }

  /** Wakes a demon when the upper bound falls. */
  watchMax(demon: Demon, tag?: number): void {
    this.engine.watch(this.cell ^ 1, demon, tag);
  }

  /** Wakes a demon when either bound moves. */
  watchBounds(demon: Demon, tag?: number): void {
    this.watchMin(demon, tag);
    this.watchMax(demon, tag);
  }

  /** Wakes a demon once, when one value is left. */
  watchFixed(demon: Demon, tag?: number): void {
    if (this.isFixed()) return;
    this.engine.points.mark(this.cell, Flag.Fixed);
    this.engine.enlist(fixedList(this.cell), demon, tag);
  }

  /** Wakes a demon when a value strictly between the bounds is removed. */
  watchHoles(demon: Demon, tag?: number): void {
    if (this.max() - this.min() > 1) this.engine.enlist(holeList(this.cell), demon, tag);
  }

  /** Wakes a demon on any change. */
  watchDomain(demon: Demon, tag?: number): void {
    this.watchBounds(demon, tag);
    this.watchHoles(demon, tag);
  }
}
