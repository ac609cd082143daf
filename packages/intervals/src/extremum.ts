import { type Cell, checkList, Demon, PecosError, type Reason, type Space, type View } from '@pecos/core';
import { postDifference } from './differences.js';
import { postEqual } from './equal.js';
import { asInt, type IntExpr, IntFunction, type IntLike } from './int-expr.js';

/**
 * `result ≤ max(scope)`. With a difference `result ≥ term` for each term, the maximum is bounds consistent. The two
 * terms that reached furthest in the last scan usually show at once that there is nothing to do. A payload is the
 * term that was raised, or the number of terms for the result.
 */
class Reached extends Demon {
  private first = 0;
  private second = 1;

  constructor(
    private readonly result: View,
    terms: readonly View[],
  ) {
    super(result.engine, terms, terms.length > 3 ? 1 : 0);
  }

  override attach(): void {
    for (const term of this.scope) term.watchMax(this);
    this.result.watchMin(this);
  }

  propagate(): boolean {
    const { result, scope } = this;
    if (scope[this.first].max() >= result.max() && scope[this.second].max() >= result.min()) return true;
    let most = Number.NEGATIVE_INFINITY;
    let next = most;
    for (let at = 0; at < scope.length; at++) {
      const reach = scope[at].max();
      if (reach > most) {
        next = most;
        most = reach;
        this.second = this.first;
        this.first = at;
      } else if (reach > next) {
        next = reach;
        this.second = at;
      }
    }
    if (!result.setMax(most, scope.length)) return false;
    return next >= result.min() || scope[this.first].setMin(result.min(), this.first);
  }

  override explain(why: Reason, _cell: Cell, value: number, raised: number): void {
    const { result, scope } = this;
    let most = result.offset - value;
    if (raised < scope.length) {
      most = value + scope[raised].offset - 1;
      for (let at = 0; at < scope.length; at++) if (at !== raised) most = Math.max(most, why.max(scope[at]));
      why.atLeast(result, most + 1);
    }
    for (let at = 0; at < scope.length; at++) if (at !== raised) why.atMost(scope[at], most);
  }
}

function postMaximum(space: Space, result: View, views: readonly View[]): void {
  const floor = views.reduce((most, view) => Math.max(most, view.min()), Number.NEGATIVE_INFINITY);
  // Of the views on one cell, only the one that is shifted furthest counts.
  const byCell = new Map<Cell, View>();
  for (const view of views) {
    const rival = byCell.get(view.cell);
    if (view.max() >= floor && !(rival && rival.offset >= view.offset)) byCell.set(view.cell, view);
  }
  const terms = [...byCell.values()];
  if (terms.length === 1) {
    postEqual(space, result, terms[0]);
  } else if (terms.every((term) => term.max() <= floor + 1)) {
    const tops = terms.map((term) => term.atLeast(floor + 1));
    space.require(result.atLeast(floor));
    space.require(result.atMost(floor + 1));
    for (const top of tops) space.clause([top.not(), result.atLeast(floor + 1)]);
    space.clause([...tops, result.atMost(floor)]);
  } else {
    for (const term of terms) postDifference(space, term, result);
    space.add(new Reached(result, terms));
  }
}

/** A maximum, or a minimum, which is the maximum of the negated views. */
class Extremum extends IntFunction {
  constructor(
    readonly kind: 'min' | 'max',
    terms: Iterable<IntLike>,
  ) {
    const operands = checkList(terms, `The terms of ${kind}`).map(asInt);
    if (operands.length === 0) throw new PecosError('argument', `${kind} of no terms has no value. Give at least one.`);
    const [lows, highs] = [operands.map((operand) => operand.min), operands.map((operand) => operand.max)];
    super(extreme(kind, lows), extreme(kind, highs), operands);
  }

  evaluate(values: readonly number[]): number {
    return extreme(this.kind, values);
  }

  link(space: Space, result: View): void {
    const orient = (view: View): View => (this.kind === 'max' ? view : view.negated());
    const views = this.operands.map((operand) => orient(space.view(operand)));
    postMaximum(space, orient(result), views);
  }
}

function extreme(kind: 'min' | 'max', values: readonly number[]): number {
  return values.reduce((best, value) => Math[kind](best, value));
}

/** The least of the terms. There must be at least one. */
export function min(terms: Iterable<IntLike>): IntExpr {
  return new Extremum('min', terms);
}

/** The greatest of the terms. There must be at least one. */
export function max(terms: Iterable<IntLike>): IntExpr {
  return new Extremum('max', terms);
}
