import { type Cell, Demon, type Reason, type Space, TRUE, type View } from '@pecos/core';
import { postEqual } from './equal.js';

const enum Rule {
  Within = 0,
  Above = 2,
  Outside = 4,
  Below = 6,
}

const enum Small {
  /** An operand narrower than this also gets a clause for each value. */
  Width = 16,
}

/**
 * `result = |x|`: bounds consistent, and domain consistent on a narrow operand. The scope is `x`, `-x` and the
 * result, and a payload is a rule plus the side that it read.
 */
class Abs extends Demon {
  override attach(): void {
    this.scope[0].watchBounds(this);
    this.scope[2].watchBounds(this);
  }

  propagate(): boolean {
    const { scope } = this;
    const result = scope[2];
    for (let side = 0; side < 2; side++) {
      const x = scope[side];
      if (!x.setMax(result.max(), Rule.Within + side) || !result.setMin(x.min(), Rule.Above + side)) return false;
      if (x.min() + result.min() > 0 && !x.setMin(result.min(), Rule.Outside + side)) return false;
    }
    return result.setMax(Math.max(scope[0].max(), scope[1].max()), Rule.Below);
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const x = this.scope[payload & 1];
    const result = this.scope[2];
    if (payload < Rule.Above) {
      why.atMost(result, x.offset - value);
    } else if (payload < Rule.Outside) {
      why.atLeast(x, value + result.offset);
    } else if (payload < Rule.Below) {
      const least = Math.max(value + x.offset, 1 - why.min(x));
      why.atLeast(result, least);
      why.atLeast(x, 1 - least);
    } else {
      why.atMost(x, result.offset - value);
      why.atLeast(x, value - result.offset);
    }
  }
}

/** Posts `result = |x|`. */
export function postAbs(space: Space, result: View, x: View): void {
  if (x.min() >= 0 || x.max() <= 0) {
    postEqual(space, result, magnitude(space, x));
    return;
  }
  space.require(result.atLeast(0));
  space.add(new Abs(space.engine, [x, x.negated(), result], 0));
  if (x.max() - x.min() >= Small.Width) return;
  for (let value = Math.max(x.max(), 0 - x.min()); value >= 0; value--) {
    const signs = [x.equals(value), x.equals(0 - value)];
    space.clause([result.equals(value).not(), ...signs]);
    for (const sign of signs) space.clause([sign.not(), result.equals(value)]);
  }
}

/** A view of `|x|`, whatever the guard. It costs nothing if the sign of `x` is known. */
export function magnitude(space: Space, x: View): View {
  if (x.min() >= 0) return x;
  if (x.max() <= 0) return x.negated();
  const result = space.newView(0, Math.max(x.max(), 0 - x.min()));
  space.under(TRUE, () => postAbs(space, result, x));
  return result;
}
