import { and, type Cell, Constraint, Demon, PecosError, type Reason, type Space } from '@pecos/core';
import { element, type IntExpr, type IntLike } from '@pecos/intervals';
import { checkInts, requireIndices, viewsOf } from './operands.js';

const enum Limit {
  /** Keeps a payload within 32 bits. */
  Length = 1 << 14,
}

/**
 * `xs[i] = j ↔ ys[j] = i`, domain consistent on each equivalence. The scope is `xs`, then `ys`. A payload is twice the
 * pair of the view that was read and its value, plus one if the view was fixed to the value rather than losing it.
 */
class Channel extends Demon {
  private readonly count = this.scope.length >> 1;

  override attach(): void {
    for (const [at, view] of this.scope.entries()) {
      view.watchDomain(this, at * 2);
      view.watchFixed(this, at * 2 + 1);
    }
  }

  propagate(): boolean {
    for (const [at, view] of this.scope.entries()) {
      for (let value = 0; value < this.count; value++) if (!view.has(value) && !this.mirror(at, value, 0)) return false;
      if (view.isFixed() && !this.mirror(at, view.min(), 1)) return false;
    }
    return true;
  }

  override notify(tag: number, before: number, after: number, cell: Cell): boolean {
    const at = tag >> 1;
    const view = this.scope[at];
    if (tag & 1) return this.mirror(at, view.min(), 1);
    if (cell >> 1 !== view.cell >> 1) return this.mirror(at, view.removedBy(cell), 0);
    const from = cell === view.cell ? view.offset + before : view.offset - after + 1;
    const to = cell === view.cell ? view.offset + after - 1 : view.offset - before;
    for (let value = Math.max(0, from); value <= to && value < this.count; value++) {
      if (!this.mirror(at, value, 0)) return false;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const view = this.scope[Math.floor((payload >> 1) / this.count)];
    if (payload & 1) why.fixed(view);
    else why.differs(view, (payload >> 1) % this.count);
  }

  private mirror(at: number, value: number, fixed: number): boolean {
    const { count } = this;
    if (value < 0 || value >= count) return true;
    const other = this.scope[at < count ? count + value : value];
    const index = at < count ? at : at - count;
    const payload = (at * count + value) * 2 + fixed;
    return fixed ? other.assign(index, payload) : other.remove(index, payload);
  }
}

class Inverse extends Constraint {
  readonly kind = 'inverse';
  declare readonly operands: readonly IntExpr[];

  evaluate(values: readonly number[]): boolean {
    const count = values.length / 2;
    return values.every((value, at) => at >= count || (value >= 0 && values[count + value] === at));
  }

  override post(space: Space): void {
    const views = viewsOf(space, this.operands);
    requireIndices(space, views, views.length / 2);
    for (const view of views) view.expand();
    space.add(new Channel(space.engine, views, 1));
  }

  override negation(): Constraint {
    const count = this.operands.length / 2;
    const ys = this.operands.slice(count);
    return and(this.operands.slice(0, count).map((x, at) => element(ys, x).eq(at))).not();
  }
}

/** Holds when the lists are permutations of their indices that undo each other: `xs[i] = j` just when `ys[j] = i`. */
export function inverse(xs: Iterable<IntLike>, ys: Iterable<IntLike>): Constraint {
  const left = checkInts(xs, 'The first list of inverse');
  const right = checkInts(ys, 'The second list of inverse');
  if (left.length !== right.length) {
    throw new PecosError(
      'argument',
      `The lists of inverse have ${left.length} and ${right.length} items. Give them the same length.`,
    );
  }
  if (left.length > Limit.Length) {
    throw new PecosError('limit', `inverse takes lists of at most ${Limit.Length} items. Split the problem.`);
  }
  return new Inverse([...left, ...right]);
}
