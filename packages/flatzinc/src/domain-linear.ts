// `a·x + b·y + c·z = total`, domain consistent, by trying every pair of values of the two smaller domains. MiniZinc
// asks for this where it computes the position in a flattened matrix.
import { type Cell, Constraint, Demon, type Reason, type Space, type View } from '@pecos/core';
import type { IntExpr } from '@pecos/intervals';

const enum Limit {
  /** The most pairs to try in a run, and the widest domain. */
  Size = 16_384,
}

const enum Mark {
  /** Not in the domain when the demon was made. */
  Never,
  Open,
  Supported,
}

/** One weighted variable, with a mark for each value from `first` on. */
class Side {
  readonly first: number;
  readonly marks: Uint8Array;

  constructor(
    readonly view: View,
    readonly weight: number,
  ) {
    this.first = view.min();
    this.marks = new Uint8Array(view.max() - this.first + 1);
    for (let value = this.first; value <= view.max(); value = view.next(value)) {
      this.marks[value - this.first] = Mark.Open;
    }
  }

  /** The place of the value that contributes `amount` to the sum, or -1 if there never was one. */
  placeOf(amount: number): number {
    const value = Math.abs(this.weight) === 1 ? amount * this.weight : amount / this.weight;
    const place = value - this.first;
    const inside = Number.isInteger(value) && place >= 0 && place < this.marks.length;
    return inside && this.marks[place | 0] !== Mark.Never ? place | 0 : -1;
  }
}

/** Removes the values that are in no solution. A payload is the side that lost one. */
class Supports extends Demon {
  /** The values that the second side has left, listed once for each run. */
  private readonly live: Float64Array;

  constructor(
    private readonly sides: readonly Side[],
    private readonly total: number,
  ) {
    super(
      sides[0].view.engine,
      sides.map(({ view }) => view),
      2,
    );
    this.live = new Float64Array(sides[1].marks.length);
    this.idempotent = new Set(this.scope.map(({ cell }) => cell >> 1)).size === 3;
    for (const view of this.scope) view.expand();
  }

  propagate(): boolean {
    const { sides, live } = this;
    const x = sides[0];
    const y = sides[1];
    const z = sides[2];
    let count = 0;
    for (let b = y.view.min(); b <= y.view.max(); b = y.view.next(b)) live[count++] = b;
    for (let a = x.view.min(); a <= x.view.max(); a = x.view.next(a)) {
      const rest = this.total - x.weight * a;
      for (let at = 0; at < count; at++) {
        const place = z.placeOf(rest - y.weight * live[at]);
        if (place < 0 || !z.view.has(z.first + place)) continue;
        x.marks[a - x.first] = Mark.Supported;
        y.marks[live[at] - y.first] = Mark.Supported;
        z.marks[place] = Mark.Supported;
      }
    }
    this.engine.spend((count * x.view.size()) >> 4);
    const consistent = this.sweep(0) && this.sweep(1) && this.sweep(2);
    // A failure, or a pair that two sides share, leaves marks that the sweeps have not reset.
    if (!consistent || !this.idempotent) for (const side of sides) reset(side.marks);
    return consistent;
  }

  /** Each pair of values that would have completed the removed one had lost a member. */
  override explain(why: Reason, cell: Cell, _value: number, payload: number): void {
    const { sides } = this;
    const small = sides[payload === 0 ? 1 : 0];
    const large = sides[payload === 2 ? 1 : 2];
    const rest = this.total - sides[payload].weight * sides[payload].view.removedBy(cell);
    for (let at = 0; at < small.marks.length; at++) {
      const value = small.first + at;
      const place = small.marks[at] === Mark.Never ? -1 : large.placeOf(rest - small.weight * value);
      if (place < 0) continue;
      if (why.had(small.view, value)) why.differs(large.view, large.first + place);
      else why.differs(small.view, value);
    }
  }

  private sweep(side: number): boolean {
    const { view, marks, first } = this.sides[side];
    for (let value = view.min(); value <= view.max(); value = view.next(value)) {
      if (marks[value - first] === Mark.Supported) marks[value - first] = Mark.Open;
      else if (!view.remove(value, side)) return false;
    }
    return true;
  }
}

function reset(marks: Uint8Array): void {
  for (let at = 0; at < marks.length; at++) if (marks[at] === Mark.Supported) marks[at] = Mark.Open;
}

class DomainLinear extends Constraint {
  readonly kind = 'linear';

  constructor(
    private readonly equality: Constraint,
    private readonly weights: readonly number[],
    terms: readonly IntExpr[],
    private readonly total: number,
  ) {
    super(terms);
  }

  evaluate(values: readonly number[]): boolean {
    return values.reduce((total, value, at) => total + this.weights[at] * value, 0) === this.total;
  }

  override negation(): Constraint {
    return this.equality.not();
  }

  override post(space: Space): void {
    // Bounds are moved more cheaply by the plain equality, and with better reasons.
    space.post(this.equality);
    const parts = this.operands.map((term, at) => ({ view: space.view(term), weight: this.weights[at] }));
    if (parts.length === 2) parts.push({ view: space.constant(0), weight: 1 });
    parts.sort((a, b) => a.view.size() - b.view.size());
    if (parts[0].view.size() * parts[1].view.size() > Limit.Size) return;
    if (parts.some(({ view }) => view.max() - view.min() >= Limit.Size || view.max() < view.min())) return;
    space.add(
      new Supports(
        parts.map(({ view, weight }) => new Side(view, weight)),
        this.total,
      ),
    );
  }
}

/** The same as `equality`, which is `Σ weights × terms = total`, with domain consistency where that is affordable. */
export function domainConsistent(
  equality: Constraint,
  weights: readonly number[],
  terms: readonly IntExpr[],
  total: number,
): Constraint {
  const isShift = terms.length === 2 && Math.abs(weights[0] * weights[1]) === 1;
  const fits = (terms.length === 2 || terms.length === 3) && !weights.includes(0);
  return fits && !isShift ? new DomainLinear(equality, weights, terms, total) : equality;
}
