import { type Cell, DEFAULT_REASON, Demon, type Engine, type Reason, type View } from '@pecos/core';
import { indices, resort } from './operands.js';

/** Follows links upwards to the first node that links downwards. */
function top(links: Int32Array, from: number): number {
  let node = from;
  while (links[node] > node) node = links[node];
  return node;
}

/** Links every node on the path from `from` to `end` straight to `to`. */
function relink(links: Int32Array, from: number, end: number, to: number): void {
  for (let node = from; node !== end; ) {
    const next = links[node];
    links[node] = to;
    node = next;
  }
}

/**
 * All-different at bounds strength, after López-Ortiz, Quimper, Tromp and van Beek, "A fast and simple algorithm for
 * bounds consistency of the alldifferent constraint" (2003). It raises lower bounds past Hall intervals, which hold as
 * many views as values, and does the same in the mirror image for upper bounds.
 *
 * A payload leads to three notes: the side, the view that was moved (or -1) and the end of the interval.
 */
export class BoundsDifferent extends Demon {
  private readonly sides: readonly (readonly View[])[];
  private readonly mins: Float64Array;
  /** Each upper bound, plus one. */
  private readonly ends: Float64Array;
  private readonly byMin: Int32Array;
  private readonly byEnd: Int32Array;
  private readonly minRanks: Int32Array;
  private readonly endRanks: Int32Array;
  /** The distinct bounds by rank; then the same with long gaps shortened, so that differences are exact. */
  private readonly bounds: Float64Array;
  private readonly marks: Float64Array;
  /** The values left between each rank and the one before. */
  private readonly room: Float64Array;
  private readonly full: Int32Array;
  private readonly hall: Int32Array;

  constructor(engine: Engine, views: readonly View[]) {
    super(engine, views, 2);
    const count = views.length;
    this.sides = [views, views.map((view) => view.negated())];
    this.mins = new Float64Array(count);
    this.ends = new Float64Array(count);
    this.byMin = indices(count).sort((a, b) => views[a].min() - views[b].min());
    this.byEnd = indices(count).sort((a, b) => views[a].max() - views[b].max());
    this.minRanks = new Int32Array(count);
    this.endRanks = new Int32Array(count);
    this.bounds = new Float64Array(2 * count + 2);
    this.marks = new Float64Array(2 * count + 2);
    this.room = new Float64Array(2 * count + 2);
    this.full = new Int32Array(2 * count + 2);
    this.hall = new Int32Array(2 * count + 2);
  }

  override attach(): void {
    for (const view of this.scope) view.watchBounds(this);
  }

  propagate(): boolean {
    const last = this.rank();
    this.engine.spend(last);
    return this.sweep(0, last) && this.sweep(1, last);
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const { state } = this.engine;
    const views = this.sides[state.noted(payload)];
    const moved = state.noted(payload + 1);
    const end = state.noted(payload + 2);
    const { mins } = this;
    const inside: number[] = [];
    for (let at = 0; at < views.length; at++) {
      mins[at] = why.min(views[at]);
      if (at !== moved && why.max(views[at]) < end) inside.push(at);
    }
    inside.sort((a, b) => mins[b] - mins[a]);
    // The shortest interval that is full and covers the moved bound, or that is overfull.
    const spare = moved < 0 ? 1 : 0;
    let count = moved < 0 ? 2 : Math.max(1, end - mins[moved]);
    while (mins[inside[count - 1]] < end - count + spare) count++;
    for (let at = 0; at < count; at++) {
      why.atLeast(views[inside[at]], end - count + spare);
      why.atMost(views[inside[at]], end - 1);
    }
    if (moved >= 0) why.atLeast(views[moved], end - count);
  }

  /** Ranks the bounds from one up, and returns the rank of the sentinel above them. */
  private rank(): number {
    const { scope, mins, ends, byMin, byEnd, bounds, marks } = this;
    const count = scope.length;
    for (let at = 0; at < count; at++) {
      mins[at] = scope[at].min();
      ends[at] = scope[at].max() + 1;
    }
    resort(byMin, mins);
    resort(byEnd, ends);
    let rank = 0;
    bounds[0] = Number.NEGATIVE_INFINITY;
    for (let low = 0, high = 0; high < count; ) {
      const isMin = low < count && mins[byMin[low]] <= ends[byEnd[high]];
      const bound = isMin ? mins[byMin[low]] : ends[byEnd[high]];
      if (bound !== bounds[rank]) {
        marks[rank + 1] = marks[rank] + Math.min(bound - bounds[rank], count + 1);
        bounds[++rank] = bound;
      }
      if (isMin) this.minRanks[byMin[low++]] = rank;
      else this.endRanks[byEnd[high++]] = rank;
    }
    marks[rank + 1] = marks[rank] + count + 1;
    return rank + 1;
  }

  /** Places the views by rising upper bound. On side one, rank `r` stands for rank `last - r`. */
  private sweep(side: number, last: number): boolean {
    const { marks, room, full, hall, minRanks, endRanks } = this;
    const views = this.sides[side];
    for (let rank = 1; rank <= last; rank++) {
      full[rank] = hall[rank] = rank - 1;
      room[rank] = side ? marks[last - rank + 1] - marks[last - rank] : marks[rank] - marks[rank - 1];
    }
    for (let at = 0; at < views.length; at++) {
      const index = side ? this.byMin[views.length - 1 - at] : this.byEnd[at];
      const from = side ? last - endRanks[index] : minRanks[index];
      const to = side ? last - minRanks[index] : endRanks[index];
      let free = top(full, from + 1);
      const start = full[free];
      if (--room[free] === 0) {
        full[free] = free + 1;
        free = top(full, free + 1);
        full[free] = start;
      }
      relink(full, from + 1, free, free);
      const beyond = side ? marks[last - to] - marks[last - free] : marks[free] - marks[to];
      if (room[free] < beyond) return this.engine.fail(this.note(side, -1, this.boundAt(side, to, last)));
      if (hall[from] > from) {
        const past = top(hall, hall[from]);
        const min = this.boundAt(side, past, last);
        if (!views[index].setMin(min, this.note(side, index, min))) return false;
        relink(hall, from, past, past);
      }
      if (room[free] === beyond) {
        relink(hall, hall[to], start - 1, to);
        hall[to] = start - 1;
      }
    }
    return true;
  }

  private boundAt(side: number, rank: number, last: number): number {
    return side ? 1 - this.bounds[last - rank] : this.bounds[rank];
  }

  private note(side: number, moved: number, end: number): number {
    const { state, explaining } = this.engine;
    if (!explaining) return DEFAULT_REASON;
    const first = state.note(side);
    state.note(moved);
    state.note(end);
    return first;
  }
}
