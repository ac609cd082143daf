import { type Cell, Demon, type Fact, type Reason, type Space, TRUE, type View } from '@pecos/core';
import { postDifference } from './differences.js';

const enum Holes {
  /** A domain larger than this is not scanned for the holes that the other side had before the guard held. */
  MostScanned = 4096,
}

/**
 * The part of `when → x = y` that bounds miss: each side's holes become the other's, and the guard falls when one
 * side is fixed on a hole of the other. A payload is the side that was read, plus two if the guard was falsified.
 */
class SameHoles extends Demon {
  override kind = '=';

  constructor(
    x: View,
    y: View,
    private readonly when: Fact,
  ) {
    super(x.engine, [x, y], 0);
  }

  override attach(): void {
    const guarded = !this.engine.holds(this.when);
    for (const [side, view] of this.scope.entries()) {
      view.watchHoles(this, side);
      if (guarded) view.watchFixed(this);
    }
    if (guarded) this.engine.watch(this.when.cell, this);
  }

  override notify(side: number, _before: number, _after: number, cell: Cell): boolean {
    const other = this.scope[1 - side];
    if (this.engine.holds(this.when)) return other.remove(this.scope[side].removedBy(cell), side);
    return !other.isFixed() || this.refute(side);
  }

  propagate(): boolean {
    if (this.engine.holds(this.when)) return this.copyHoles(0) && this.copyHoles(1);
    return this.refute(0) && this.refute(1);
  }

  override explain(why: Reason, cell: Cell, _value: number, payload: number): void {
    const read = this.scope[payload & 1];
    const other = this.scope[1 - (payload & 1)];
    if (payload < 2) why.fact(this.when);
    else why.fixed(other);
    why.differs(read, payload < 2 ? other.removedBy(cell) : why.min(other));
  }

  private refute(side: number): boolean {
    const other = this.scope[1 - side];
    if (!other.isFixed() || this.scope[side].has(other.min())) return true;
    return this.engine.raise(this.when.cell ^ 1, 1 - this.when.value, 2 + side);
  }

  private copyHoles(side: number): boolean {
    const read = this.scope[side];
    const other = this.scope[1 - side];
    if (read.size() > read.max() - read.min() || other.size() > Holes.MostScanned) return true;
    for (let value = other.min(); value <= other.max(); value = other.next(value)) {
      if (!read.has(value) && !other.remove(value, side)) return false;
    }
    return true;
  }
}

/** Posts `guard → x = y` on two views, domain consistent. */
export function postEqual(space: Space, x: View, y: View, guard: Fact = space.guard): void {
  if (x.isFixed() || y.isFixed()) {
    space.require(x.isFixed() ? y.equals(x.min()) : x.equals(y.min()), guard);
    return;
  }
  postDifference(space, x, y, guard);
  postDifference(space, y, x, guard);
  const mayHaveHoles = x.max() - x.min() > 1 || y.max() - y.min() > 1;
  if (mayHaveHoles && x.cell >> 1 !== y.cell >> 1) space.add(new SameHoles(x, y, guard), TRUE);
}

/** A view without an offset that always equals the given one. */
export function copyOf(space: Space, view: View): View {
  const copy = space.newView(view.min(), view.max());
  postEqual(space, copy, view, TRUE);
  return copy;
}
