import { type Cell, Demon, type Fact, type Reason, type View } from '@pecos/core';

/** If `present` holds, `target` is at least the least of the `bounds` whose option may still hold. */
export class Hull extends Demon {
  /** The bound that was least at the last run. While it is low enough, no other need be read. */
  private support = 0;

  constructor(
    private readonly target: View,
    private readonly present: Fact,
    private readonly bounds: readonly View[],
    private readonly options: readonly Fact[],
  ) {
    super(target.engine, [], 1);
  }

  override attach(): void {
    for (const bound of this.bounds) bound.watchMin(this);
    for (const option of this.options) this.engine.watch(option.cell ^ 1, this);
    this.engine.watch(this.present.cell, this);
  }

  propagate(): boolean {
    const { engine, bounds, options, target } = this;
    if (!engine.holds(this.present)) return true;
    let least = Number.POSITIVE_INFINITY;
    for (let left = bounds.length, at = this.support; left > 0; left--, at = (at + 1) % bounds.length) {
      if (bounds[at].min() >= least || engine.excludes(options[at])) continue;
      least = bounds[at].min();
      this.support = at;
      if (least <= target.min()) return true;
    }
    return least === Number.POSITIVE_INFINITY || target.setMin(least);
  }

  override explain(why: Reason, _cell: Cell, value: number): void {
    const { bounds, options } = this;
    const least = value + this.target.offset;
    why.fact(this.present);
    for (let at = 0; at < bounds.length; at++) {
      if (why.min(bounds[at]) >= least) why.atLeast(bounds[at], least);
      else why.add(options[at].cell ^ 1, 1 - options[at].value);
    }
  }
}
