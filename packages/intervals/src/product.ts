import { type Cell, Demon, type Reason, type Space, type View } from '@pecos/core';
import { postDifference } from './differences.js';
import { postSquare } from './square.js';

/** The first two rules add `4 × known + other` to their payload: the places of the two factors in the scope. */
const enum Rule {
  Multiply = 0,
  Divide = 16,
  Corners = 32,
  Quadrant = 33,
}

/**
 * `z = x × y`, bounds consistent over the reals, for all signs. The scope is `x, -x, y, -y, z, -z`, so each rule is
 * written once: for a lower bound, and a factor `known` that is not negative. A product past 2^53 is rounded, but
 * stays beyond every bound of `z`, so the demon is exact on the whole range.
 */
class Product extends Demon {
  override attach(): void {
    for (const view of this.scope) view.watchMin(this);
  }

  propagate(): boolean {
    const x = this.nonNegative(0);
    const y = this.nonNegative(2);
    if (x < 0 && y < 0) return this.straddle();
    const known = x < 0 ? y : x;
    if (!this.multiply(known, known ^ 2) || !this.multiply(known, known ^ 3)) return false;
    if (x >= 0 && !(this.divide(x, 2) && this.divide(x, 3))) return false;
    return y < 0 || (this.divide(y, 0) && this.divide(y, 1));
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { scope } = this;
    if (payload >= Rule.Corners) {
      for (let at = payload === Rule.Corners ? 3 : 5; at >= 0; at--) why.atLeast(scope[at]);
      return;
    }
    const known = scope[(payload >> 2) & 3];
    const other = scope[payload & 3];
    const z = this.productOf(payload >> 2, payload);
    const divides = payload >= Rule.Divide;
    const least = value + (divides ? other : z).offset;
    const readsMax = divides ? why.min(z) > 0 : why.min(other) < 0;
    const factor = readsMax ? why.max(known) : why.min(known);
    if (readsMax) {
      why.atLeast(known, 0);
      if (!divides || least > 1) why.atMost(known, factor);
      if (divides) why.atLeast(z, Math.max(0, least - 1) * factor + 1);
      else if (factor > 0) why.atLeast(other, Math.ceil(least / factor) + 0);
    } else if (divides) {
      why.atLeast(known, factor);
      why.atLeast(z, (least - 1) * factor + 1);
    } else {
      const needed = least > 0 ? Math.ceil(least / factor) : 0;
      why.atLeast(other, needed);
      why.atLeast(known, needed && Math.ceil(least / needed));
    }
  }

  /** The place of a factor or of its negation, whichever cannot be negative; -1 if both can. */
  private nonNegative(place: number): number {
    return this.scope[place].min() >= 0 ? place : this.scope[place + 1].min() >= 0 ? place + 1 : -1;
  }

  private productOf(first: number, second: number): View {
    return this.scope[4 + ((first ^ second) & 1)];
  }

  private multiply(known: number, other: number): boolean {
    const least = this.scope[other].min();
    const factor = least < 0 ? this.scope[known].max() : this.scope[known].min();
    return this.productOf(known, other).setMin(least * factor + 0, Rule.Multiply + known * 4 + other);
  }

  private divide(known: number, other: number): boolean {
    const least = this.productOf(known, other).min();
    const factor = least > 0 ? this.scope[known].max() : this.scope[known].min();
    return factor === 0 || this.scope[other].setMin(Math.ceil(least / factor) + 0, Rule.Divide + known * 4 + other);
  }

  /** The rules for factors that can both have either sign. */
  private straddle(): boolean {
    const { scope } = this;
    const same = Math.max(scope[0].max() * scope[2].max(), scope[1].max() * scope[3].max());
    const mixed = Math.max(scope[0].max() * scope[3].max(), scope[1].max() * scope[2].max());
    if (!scope[4].setMax(same, Rule.Corners) || !scope[5].setMax(mixed, Rule.Corners)) return false;
    const sign = scope[4].min() > 0 ? 0 : 1;
    const z = scope[4 + sign];
    for (let at = 0; at < 4 && z.min() > 0; at++) {
      const reaches = scope[at].max() * scope[at ^ 2 ^ sign].max() >= z.min();
      if (!scope[at].setMax(reaches ? z.max() : -1, Rule.Quadrant)) return false;
    }
    return true;
  }
}

const isBit = (view: View): boolean => view.min() === 0 && view.max() === 1;

/** Posts `result = x × y`. */
export function postProduct(space: Space, result: View, x: View, y: View): void {
  const [bit, other] = isBit(x) ? [x, y] : [y, x];
  if (x.cell >> 1 === y.cell >> 1 && x.offset === (x.cell === y.cell ? y.offset : 0 - y.offset) && !isBit(x)) {
    postSquare(space, x.cell === y.cell ? result : result.negated(), x);
  } else if (isBit(bit) && (other.min() >= 0 || other.max() <= 0) && space.engine.holds(space.guard)) {
    if (other.min() >= 0) postSwitched(space, result, bit, other);
    else postSwitched(space, result.negated(), bit, other.negated());
  } else {
    const scope = [x, y, result].flatMap((view) => [view, view.negated()]);
    space.add(new Product(space.engine, scope, 0));
  }
}

/** Posts `result = bit × amount` for an amount that is not negative, without a demon of its own. */
function postSwitched(space: Space, result: View, bit: View, amount: View): void {
  const on = bit.atLeast(1);
  space.require(result.atLeast(0));
  space.require(result.atMost(amount.max()));
  space.clause([on, result.atMost(0)]);
  if (isBit(amount)) {
    space.clause([amount.atLeast(1), result.atMost(0)]);
    space.clause([on.not(), amount.atMost(0), result.atLeast(1)]);
  } else {
    postDifference(space, result, amount);
    postDifference(space, amount, result, on);
  }
}
