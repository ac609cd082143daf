import { firstAtLeast } from './arrays.js';
import type { Cell } from './fact.js';

/** The points and gaps of a pair that is too wide for a table, as sorted lists. */
export class SparsePoints {
  /** The values that have a point, and the even cell of each. */
  readonly values: number[] = [];
  readonly cells: Cell[] = [];
  /** The runs of values that the pair never had. */
  readonly gapStarts: number[] = [];
  readonly gapEnds: number[] = [];
  /** Whether the gaps are too long to be added up exactly. They then do not count as holes; `countValues` skips them. */
  isVast = false;

  /** The index of the gap that holds `value`, or -1. */
  gapAt(value: number): number {
    const gap = firstAtLeast(this.gapEnds, value);
    return gap < this.gapEnds.length && this.gapStarts[gap] <= value ? gap : -1;
  }

  /** The point of `value`, or 0. */
  pointAt(value: number): Cell {
    const index = firstAtLeast(this.values, value);
    return index < this.values.length && this.values[index] === value ? this.cells[index] : 0;
  }

  insert(value: number, point: Cell): void {
    const index = firstAtLeast(this.values, value);
    this.values.splice(index, 0, value);
    this.cells.splice(index, 0, point);
  }

  /** How many values from `from` to `to` lie outside the gaps. */
  countValues(from: number, to: number): number {
    const { gapStarts, gapEnds } = this;
    let count = 0;
    let start = from;
    for (let gap = firstAtLeast(gapEnds, from); gap < gapEnds.length && gapStarts[gap] <= to; gap++) {
      count += Math.max(0, gapStarts[gap] - start);
      start = gapEnds[gap] + 1;
    }
    return count + Math.max(0, to - start + 1);
  }

  /** How many values from `from` to `to` count as holes because they lie in gaps. */
  countGaps(from: number, to: number): number {
    if (this.isVast) return 0;
    const { gapStarts, gapEnds } = this;
    let count = 0;
    for (let gap = firstAtLeast(gapEnds, from); gap < gapEnds.length && gapStarts[gap] <= to; gap++) {
      count += Math.min(to, gapEnds[gap]) - Math.max(from, gapStarts[gap]) + 1;
    }
    return count;
  }
}
