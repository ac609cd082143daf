import { grown } from './arrays.js';
import type { Cell } from './fact.js';

/** One watch takes 24 bytes, read through `numbers` and through `integers`. */
export const enum Watch {
  /** The value at which the watching cell makes the watched fact false. */
  Threshold = 0,
  /** The blocker is another fact of the clause; while it holds, the clause need not be opened. */
  BlockerValue = 1,
  Numbers = 3,
  BlockerCell = 4,
  /** The clause, complemented if the blocker is its only other fact. */
  Clause = 5,
  Integers = 6,
}

export const enum List {
  Start = 0,
  Count = 1,
  Capacity = 2,
  Size = 3,
}

const enum Buckets {
  Most = 256,
  WatchesEach = 4,
}

/**
 * The clauses that wait on each cell. A cell with many watches spreads them over several lists by threshold,
 * so that a small rise of a wide variable visits few of them.
 */
export class ClauseWatches {
  numbers = new Float64Array(64 * Watch.Numbers);
  integers = new Int32Array(this.numbers.buffer);
  private used = 0;
  /** Laid out by `List`. List zero is never used, so that zero can mean "none". */
  lists = new Int32Array(64 * List.Size);
  private listCount = 1;
  /** For each cell its first list and its last. */
  spans = new Int32Array(256);
  /** For each cell with several lists, the lowest threshold and the lists per unit above it. */
  private scales = new Float64Array(0);

  /** The list of `cell` for a threshold. It never decreases as the threshold grows. */
  listOf(cell: Cell, threshold: number): number {
    const first = this.spans[cell * 2];
    const last = this.spans[cell * 2 + 1];
    if (first === last) return first;
    const offset = (threshold - this.scales[cell * 2]) * this.scales[cell * 2 + 1];
    if (offset <= 0) return first;
    return offset >= last - first ? last : first + (offset | 0);
  }

  add(cell: Cell, threshold: number, blockerCell: Cell, blockerValue: number, clause: number): void {
    if (cell * 2 >= this.spans.length || this.spans[cell * 2] === 0) this.open(cell, 1);
    const list = this.listOf(cell, threshold) * List.Size;
    const lists = this.lists;
    const count = lists[list + List.Count];
    if (count === lists[list + List.Capacity]) this.enlarge(list, count * 2 + 2);
    const watch = lists[list + List.Start] + count;
    lists[list + List.Count] = count + 1;
    this.numbers[watch * Watch.Numbers + Watch.Threshold] = threshold;
    this.numbers[watch * Watch.Numbers + Watch.BlockerValue] = blockerValue;
    this.integers[watch * Watch.Integers + Watch.BlockerCell] = blockerCell;
    this.integers[watch * Watch.Integers + Watch.Clause] = clause;
  }

  /** Overwrites one watch with another. */
  copy(from: number, to: number): void {
    const { numbers, integers } = this;
    numbers[to * Watch.Numbers + Watch.Threshold] = numbers[from * Watch.Numbers + Watch.Threshold];
    numbers[to * Watch.Numbers + Watch.BlockerValue] = numbers[from * Watch.Numbers + Watch.BlockerValue];
    integers[to * Watch.Integers + Watch.BlockerCell] = integers[from * Watch.Integers + Watch.BlockerCell];
    integers[to * Watch.Integers + Watch.Clause] = integers[from * Watch.Integers + Watch.Clause];
  }

  /** Drops every watch, and shares out the lists for cells that expect `counts` watches within `ranges`. */
  reset(counts: Int32Array, ranges: Float64Array<ArrayBuffer>): void {
    this.lists.fill(0, 0, this.listCount * List.Size);
    this.listCount = 1;
    this.used = 0;
    this.scales = ranges;
    for (let cell = 0; cell < counts.length; cell++) {
      if (counts[cell] === 0) {
        // A cell that was watched before still has its flag, so it keeps a list to look at.
        if (cell * 2 < this.spans.length && this.spans[cell * 2] !== 0) this.open(cell, 1);
        continue;
      }
      const width = ranges[cell * 2 + 1] - ranges[cell * 2] + 1;
      const lists = Math.min(width, Buckets.Most, Math.ceil(counts[cell] / Buckets.WatchesEach));
      ranges[cell * 2 + 1] = lists / width;
      this.open(cell, lists);
      if (lists === 1) this.enlarge(this.spans[cell * 2] * List.Size, counts[cell] + 1);
    }
  }

  private open(cell: Cell, count: number): void {
    if (cell * 2 >= this.spans.length) this.spans = grown(this.spans, cell * 2 + 2);
    this.spans[cell * 2] = this.listCount;
    this.listCount += count;
    this.spans[cell * 2 + 1] = this.listCount - 1;
    if (this.listCount * List.Size > this.lists.length) this.lists = grown(this.lists, this.listCount * List.Size);
  }

  private enlarge(list: number, capacity: number): void {
    const start = this.used;
    this.used += capacity;
    if (this.used * Watch.Numbers > this.numbers.length) {
      this.numbers = grown(this.numbers, this.used * Watch.Numbers);
      this.integers = new Int32Array(this.numbers.buffer);
    }
    const from = this.lists[list + List.Start];
    for (let at = 0; at < this.lists[list + List.Count]; at++) this.copy(from + at, start + at);
    this.lists[list + List.Start] = start;
    this.lists[list + List.Capacity] = capacity;
  }
}
