import { type Cell, Demon, type Reason, type View } from '@pecos/core';

/**
 * `z = f(x, y)`, for a function that only rises or only falls in each argument while the other stands still, so
 * that its extremes over a box lie at the corners. Bisection cuts off the part of an operand's range over which
 * `f` misses the range of `z`. The function may round beyond 2^53.
 *
 * The scope is `x, -x, y, -y, z, -z`; a box is a lower bound for each, and a payload is the place that was raised.
 */
export class Monotone extends Demon {
  private readonly initial: number[];
  private readonly box = new Float64Array(6);
  /** The least value of `f` over the box last measured, then the greatest, negated. */
  private readonly extremes = new Float64Array(2);

  constructor(
    z: View,
    x: View,
    y: View,
    private readonly f: (x: number, y: number) => number,
  ) {
    super(
      z.engine,
      [x, y, z].flatMap((view) => [view, view.negated()]),
    );
    this.initial = this.scope.map((view) => view.min());
  }

  override attach(): void {
    for (const view of this.scope) view.watchMin(this);
  }

  propagate(): boolean {
    const { scope, box, extremes } = this;
    for (let at = 0; at < 6; at++) box[at] = scope[at].min();
    this.misses();
    if (!scope[4].setMin(extremes[0], 4) || !scope[5].setMin(extremes[1], 5)) return false;
    for (let at = 0; at < 4; at++) {
      const opposite = box[at ^ 1];
      let out = box[at] - 1;
      let kept = 0 - opposite;
      // Most bounds stand, so the first probe is the bound itself.
      for (let probe = box[at]; out + 1 < kept; probe = Math.floor(out / 2 + kept / 2)) {
        box[at ^ 1] = 0 - probe;
        if (this.misses()) out = probe;
        else kept = probe;
      }
      box[at ^ 1] = opposite;
      if (!scope[at].setMin(kept, at)) return false;
    }
    return true;
  }

  /** Denies the conclusion, then keeps only the bounds without which the box would no longer miss. */
  override explain(why: Reason, _cell: Cell, value: number, raised: number): void {
    const { scope, box } = this;
    for (let at = 0; at < 6; at++) box[at] = why.min(scope[at]);
    box[raised ^ 1] = 1 - (value + scope[raised].offset);
    for (let at = 0; at < 6; at++) {
      if (at === (raised ^ 1)) continue;
      const bound = box[at];
      box[at] = this.initial[at];
      if (this.misses()) continue;
      box[at] = bound;
      why.atLeast(scope[at], bound);
    }
  }

  private misses(): boolean {
    const { box, extremes, f } = this;
    const a = f(box[0], box[2]);
    const b = f(box[0], 0 - box[3]);
    const c = f(0 - box[1], box[2]);
    const d = f(0 - box[1], 0 - box[3]);
    extremes[0] = Math.min(a, b, c, d);
    extremes[1] = 0 - Math.max(a, b, c, d);
    return extremes[0] + box[5] > 0 || extremes[1] + box[4] > 0;
  }
}
