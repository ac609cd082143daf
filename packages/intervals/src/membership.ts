import { Constraint, FALSE, type Fact, type Space, TRUE, type View } from '@pecos/core';
import type { IntExpr } from './int-expr.js';
import { complement, includes, type Ranges } from './ranges.js';

const enum Gap {
  /** A run of forbidden values up to this long becomes holes; the bounds jump a longer one when they reach it. */
  MostHoles = 256,
}

/** `x ∈ values`, as clauses. Domain consistent, except inside long runs of forbidden values. */
export class Membership extends Constraint {
  readonly kind = 'in';

  constructor(
    private readonly expression: IntExpr,
    private readonly ranges: Ranges,
  ) {
    super([expression]);
  }

  evaluate([value]: readonly number[]): boolean {
    return includes(this.ranges, value);
  }

  override post(space: Space): void {
    restrict(space, space.view(this.expression), this.ranges);
  }

  override negation(): Constraint {
    return new Membership(this.expression, complement(this.ranges, this.expression.min, this.expression.max));
  }

  override asFact(space: Space): Fact | undefined {
    const view = space.view(this.expression);
    const [min, max] = [view.min(), view.max()];
    const out = complement(this.ranges, min, max);
    if (out.length === 0) return TRUE;
    const within = complement(out, min, max);
    return within.length === 0 ? FALSE : (runAsFact(view, within) ?? runAsFact(view, out)?.not());
  }

  override format([expression]: readonly string[]): string {
    const runs: string[] = [];
    for (let at = 0; at < Math.min(this.ranges.length, 16); at += 2) {
      const [min, max] = [this.ranges[at], this.ranges[at + 1]];
      runs.push(min === max ? `${min}` : `${min}..${max}`);
    }
    return `${expression} ∈ {${runs.join(', ')}${this.ranges.length > 16 ? ', …' : ''}}`;
  }
}

function runAsFact(view: View, ranges: Ranges): Fact | undefined {
  if (ranges.length !== 2) return undefined;
  const [min, max] = ranges;
  if (min === view.min()) return view.atMost(max);
  if (max === view.max()) return view.atLeast(min);
  return min === max ? view.equals(min) : undefined;
}

/** Keeps a view within `ranges` whenever the guard holds. */
export function restrict(space: Space, view: View, ranges: Ranges): void {
  const [min, max] = [view.min(), view.max()];
  const out = complement(ranges, min, max);
  for (let at = 0; at < out.length; at += 2) {
    const [from, to] = [out[at], out[at + 1]];
    if (from === min || to === max || to - from >= Gap.MostHoles) {
      space.clause([view.atMost(from - 1), view.atLeast(to + 1)]);
    } else {
      for (let value = view.next(from - 1); value <= to; value = view.next(value)) {
        space.require(view.equals(value).not());
      }
    }
  }
  if (out.length === 0 || space.engine.holds(space.guard) || view.size() > Gap.MostHoles) return;
  // Lets the guard fall when the allowed values go one by one.
  const supports: Fact[] = [];
  for (let value = view.min(); value <= view.max(); value = view.next(value)) {
    if (includes(ranges, value)) supports.push(view.equals(value));
  }
  space.clause(supports);
}
