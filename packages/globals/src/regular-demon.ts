import { type Cell, Demon, type Engine, type Reason, type Slot, type View } from '@pecos/core';

/** The integers of one edge of a {@link Layers} graph. */
export const enum Edge {
  From = 0,
  To = 1,
  Label = 2,
  Size = 3,
}

/** An automaton unrolled over a sequence. Every edge is on a path from node zero to the last layer. */
export interface Layers {
  /** The edges, layer after layer, laid out by `Edge`. */
  readonly edges: Int32Array;
  /** Where each layer starts in `edges`, and where the last one ends. */
  readonly edgeStarts: Int32Array;
  /** The value of each label. A label belongs to one layer, and they are in order within it. */
  readonly symbols: Float64Array;
  readonly labelStarts: Int32Array;
  readonly nodeCount: number;
}

const enum Symbols {
  /** Among symbols that span no more than this, the other values are holes, so a domain's size tells if it changed. */
  Narrow = 256,
}

/**
 * Keeps the edges that lie on a path through the layers, after Pesant, "A regular language membership constraint for
 * finite sequences of variables" (2004). A change is swept forwards, then backwards, for as long as layers lose edges.
 * Reasons are minimal cuts, after Gange, Stuckey and Szymanek, "MDD propagators with explanation" (2011).
 *
 * A payload is the label that was removed, plus one; zero is a failure.
 */
export class RegularDemon extends Demon {
  /** For each layer, where its live edges end; they come first. */
  private readonly ends: Slot;
  /** For each layer, how many labels had a live edge after the last run. */
  private readonly sizes: Slot;
  private readonly changed: Uint8Array;
  private readonly nodeMarks: Float64Array;
  private readonly labelMarks: Float64Array;
  private stamp = 0;
  /** The span of the layers whose views may have changed. */
  private low = 0;
  private high = 0;

  constructor(
    engine: Engine,
    views: readonly View[],
    private readonly layers: Layers,
  ) {
    super(engine, views, 2);
    this.ends = engine.state.allocate(0, views.length);
    this.sizes = engine.state.allocate(0, views.length);
    this.changed = new Uint8Array(views.length);
    this.nodeMarks = new Float64Array(layers.nodeCount);
    this.labelMarks = new Float64Array(layers.symbols.length);
    for (const [layer, view] of views.entries()) {
      engine.state.set(this.ends + layer, layers.edgeStarts[layer + 1]);
      view.expand();
    }
  }

  override attach(): void {
    for (const [layer, view] of this.scope.entries()) view.watchDomain(this, layer);
    this.low = 0;
    this.high = this.scope.length - 1;
  }

  override notify(layer: number): boolean {
    if (layer < this.low) this.low = layer;
    if (layer > this.high) this.high = layer;
    this.engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { engine, scope, changed, low, high } = this;
    this.low = scope.length;
    this.high = -1;
    let layer = low;
    for (let lost = false; layer < scope.length && (lost || layer <= high); layer++) {
      const narrowed = scope[layer].size() !== engine.state.get(this.sizes + layer);
      lost = (lost || narrowed) && this.sweepForwards(layer, lost);
      changed[layer] = lost ? 1 : 0;
      if (lost && engine.state.get(this.ends + layer) === this.layers.edgeStarts[layer]) return engine.fail(0);
    }
    for (let lost = false; --layer >= 0 && (lost || layer >= low); ) {
      const lostBefore = layer >= low && changed[layer] === 1;
      lost = (lost || lostBefore) && (this.sweepBackwards(layer, lost) || lostBefore);
      if (lost && !this.removeUnsupported(layer)) return false;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const { labelStarts } = this.layers;
    const last = this.scope.length - 1;
    let layer = 0;
    while (labelStarts[layer + 1] < payload) layer++;
    // The cause of a removal mostly lies close to it, so ever wider windows are tried.
    let reach = payload > 0 ? 1 : last;
    while (!this.cut(why, payload - 1, Math.max(0, layer - reach), Math.min(last, layer + reach))) reach *= 3;
  }

  /** Gives the removals that leave no path through a window of layers and the `assumed` label. Returns false if one is left. */
  private cut(why: Reason, assumed: number, first: number, last: number): boolean {
    const { scope, nodeMarks, labelMarks } = this;
    const { edges, edgeStarts, symbols, labelStarts } = this.layers;
    // A label is open or cut, and a node leads to the end or is reached from the start, never both.
    const open = ++this.stamp;
    const cut = ++this.stamp;
    for (let layer = last; layer >= first; layer--) {
      const isAssumed = assumed >= labelStarts[layer] && assumed < labelStarts[layer + 1];
      for (let label = labelStarts[layer]; label < labelStarts[layer + 1]; label++) {
        if (isAssumed) labelMarks[label] = label === assumed ? open : cut;
        else if (why.had(scope[layer], symbols[label])) labelMarks[label] = open;
      }
      for (let at = edgeStarts[layer]; at < edgeStarts[layer + 1]; at += Edge.Size) {
        const leads = layer === last || nodeMarks[edges[at + Edge.To]] === open;
        if (leads && labelMarks[edges[at + Edge.Label]] === open) nodeMarks[edges[at + Edge.From]] = open;
      }
    }
    const isWhole = last - first === scope.length - 1;
    for (let at = edgeStarts[first]; at < edgeStarts[first + 1]; at += Edge.Size) {
      if (!isWhole && nodeMarks[edges[at + Edge.From]] === open) return false;
      nodeMarks[edges[at + Edge.From]] = cut;
    }
    for (let layer = first; layer <= last; layer++) {
      for (let at = edgeStarts[layer]; at < edgeStarts[layer + 1]; at += Edge.Size) {
        const label = edges[at + Edge.Label];
        if (nodeMarks[edges[at + Edge.From]] !== cut || labelMarks[label] === cut) continue;
        if (layer < last && nodeMarks[edges[at + Edge.To]] !== open) continue;
        labelMarks[label] = cut;
        why.differs(scope[layer], symbols[label]);
      }
      for (let at = edgeStarts[layer]; at < edgeStarts[layer + 1]; at += Edge.Size) {
        const passes = nodeMarks[edges[at + Edge.From]] === cut && labelMarks[edges[at + Edge.Label]] !== cut;
        if (passes) nodeMarks[edges[at + Edge.To]] = cut;
      }
    }
    return true;
  }

  /** Drops the edges whose value is gone or, if `bySource`, whose source the last sweep did not reach. */
  private sweepForwards(layer: number, bySource: boolean): boolean {
    const { nodeMarks, labelMarks } = this;
    const { edges, edgeStarts, symbols, labelStarts } = this.layers;
    const view = this.scope[layer];
    const reached = this.stamp;
    const stamp = ++this.stamp;
    for (let label = labelStarts[layer]; label < labelStarts[layer + 1]; label++) {
      if (view.has(symbols[label])) labelMarks[label] = stamp;
    }
    const before = this.engine.state.get(this.ends + layer) | 0;
    let end = before;
    for (let at = end - Edge.Size, start = edgeStarts[layer]; at >= start; at -= Edge.Size) {
      if (labelMarks[edges[at + Edge.Label]] === stamp && (!bySource || nodeMarks[edges[at + Edge.From]] === reached)) {
        nodeMarks[edges[at + Edge.To]] = stamp;
      } else {
        end -= Edge.Size;
        swap(edges, at, end);
      }
    }
    if (end < before) this.engine.state.set(this.ends + layer, end);
    return end < before;
  }

  /** Marks the sources and labels of the live edges; if `byTarget`, drops those whose target the last sweep missed. */
  private sweepBackwards(layer: number, byTarget: boolean): boolean {
    const { nodeMarks, labelMarks } = this;
    const { edges, edgeStarts } = this.layers;
    const reached = this.stamp;
    const stamp = ++this.stamp;
    const before = this.engine.state.get(this.ends + layer) | 0;
    let end = before;
    for (let at = end - Edge.Size, start = edgeStarts[layer]; at >= start; at -= Edge.Size) {
      if (!byTarget || nodeMarks[edges[at + Edge.To]] === reached) {
        nodeMarks[edges[at + Edge.From]] = stamp;
        labelMarks[edges[at + Edge.Label]] = stamp;
      } else {
        end -= Edge.Size;
        swap(edges, at, end);
      }
    }
    if (end < before) this.engine.state.set(this.ends + layer, end);
    return end < before;
  }

  private removeUnsupported(layer: number): boolean {
    const { symbols, labelStarts } = this.layers;
    const first = labelStarts[layer];
    const end = labelStarts[layer + 1];
    let size = 0;
    for (let label = first; label < end; label++) {
      if (this.labelMarks[label] === this.stamp) size++;
      else if (!this.scope[layer].remove(symbols[label], label + 1)) return false;
    }
    if (symbols[end - 1] - symbols[first] <= Symbols.Narrow) this.engine.state.set(this.sizes + layer, size);
    return true;
  }
}

function swap(edges: Int32Array, a: number, b: number): void {
  for (let field = 0; field < Edge.Size; field++) {
    const kept = edges[a + field];
    edges[a + field] = edges[b + field];
    edges[b + field] = kept;
  }
}
