import { type Cell, Demon, type Engine, type Reason, type Slot, type View } from '@pecos/core';
import { indices } from './operands.js';
import { Owners } from './owners.js';

const enum Wide {
  /** A view is wide if it has more values than this, */
  Values = 1 << 14,
  /** or if as many holes in every view would be more than this. */
  Holes = 1 << 22,
}

/**
 * All-different at value strength: the value of a fixed view leaves the others. A wide view gets no holes, which
 * would cost memory without end; its bounds step over the values that are taken.
 *
 * A payload is twice the index of the fixed view, plus one for a step of a bound.
 */
export class ValueDifferent extends Demon {
  private readonly cells: Int32Array;
  private readonly offsets: Float64Array;
  private readonly wide: Uint8Array;
  private readonly taken: Owners | undefined;
  /** The views whose values have not been taken come first, and `openCount` counts them. */
  private readonly order: Int32Array;
  private readonly places: Int32Array;
  private readonly openCount: Slot;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly except: ReadonlySet<number> | undefined,
  ) {
    super(engine, views, 0);
    const most = Math.min(Wide.Values, Wide.Holes / views.length);
    this.cells = Int32Array.from(views, (view) => view.cell);
    this.offsets = Float64Array.from(views, (view) => view.offset);
    this.wide = Uint8Array.from(views, (view) => (view.size() > most ? 1 : 0));
    this.taken = this.wide.includes(1) ? new Owners(views) : undefined;
    this.order = indices(views.length);
    this.places = indices(views.length);
    this.openCount = engine.state.allocate(views.length);
    for (const [at, view] of views.entries()) if (!this.wide[at]) view.expand();
  }

  override attach(): void {
    for (const [at, view] of this.scope.entries()) {
      view.watchFixed(this, at * 2);
      if (this.wide[at]) view.watchBounds(this, at * 2 + 1);
    }
  }

  propagate(): boolean {
    return this.scope.every((view, at) => !view.isFixed() || this.take(at));
  }

  override notify(tag: number, _before: number, _after: number, cell: Cell): boolean {
    return tag & 1 ? this.stepOverTaken(tag >> 1, cell) : this.take(tag >> 1);
  }

  override explain(why: Reason, cell: Cell, value: number, payload: number): void {
    why.fixed(this.scope[payload >> 1]);
    if (payload & 1) why.add(cell, value - 1);
  }

  private take(index: number): boolean {
    const { engine, order, places, cells, offsets, taken } = this;
    const count = (engine.state.get(this.openCount) | 0) - 1;
    const place = places[index];
    if (place > count) return true;
    const value = engine.values[cells[index]] + offsets[index];
    if (this.except?.has(value)) return true;
    order[place] = order[count];
    places[order[place]] = place;
    order[count] = index;
    places[index] = count;
    engine.state.set(this.openCount, count);
    if (taken) return this.takeFromWide(taken, index, value, count);
    for (let at = 0; at < count; at++) {
      const other = order[at];
      if (!engine.remove(cells[other], value - offsets[other], index * 2)) return false;
    }
    return true;
  }

  private takeFromWide(taken: Owners, index: number, value: number, count: number): boolean {
    const owner = taken.of(value);
    if (owner >= 0 && owner !== index && this.places[owner] >= count && this.scope[owner].min() === value) {
      return this.scope[index].setMin(value + 1, owner * 2 + 1);
    }
    taken.give(index, value);
    for (let at = 0; at < count; at++) {
      const view = this.scope[this.order[at]];
      if (!this.wide[this.order[at]]) {
        if (!view.remove(value, index * 2)) return false;
      } else if (view.min() === value) {
        if (!view.setMin(value + 1, index * 2 + 1)) return false;
      } else if (view.max() === value && !view.setMax(value - 1, index * 2 + 1)) {
        return false;
      }
    }
    return true;
  }

  private stepOverTaken(index: number, cell: Cell): boolean {
    const { engine, scope } = this;
    const value = cell === this.cells[index] ? scope[index].min() : scope[index].max();
    const owner = (this.taken as Owners).of(value);
    // Owners are not restored on backtracking, so an entry counts only if its view still stands on the value.
    if (owner < 0 || owner === index || !scope[owner].isFixed() || scope[owner].min() !== value) return true;
    return engine.raise(cell, engine.values[cell] + 1, owner * 2 + 1);
  }
}
