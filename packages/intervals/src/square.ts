import { type Cell, Demon, type Reason, type Space, type View } from '@pecos/core';
import { magnitude } from './abs.js';

/** The greatest integer whose square is at most `value`. Near 2^53, `Math.sqrt` can round up to the next. */
function floorRoot(value: number): number {
  const root = Math.floor(Math.sqrt(value));
  return root * root > value ? root - 1 : root;
}

/** `z = x²` for `x ≥ 0`, bounds consistent. The scope is `x` and `z`, and a payload is the number of a rule. */
class Square extends Demon {
  override attach(): void {
    for (const view of this.scope) view.watchBounds(this);
  }

  propagate(): boolean {
    const x = this.scope[0];
    const z = this.scope[1];
    return (
      z.setMin(x.min() * x.min(), 0) &&
      z.setMax(x.max() * x.max(), 1) &&
      (z.min() === 0 || x.setMin(floorRoot(z.min() - 1) + 1, 2)) &&
      x.setMax(floorRoot(z.max()), 3)
    );
  }

  override explain(why: Reason, _cell: Cell, value: number, rule: number): void {
    const x = this.scope[0];
    const z = this.scope[1];
    const { offset } = rule < 2 ? z : x;
    // The nearest value that the narrowing excludes.
    const out = rule & 1 ? offset - value + 1 : offset + value - 1;
    if (rule === 0 && out >= 0) why.atLeast(x, floorRoot(out) + 1);
    if (rule === 1) why.atMost(x, floorRoot(out - 1));
    if (rule === 2) why.atLeast(z, out * out + 1);
    if (rule === 3) why.atMost(z, out * out - 1);
  }
}

/** Posts `result = x²`. */
export function postSquare(space: Space, result: View, x: View): void {
  space.add(new Square(space.engine, [magnitude(space, x), result], 0));
}
