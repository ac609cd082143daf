import type { Cell, Fact, Reason, Space, View } from '@pecos/core';
import { ArcDemon, Run } from './arc-demon.js';

const enum Cycles {
  /** A look for a cycle is made after this many rises, plus `Spacing` for each step of the previous look. */
  Interval = 64,
  Spacing = 16,
}

/**
 * Every `guard → x ≤ y + k` of a model, bounds consistent. An arc says `target ≥ source + weight` of two cells.
 * Events arrive in trail order, which makes this the Bellman-Ford algorithm; a cycle among the arcs that last raised
 * each cell is a positive one, and fails at once instead of creeping to the horizon.
 */
class Differences extends ArcDemon {
  private risesBeforeLook: number = Cycles.Interval;

  override attach(): void {
    this.layOut();
    for (const [node, cell] of this.nodeCells.entries()) this.engine.watch(cell, this, node);
  }

  /** Runs once. In topological order, one pass settles a chain that events alone would take quadratic time over. */
  propagate(): boolean {
    return this.topologicalOrder().every((node) => this.relax(node));
  }

  override notify(node: number, _before: number, after: number, cell: Cell): boolean {
    // A later event is on its way for a cell that has risen again.
    return this.engine.values[cell] > after || this.relax(node);
  }

  override explain(why: Reason, _cell: Cell, value: number, payload: number): void {
    const arc = payload >> 1;
    const source = this.nodeCells[this.sources[arc]];
    if (payload & 1) {
      const ceiling = why.past(this.targets[arc] ^ 1);
      why.add(source, 1 - ceiling - this.weights[arc]);
      why.add(this.targets[arc] ^ 1, ceiling);
    } else {
      why.add(source, value - this.explainWeight(why, arc));
    }
  }

  /** Adds the fact that gave an arc its weight, and returns that weight. */
  private explainWeight(why: Reason, arc: number): number {
    const cell = this.guardCells[arc];
    const isElastic = Number.isNaN(this.guardValues[arc]);
    const value = isElastic ? why.past(cell) : this.guardValues[arc];
    why.add(cell, value);
    return isElastic ? this.weights[arc] + value : this.weights[arc];
  }

  private relax(node: number): boolean {
    const { engine, starts, targets, weights, guardCells, guardValues } = this;
    const { values } = engine;
    const value = values[this.nodeCells[node]];
    const entries = engine.entryCount;
    let arc = starts[node * Run.Count + Run.Plain];
    for (const end = starts[node * Run.Count + Run.Guarded]; arc < end; arc++) {
      if (!engine.raise(targets[arc], value + weights[arc], arc * 2)) return false;
    }
    for (const end = starts[node * Run.Count + Run.Guarding]; arc < end; arc++) {
      const target = targets[arc];
      const least = value + weights[arc];
      if (least <= values[target]) continue;
      if (values[guardCells[arc]] >= guardValues[arc]) {
        if (!engine.raise(target, least, arc * 2)) return false;
      } else if (least + values[target ^ 1] > 0) {
        this.falsifyGuard(arc);
      }
    }
    for (const end = starts[node * Run.Count + Run.Elastic]; arc < end; arc++) {
      if (value < guardValues[arc]) continue;
      const least = values[this.nodeCells[this.sources[arc]]] + weights[arc];
      if (!engine.raise(targets[arc], least, arc * 2)) return false;
    }
    for (const end = starts[(node + 1) * Run.Count]; arc < end; arc++) {
      const least = values[this.nodeCells[this.sources[arc]]] + values[guardCells[arc]] + weights[arc];
      if (!engine.raise(targets[arc], least, arc * 2)) return false;
    }
    this.risesBeforeLook -= engine.entryCount - entries;
    return this.risesBeforeLook > 0 || this.lookForCycle(node);
  }

  /**
   * The source of the arc that last raised a cell, or -1; with `why`, the arc is explained too. It may be an arc of
   * another demon of this class, as constraints that are compiled later, such as assumptions, get their own.
   */
  private sourceOf(cell: Cell, why?: Reason): Cell {
    const { engine } = this;
    const entry = engine.entryOf(cell, engine.values[cell]);
    const owner = entry < 0 ? undefined : engine.demonOf(entry);
    if (!(owner instanceof Differences) || engine.payloadOf(entry) & 1) return -1;
    const arc = engine.payloadOf(entry) >> 1;
    if (why) owner.explainWeight(why, arc);
    return owner.nodeCells[owner.sources[arc]];
  }

  /** Walks back from a node, and moves a mark to where it stands after each power of two steps (Brent, 1980). */
  private lookForCycle(from: number): boolean {
    this.risesBeforeLook = Cycles.Interval;
    let mark = this.nodeCells[from];
    let cell = this.sourceOf(mark);
    for (let steps = 1; cell !== mark; steps++) {
      if (cell < 0) return true;
      this.risesBeforeLook += Cycles.Spacing;
      if ((steps & (steps - 1)) === 0) mark = cell;
      cell = this.sourceOf(cell);
    }
    const why = this.engine.because();
    do cell = this.sourceOf(cell, why);
    while (cell !== mark);
    return this.engine.fail(why.save());
  }

  /** The nodes in reverse postorder of the plain arcs, found without recursion. */
  private topologicalOrder(): number[] {
    const { starts, targets } = this;
    const cursors = new Int32Array(this.nodeCells.length).fill(-1);
    const finished: number[] = [];
    const path: number[] = [];
    const enter = (node: number | undefined): void => {
      if (node === undefined || cursors[node] >= 0) return;
      cursors[node] = starts[node * Run.Count + Run.Plain];
      path.push(node);
    };
    for (let root = 0; root < cursors.length; root++) {
      for (enter(root); path.length > 0; ) {
        const node = path[path.length - 1];
        if (cursors[node] < starts[node * Run.Count + Run.Guarded]) enter(this.nodes.get(targets[cursors[node]++]));
        else finished.push(path.pop() as number);
      }
    }
    return finished.reverse();
  }
}

const newDifferences = (space: Space): Differences => new Differences(space, 'difference');

/** Posts `guard → x ≤ y` on two views. */
export function postDifference(space: Space, x: View, y: View, guard: Fact = space.guard): void {
  if (x.isFixed() || y.isFixed()) {
    space.require(x.isFixed() ? y.atLeast(x.min()) : x.atMost(y.min()), guard);
  } else if (x.cell === y.cell) {
    if (x.offset > y.offset) space.clause([], guard);
  } else if (x.cell === (y.cell ^ 1)) {
    space.require(x.atMost(x.offset + Math.floor((y.offset - x.offset) / 2)), guard);
  } else if (x.max() > y.min() && !space.engine.excludes(guard)) {
    const differences = space.shared(newDifferences);
    differences.addArc(x.cell, y.cell, x.offset - y.offset, guard);
    differences.addArc(y.cell ^ 1, x.cell ^ 1, x.offset - y.offset, guard);
  }
}

/**
 * Posts `x + gap ≤ y` on three views within ±2^51, whatever the present guard. It counts as a difference of `x` and
 * `y`, so a positive cycle through it fails at once.
 */
export function postGap(space: Space, x: View, gap: View, y: View): void {
  const differences = space.shared(newDifferences);
  const weight = x.offset - y.offset + gap.offset;
  differences.addElasticArc(x.cell, gap.cell, y.cell, weight);
  differences.addElasticArc(y.cell ^ 1, gap.cell, x.cell ^ 1, weight);
  differences.addElasticArc(x.cell, y.cell ^ 1, gap.cell ^ 1, weight);
}
