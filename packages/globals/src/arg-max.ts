import { type Cell, Demon, PecosError, type Reason, type Space, type View } from '@pecos/core';
import { type IntExpr, IntFunction, type IntLike } from '@pecos/intervals';
import { checkInts, requireIndices, viewsOf } from './operands.js';

/** A payload is a position times `Size`, plus what happened to it. */
const enum Step {
  Beaten = 0,
  Capped = 1,
  Lifted = 2,
  Size = 4,
}

/**
 * The first position of the greatest value, after Gange and Stuckey, "The argmax constraint" (2020). It removes the
 * positions that cannot win, keeps the views that lost below those that may win, and lifts a sure winner.
 */
class ArgMaxDemon extends Demon {
  constructor(
    private readonly views: readonly View[],
    private readonly result: View,
  ) {
    super(result.engine, [...views, result], 1);
    result.expand();
  }

  override attach(): void {
    for (const view of this.views) view.watchBounds(this);
    this.result.watchDomain(this);
  }

  propagate(): boolean {
    const { views, result } = this;
    let leader = 0;
    for (let at = 1; at < views.length; at++) if (views[at].min() > views[leader].min()) leader = at;
    const floor = views[leader].min();
    let best = -1;
    let ceiling = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < views.length; at++) {
      if (!result.has(at)) continue;
      const max = views[at].max();
      if (max < floor + (leader < at ? 1 : 0)) {
        if (!result.remove(at, at * Step.Size + Step.Beaten)) return false;
      } else if (max > ceiling) {
        best = at;
        ceiling = max;
      }
    }
    // The result has lost all its values, which the engine is about to find.
    if (best < 0) return true;
    for (let at = 0; at < views.length; at++) {
      if (result.has(at)) continue;
      if (!views[at].setMax(at < best ? ceiling - 1 : ceiling, at * Step.Size + Step.Capped)) return false;
    }
    return !result.isFixed() || views[best].setMin(leader < best ? floor + 1 : floor, best * Step.Size + Step.Lifted);
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { views, result } = this;
    const position = payload >> 2;
    const view = views[position];
    if (payload & Step.Capped) {
      for (let at = 0; at < views.length; at++) {
        if (why.had(result, at)) why.atMost(views[at], view.offset - value + (position < at ? 1 : 0));
        else why.differs(result, at);
      }
      return;
    }
    const needed = payload & Step.Lifted ? value + view.offset : why.max(view) + 1;
    if (payload & Step.Lifted) why.fixed(result);
    else why.atMost(view);
    let rival = 0;
    while (rival === position || why.min(views[rival]) < needed - (rival < position ? 1 : 0)) rival++;
    why.atLeast(views[rival], needed - (rival < position ? 1 : 0));
  }
}

class ArgExtreme extends IntFunction {
  constructor(
    readonly kind: 'argMin' | 'argMax',
    operands: readonly IntExpr[],
  ) {
    if (operands.length === 0)
      throw new PecosError('argument', `The list of ${kind} is empty. Give at least one item.`);
    super(0, operands.length - 1, operands);
  }

  evaluate(values: readonly number[]): number {
    const sign = this.kind === 'argMax' ? 1 : -1;
    return values.reduce((best, value, at) => (sign * value > sign * values[best] ? at : best), 0);
  }

  link(space: Space, result: View): void {
    const views = viewsOf(space, this.operands).map((view) => (this.kind === 'argMax' ? view : view.negated()));
    requireIndices(space, [result], views.length);
    // Of the views of one cell only one can win. Trying another would creep through the domain.
    const winners = new Map<Cell, number>();
    for (const [at, view] of views.entries()) {
      const rival = winners.get(view.cell);
      const wins = rival === undefined || view.offset > views[rival].offset;
      if (rival !== undefined) space.require(result.equals(wins ? rival : at).not());
      if (wins) winners.set(view.cell, at);
    }
    space.add(new ArgMaxDemon(views, result));
  }
}

/** The index of the greatest of the integers; of several, the first. */
export function argMax(xs: Iterable<IntLike>): IntExpr {
  return new ArgExtreme('argMax', checkInts(xs, 'The variables of argMax'));
}

/** The index of the least of the integers; of several, the first. */
export function argMin(xs: Iterable<IntLike>): IntExpr {
  return new ArgExtreme('argMin', checkInts(xs, 'The variables of argMin'));
}
