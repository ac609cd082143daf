import { type Cell, Constraint, Demon, type Engine, type Reason, type Slot, type Space, type View } from '@pecos/core';
import type { IntExpr, IntLike } from '@pecos/intervals';
import { checkInts, viewsOf } from './operands.js';

/** A payload is a position times `Size`, plus these flags. */
const enum Step {
  OnRight = 1,
  Strict = 2,
  Size = 4,
}

/**
 * Lexicographic order, after Frisch, Hnich, Kiziltan, Miguel and Walsh, "Global constraints for lexicographic
 * orderings" (2002). Domain consistent when no variable is used twice.
 */
class LexDemon extends Demon {
  /** The first position at which the two sides are not known to be equal. */
  private readonly first: Slot;

  constructor(
    engine: Engine,
    private readonly left: readonly View[],
    private readonly right: readonly View[],
    private readonly strict: boolean,
  ) {
    super(engine, [...left, ...right], 1);
    this.first = engine.state.allocate();
  }

  override attach(): void {
    for (const view of this.left) view.watchMin(this);
    for (const view of this.right) view.watchMax(this);
  }

  propagate(): boolean {
    const { engine, left, right } = this;
    const count = left.length;
    const start = engine.state.get(this.first) | 0;
    let at = start;
    while (at < count && left[at].min() === right[at].max()) {
      if (!this.order(at++, 0)) return false;
    }
    if (at === count) return this.strict ? engine.fail(count * Step.Size) : engine.retire(this);
    if (at > start) engine.state.set(this.first, at);
    let next = at + 1;
    while (next < count && left[next].min() === right[next].max()) next++;
    const tailLoses = next === count ? this.strict : left[next].min() > right[next].max();
    if (!this.order(at, tailLoses ? 1 : 0)) return false;
    return left[at].max() >= right[at].min() || engine.retire(this);
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const { left, right } = this;
    const position = payload >> 2;
    const gap = payload & Step.Strict ? 1 : 0;
    for (let at = 0; at < (gap ? left.length : position); at++) {
      if (at === position) continue;
      const max = why.max(right[at]);
      const exceeds = at > position && why.min(left[at]) > max;
      why.atMost(right[at], max);
      why.atLeast(left[at], exceeds ? max + 1 : max);
      if (exceeds) break;
    }
    if (position === left.length) return;
    if (payload & Step.OnRight) why.atLeast(left[position], value + right[position].offset - gap);
    else why.atMost(right[position], left[position].offset - value + gap);
  }

  private order(at: number, gap: number): boolean {
    const x = this.left[at];
    const y = this.right[at];
    const payload = at * Step.Size + gap * Step.Strict;
    return x.setMax(y.max() - gap, payload) && y.setMin(x.min() + gap, payload + Step.OnRight);
  }
}

class Lex extends Constraint {
  readonly kind: string;

  constructor(
    private readonly left: readonly IntExpr[],
    private readonly right: readonly IntExpr[],
    private readonly strict: boolean,
  ) {
    super([...left, ...right]);
    this.kind = strict ? 'lexLess' : 'lexLessOrEqual';
  }

  evaluate(values: readonly number[]): boolean {
    const { length } = this.left;
    for (let at = 0; at < length && at < this.right.length; at++) {
      if (values[at] !== values[length + at]) return values[at] < values[length + at];
    }
    return this.allowsTie();
  }

  override post(space: Space): void {
    const [xs, ys] = [viewsOf(space, this.left), viewsOf(space, this.right)];
    const left: View[] = [];
    const right: View[] = [];
    let strict = !this.allowsTie();
    for (let at = 0; at < xs.length && at < ys.length; at++) {
      // Two views of one cell compare in the same way whatever its value.
      if (xs[at].cell !== ys[at].cell) {
        left.push(xs[at]);
        right.push(ys[at]);
      } else if (xs[at].offset !== ys[at].offset) {
        strict = xs[at].offset > ys[at].offset;
        break;
      }
    }
    space.add(new LexDemon(space.engine, left, right, strict));
  }

  override negation(): Constraint {
    return new Lex(this.right, this.left, !this.strict);
  }

  /** Whether the constraint holds when one side is a prefix of the other. */
  private allowsTie(): boolean {
    return this.left.length + (this.strict ? 1 : 0) <= this.right.length;
  }
}

/** Holds when `xs` comes before `ys` in dictionary order, in which a list comes before its extensions. */
export function lexLess(xs: Iterable<IntLike>, ys: Iterable<IntLike>): Constraint {
  return new Lex(checkInts(xs, 'The left side of lexLess'), checkInts(ys, 'The right side of lexLess'), true);
}

/** Holds when `xs` equals `ys`, or comes before it in dictionary order. */
export function lexLessOrEqual(xs: Iterable<IntLike>, ys: Iterable<IntLike>): Constraint {
  const left = checkInts(xs, 'The left side of lexLessOrEqual');
  return new Lex(left, checkInts(ys, 'The right side of lexLessOrEqual'), false);
}
