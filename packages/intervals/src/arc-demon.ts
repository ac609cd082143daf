import { type Cell, Demon, type Fact, type Space, TRUE } from '@pecos/core';

/** The runs of each node in `starts`. */
export const enum Run {
  /** The arcs that leave the node and always apply. */
  Plain = 0,
  /** Those that leave it and apply under a guard. */
  Guarded = 1,
  /** Copies of the arcs that the node's cell guards. */
  Guarding = 2,
  /** Arcs that grow with a second cell, kept in `guardCells`. The source and that cell each have a copy. */
  Elastic = 3,
  Count = 4,
}

/**
 * One demon for all the binary constraints of one sort. Each cell is a node that holds its arcs side by side, so an
 * event costs one call and a tight loop, and no queue. The tag of a watch is a node; a payload is an arc, doubled,
 * plus one if the arc's guard was falsified.
 */
export abstract class ArcDemon extends Demon {
  /** The cell of each node. */
  protected readonly nodeCells: Cell[] = [];
  /** Where each run of each node starts among the arcs. */
  protected starts = new Int32Array(0);
  /** The node that each arc leaves. */
  protected sources = new Int32Array(0);
  /** The cell that each arc reaches. */
  protected targets = new Int32Array(0);
  protected weights = new Float64Array(0);
  protected guardCells = new Int32Array(0);
  protected guardValues = new Float64Array(0);
  protected readonly nodes = new Map<Cell, number>();
  /** Until the demon is attached: the run, source, target, weight, guard cell and guard value of each arc. */
  private added = new Float64Array(48);
  private addedLength = 0;

  constructor(space: Space, kind: string) {
    super(space.engine, [], 0);
    this.kind = kind;
    space.add(this, TRUE);
  }

  addArc(source: Cell, target: Cell, weight: number, guard: Fact): void {
    const node = this.nodeOf(source);
    if (this.engine.holds(guard)) {
      this.keep(node * Run.Count + Run.Plain, node, target, weight, 0, 0);
      return;
    }
    this.keep(node * Run.Count + Run.Guarded, node, target, weight, guard.cell, guard.value);
    this.keep(this.nodeOf(guard.cell) * Run.Count + Run.Guarding, node, target, weight, guard.cell, guard.value);
  }

  /** Adds an arc whose weight is `weight` plus the value of `length`. Its guard value is `NaN`. */
  addElasticArc(source: Cell, length: Cell, target: Cell, weight: number): void {
    const node = this.nodeOf(source);
    for (const holder of [node, this.nodeOf(length)]) {
      this.keep(holder * Run.Count + Run.Elastic, node, target, weight, length, Number.NaN);
    }
  }

  /** Sorts the arcs into their runs. */
  protected layOut(): void {
    const { added, addedLength } = this;
    const count = addedLength / 6;
    const starts = new Int32Array(this.nodeCells.length * Run.Count + 1);
    for (let at = 0; at < addedLength; at += 6) starts[added[at]]++;
    for (let run = 1; run < starts.length; run++) starts[run] += starts[run - 1];
    this.starts = starts;
    this.sources = new Int32Array(count);
    this.targets = new Int32Array(count);
    this.weights = new Float64Array(count);
    this.guardCells = new Int32Array(count);
    this.guardValues = new Float64Array(count);
    for (let at = addedLength - 6; at >= 0; at -= 6) {
      const arc = --starts[added[at]];
      this.sources[arc] = added[at + 1];
      this.targets[arc] = added[at + 2];
      this.weights[arc] = added[at + 3];
      this.guardCells[arc] = added[at + 4];
      this.guardValues[arc] = added[at + 5];
    }
    this.added = new Float64Array(48);
    this.addedLength = 0;
  }

  protected falsifyGuard(arc: number): boolean {
    return this.engine.raise(this.guardCells[arc] ^ 1, 1 - this.guardValues[arc], arc * 2 + 1);
  }

  private keep(run: number, source: number, target: Cell, weight: number, guardCell: Cell, guardValue: number): void {
    const at = this.addedLength;
    if (at === this.added.length) {
      const full = this.added;
      this.added = new Float64Array(at * 2);
      this.added.set(full);
    }
    const { added } = this;
    added[at] = run;
    added[at + 1] = source;
    added[at + 2] = target;
    added[at + 3] = weight;
    added[at + 4] = guardCell;
    added[at + 5] = guardValue;
    this.addedLength = at + 6;
  }

  private nodeOf(cell: Cell): number {
    let node = this.nodes.get(cell);
    if (node === undefined) {
      node = this.nodeCells.push(cell) - 1;
      this.nodes.set(cell, node);
    }
    return node;
  }
}
