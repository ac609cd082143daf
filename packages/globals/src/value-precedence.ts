import {
  type Cell,
  Constraint,
  checkList,
  Demon,
  type Engine,
  type Fact,
  PecosError,
  type Reason,
  type Slot,
  type Space,
  type View,
} from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { coded, viewsOf } from './operands.js';

/**
 * One value precedes another, after Law and Lee, "Global constraints for integer and set value precedence" (2004).
 * Domain consistent when no variable is used twice. A payload is twice the position of the later value, plus one
 * if the earlier value was forced.
 */
class Precedes extends Demon {
  /** The first position that may have the earlier value. */
  private readonly first: Slot;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly earlier: readonly Fact[],
    private readonly later: readonly Fact[],
  ) {
    super(engine, views, 1);
    this.first = engine.state.allocate();
  }

  override attach(): void {
    for (const fact of this.earlier) this.engine.watch(fact.cell ^ 1, this);
    for (const fact of this.later) this.engine.watch(fact.cell, this);
  }

  propagate(): boolean {
    const { engine, earlier, later } = this;
    let first = engine.state.get(this.first) | 0;
    for (; first < later.length; first++) {
      if (!engine.raise(later[first].cell ^ 1, 1 - later[first].value, first * 2)) return false;
      if (!engine.excludes(earlier[first])) break;
    }
    if (first === later.length || engine.holds(earlier[first])) return engine.retire(this);
    engine.state.set(this.first, first);
    for (let at = first + 1; at < later.length; at++) {
      if (engine.holds(later[at])) return engine.raise(earlier[first].cell, earlier[first].value, at * 2 + 1);
      if (!engine.excludes(earlier[at])) break;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    if (payload & 1) why.fact(this.later[payload >> 1]);
    for (let at = 0; at < payload >> 1; at++) {
      const { cell, value } = this.earlier[at];
      if (why.past(cell ^ 1) + value > 0) why.add(cell ^ 1, 1 - value);
    }
  }
}

class ValuePrecedence extends Constraint {
  readonly kind = 'valuePrecedence';

  constructor(
    operands: readonly IntExpr[],
    private readonly chain: readonly number[],
  ) {
    super(operands);
  }

  evaluate(values: readonly number[]): boolean {
    const firsts = this.chain.map((value) => values.indexOf(value));
    return firsts.every((first, at) => at === 0 || first < 0 || (firsts[at - 1] >= 0 && firsts[at - 1] < first));
  }

  override post(space: Space): void {
    const views = viewsOf(space, this.operands);
    const facts = this.chain.map((value) => views.map((view) => view.equals(value)));
    for (let at = 1; at < facts.length; at++) space.add(new Precedes(space.engine, views, facts[at - 1], facts[at]));
  }
}

/** Holds when each of `values` but the first appears in `xs` only after the value before it has appeared. */
export function valuePrecedence(xs: Iterable<IntLike>, values: Iterable<number>): Constraint;
/** The same for choices. */
export function valuePrecedence<Value>(xs: Iterable<Choice<Value>>, values: Iterable<NoInfer<Value>>): Constraint;
export function valuePrecedence(xs: Iterable<unknown>, values: Iterable<unknown>): Constraint {
  const { operands, codeOf } = coded(xs, 'The variables of valuePrecedence');
  const chain = checkList(values, 'The values of valuePrecedence').map((value) => codeOf(value, 'Each value'));
  if (new Set(chain).size < chain.length) {
    throw new PecosError('argument', 'A value of valuePrecedence is listed twice. List each value once.');
  }
  return new ValuePrecedence(operands, chain);
}
