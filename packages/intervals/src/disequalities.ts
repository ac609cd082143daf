import { type Cell, type Fact, type Reason, type Space, View } from '@pecos/core';
import { ArcDemon, Run } from './arc-demon.js';

/** Every `guard → x ≠ y + k` of a model, domain consistent. An arc says `target ≠ source + weight` of two cells. */
class Disequalities extends ArcDemon {
  private views: View[] = [];

  override attach(): void {
    this.layOut();
    const { engine, starts } = this;
    this.views = this.nodeCells.map((cell) => new View(engine, cell));
    for (const [node, view] of this.views.entries()) {
      const guarding = starts[node * Run.Count + Run.Guarding];
      if (starts[node * Run.Count + Run.Plain] < guarding) {
        view.expand();
        view.watchFixed(this, node * 2);
      }
      if (guarding < starts[(node + 1) * Run.Count]) view.watchMin(this, node * 2 + 1);
    }
  }

  propagate(): boolean {
    return this.views.every((view, node) => !view.isFixed() || this.sourceFixed(node));
  }

  override notify(tag: number): boolean {
    return tag & 1 ? this.guardRose(tag >> 1) : this.sourceFixed(tag >> 1);
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const arc = payload >> 1;
    why.fixed(this.views[this.sources[arc]]);
    if (payload & 1) why.fixed(new View(this.engine, this.targets[arc]));
    else why.add(this.guardCells[arc], this.guardValues[arc]);
  }

  private sourceFixed(node: number): boolean {
    const { engine, starts, targets, weights, guardCells, guardValues } = this;
    const value = engine.values[this.nodeCells[node]];
    let arc = starts[node * Run.Count + Run.Plain];
    for (const end = starts[node * Run.Count + Run.Guarded]; arc < end; arc++) {
      if (!engine.remove(targets[arc], value + weights[arc], arc * 2)) return false;
    }
    for (const end = starts[node * Run.Count + Run.Guarding]; arc < end; arc++) {
      const { values } = engine;
      const target = targets[arc];
      const banned = value + weights[arc];
      if (values[guardCells[arc]] >= guardValues[arc]) {
        if (!engine.remove(target, banned, arc * 2)) return false;
      } else if (values[target] === banned && values[target ^ 1] + banned === 0) {
        this.falsifyGuard(arc);
      }
    }
    return true;
  }

  private guardRose(node: number): boolean {
    const { engine, starts } = this;
    const end = starts[(node + 1) * Run.Count];
    for (let arc = starts[node * Run.Count + Run.Guarding]; arc < end; arc++) {
      const { values } = engine;
      const source = this.nodeCells[this.sources[arc]];
      if (values[source] + values[source ^ 1] < 0 || values[this.guardCells[arc]] < this.guardValues[arc]) continue;
      if (!engine.remove(this.targets[arc], values[source] + this.weights[arc], arc * 2)) return false;
    }
    return true;
  }
}

const newDisequalities = (space: Space): Disequalities => new Disequalities(space, 'disequality');

/** Posts `guard → x ≠ y` on two views. */
export function postDisequality(space: Space, x: View, y: View, guard: Fact = space.guard): void {
  if (x.max() < y.min() || y.max() < x.min() || space.engine.excludes(guard)) return;
  if (x.isFixed() || y.isFixed()) {
    space.require((x.isFixed() ? y.equals(x.min()) : x.equals(y.min())).not(), guard);
  } else if (x.cell === y.cell) {
    if (x.offset === y.offset) space.clause([], guard);
  } else if (x.cell === (y.cell ^ 1)) {
    if ((y.offset - x.offset) % 2 === 0) space.require(x.equals(x.offset + (y.offset - x.offset) / 2).not(), guard);
  } else {
    const disequalities = space.shared(newDisequalities);
    disequalities.addArc(x.cell, y.cell, x.offset - y.offset, guard);
    disequalities.addArc(y.cell, x.cell, y.offset - x.offset, guard);
  }
}
