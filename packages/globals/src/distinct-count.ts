import { DEFAULT_REASON, Demon, type Reason, type Space, type View } from '@pecos/core';
import { type Choice, type IntExpr, IntFunction, type IntLike, sum } from '@pecos/intervals';
import { Compiled, coded, indices, resort, unionOf, viewsOf } from './operands.js';

const enum Size {
  /** Each value gets a Boolean if that takes no more than this many facts `x = v`. */
  Facts = 1 << 17,
}

/**
 * Bounds the number of distinct values. From below by views with disjoint ranges, the witnesses, after Beldiceanu,
 * "Pruning for the minimum constraint family and for the number of distinct values constraint family" (2001); from
 * above by the fixed views that repeat a value.
 */
class DistinctBounds extends Demon {
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  private readonly byMax: Int32Array;
  private readonly witnesses: Int32Array;

  constructor(
    private readonly views: readonly View[],
    private readonly result: View,
  ) {
    super(result.engine, [...views, result], 2);
    this.mins = new Float64Array(views.length);
    this.maxes = new Float64Array(views.length);
    this.byMax = indices(views.length).sort((a, b) => views[a].max() - views[b].max());
    this.witnesses = new Int32Array(views.length);
  }

  override attach(): void {
    for (const view of this.scope) view.watchBounds(this);
  }

  propagate(): boolean {
    const { views, result, mins, maxes, byMax, witnesses } = this;
    for (let at = 0; at < views.length; at++) {
      mins[at] = views[at].min();
      maxes[at] = views[at].max();
    }
    resort(byMax, maxes);
    let least = 0;
    for (let at = 0; at < views.length; at++) {
      if (least === 0 || mins[byMax[at]] > maxes[witnesses[least - 1]]) witnesses[least++] = byMax[at];
    }
    if (least > result.min() && !result.setMin(least, this.witnessReason(least, false))) return false;
    const most = views.length - this.countRepeats(undefined);
    if (most < result.max() && !result.setMax(most, this.repeatReason(-1))) return false;
    return (least < result.max() || this.joinWitnesses(least)) && (most > result.min() || this.forbidRepeats());
  }

  /** With no value to spare, every view takes that of a witness, so no bound can stay between two witnesses. */
  private joinWitnesses(count: number): boolean {
    const { views, mins, maxes, witnesses } = this;
    for (let at = 0; at < views.length; at++) {
      const view = views[at];
      let below = Number.NEGATIVE_INFINITY;
      for (let rank = 0; rank <= count && below < maxes[at]; rank++) {
        const above = rank < count ? mins[witnesses[rank]] : Number.POSITIVE_INFINITY;
        if (view.min() > below && view.min() < above) {
          const payload = this.witnessReason(count, true, view, below + 1);
          if (!view.setMin(Math.min(above, view.max() + 1), payload)) return false;
        } else if (view.max() > below && view.max() < above) {
          if (!view.setMax(below, this.witnessReason(count, true, view.negated(), 1 - above))) return false;
        }
        if (rank < count) below = maxes[witnesses[rank]];
      }
    }
    return true;
  }

  /** With no repeat to spare, the bounds of open views avoid the values of fixed ones. */
  private forbidRepeats(): boolean {
    const { views, mins, maxes } = this;
    for (let open = 0; open < views.length; open++) {
      if (mins[open] === maxes[open]) continue;
      for (let at = 0; at < views.length; at++) {
        const value = mins[at];
        if (value !== maxes[at] || (value !== mins[open] && value !== maxes[open])) continue;
        if (views[open].has(value) && !views[open].remove(value, this.repeatReason(at))) return false;
      }
    }
    return true;
  }

  private countRepeats(why: Reason | undefined): number {
    const { mins, maxes, byMax } = this;
    let repeats = 0;
    for (let at = 0, first = -1; at < byMax.length; at++) {
      const index = byMax[at];
      if (mins[index] < maxes[index]) continue;
      if (first < 0 || mins[first] < mins[index]) {
        first = index;
      } else {
        repeats++;
        why?.fixed(this.views[first]);
        why?.fixed(this.views[index]);
      }
    }
    return repeats;
  }

  private repeatReason(avoided: number): number {
    if (!this.engine.explaining) return DEFAULT_REASON;
    const why = this.engine.because();
    const repeats = this.countRepeats(why);
    if (avoided >= 0) {
      why.atLeast(this.result, this.views.length - repeats);
      why.fixed(this.views[avoided]);
    }
    return why.save();
  }

  /** For the count it is enough that the ranges are disjoint; to move a bound, the gaps between them matter too. */
  private witnessReason(count: number, exact: boolean, moved?: View, from = 0): number {
    const { engine, views, mins, maxes, witnesses } = this;
    if (!engine.explaining) return DEFAULT_REASON;
    const why = engine.because();
    for (let rank = 0; rank < count; rank++) {
      const index = witnesses[rank];
      if (exact || rank > 0) why.atLeast(views[index], exact ? mins[index] : maxes[witnesses[rank - 1]] + 1);
      if (exact || rank < count - 1) why.atMost(views[index], maxes[index]);
    }
    if (moved) {
      why.atMost(this.result, count);
      why.atLeast(moved, from);
    }
    return why.save();
  }
}

/** The number of distinct values: bounded by a demon, and where values are few, also the sum of a Boolean for each. */
class DistinctCount extends IntFunction {
  readonly kind = 'distinctCount';

  constructor(operands: readonly IntExpr[]) {
    super(Math.min(1, operands.length), operands.length, operands);
  }

  evaluate(values: readonly number[]): number {
    return new Set(values).size;
  }

  link(space: Space, result: View): void {
    const views = viewsOf(space, this.operands);
    space.add(new DistinctBounds(views, result));
    const union = unionOf(views, Size.Facts / views.length);
    if (!union) return;
    const used = union.map((value) => {
      const takers = views.filter((view) => view.has(value)).map((view) => view.equals(value));
      const isUsed = space.newView(0, 1);
      for (const taker of takers) space.clause([taker.not(), isUsed.atLeast(1)]);
      space.clause([isUsed.atMost(0), ...takers]);
      return new Compiled(isUsed);
    });
    space.post(sum(used).eq(new Compiled(result)));
  }
}

/** How many different values the integers take. */
export function distinctCount(xs: Iterable<IntLike>): IntExpr;
/** How many different values the choices take. */
export function distinctCount<Value>(xs: Iterable<Choice<Value>>): IntExpr;
export function distinctCount(xs: Iterable<unknown>): IntExpr {
  return new DistinctCount(coded(xs, 'The variables of distinctCount').operands);
}
