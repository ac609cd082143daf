import { grown } from './arrays.js';
import type { Cell } from './fact.js';

/** Clauses and watches are 32-bit integers, which halves their memory traffic, until a bound needs more. */
export type Words = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

export const enum Watch {
  /** The blocker is another fact of the clause; while it holds, the clause need not be opened. */
  BlockerCell = 0,
  BlockerValue = 1,
  /** The value at which the watching cell makes the watched fact false. */
  Threshold = 2,
  /** The clause, complemented if the blocker is its only other fact. */
  Clause = 3,
  Size = 4,
}

/** Where a list starts and ends in `words`, and where its room ends. */
export const enum List {
  Start = 0,
  End = 1,
  Limit = 2,
  Size = 3,
}

const enum Buckets {
  Most = 256,
  WatchesEach = 4,
}

/**
 * The clauses that wait on each cell. A cell with many watches spreads them over several lists by threshold,
 * so that a small rise of a wide variable visits few of them. A list is named by its place in `lists`.
 */
export class ClauseWatches {
  /** Laid out by `Watch`. */
  words: Words = new Int32Array(64 * Watch.Size);
  private used = 0;
  /** Laid out by `List`. List zero is never used, so that zero can mean "none". */
  lists = new Int32Array(64 * List.Size);
  private listsUsed: number = List.Size;
  /** For each cell its first list and its last. */
  private spans = new Int32Array(256);
  /** For each cell with several lists, the lowest threshold and the lists per unit above it. */
  private scales = new Float64Array(0);

  /** Gives a cell a list, if it has none. */
  prepare(cell: Cell): void {
    if (cell * 2 >= this.spans.length || this.spans[cell * 2] === 0) this.open(cell, 1);
  }

  /** The list of a prepared cell for a threshold. It never decreases as the threshold grows. */
  listOf(cell: Cell, threshold: number): number {
    const first = this.spans[cell * 2];
    const last = this.spans[cell * 2 + 1];
    if (first === last) return first;
    const steps = (threshold - this.scales[cell * 2]) * this.scales[cell * 2 + 1];
    if (steps <= 0) return first;
    return steps * List.Size >= last - first ? last : first + (steps | 0) * List.Size;
  }

  /** Makes room for one more watch at the end of a list, and returns its place. It may replace `words`. */
  append(list: number): number {
    const lists = this.lists;
    if (lists[list + List.End] === lists[list + List.Limit]) {
      this.enlarge(list, 2 * (lists[list + List.End] - lists[list + List.Start] + Watch.Size));
    }
    const watch = lists[list + List.End];
    lists[list + List.End] = watch + Watch.Size;
    return watch;
  }

  /** Drops every watch, and shares out the lists for cells that expect `counts` watches within `ranges`. */
  reset(counts: Int32Array, ranges: Float64Array<ArrayBuffer>): void {
    this.lists.fill(0, 0, this.listsUsed);
    this.listsUsed = List.Size;
    this.used = 0;
    this.scales = ranges;
    for (let cell = 0; cell < counts.length && cell * 2 < this.spans.length; cell++) {
      if (this.spans[cell * 2] === 0) continue;
      const width = ranges[cell * 2 + 1] - ranges[cell * 2] + 1;
      const lists = Math.max(1, Math.min(width, Buckets.Most, Math.ceil(counts[cell] / Buckets.WatchesEach)));
      ranges[cell * 2 + 1] = lists / width;
      this.open(cell, lists);
      if (lists === 1) this.enlarge(this.spans[cell * 2], counts[cell] * Watch.Size);
    }
  }

  private open(cell: Cell, count: number): void {
    if (cell * 2 >= this.spans.length) this.spans = grown(this.spans, cell * 2 + 2);
    this.spans[cell * 2] = this.listsUsed;
    this.listsUsed += count * List.Size;
    this.spans[cell * 2 + 1] = this.listsUsed - List.Size;
    if (this.listsUsed > this.lists.length) this.lists = grown(this.lists, this.listsUsed);
  }

  private enlarge(list: number, room: number): void {
    const { lists } = this;
    let to = this.used;
    this.used += room;
    if (this.used > this.words.length) this.words = grown(this.words, this.used);
    const { words } = this;
    const start = lists[list + List.Start];
    lists[list + List.Start] = to;
    lists[list + List.Limit] = this.used;
    for (let from = start; from < lists[list + List.End]; ) words[to++] = words[from++];
    lists[list + List.End] = to;
  }
}
