import { firstAtLeast, grown } from './arrays.js';
import type { Cell } from './fact.js';
import { Cause, Flag } from './layout.js';
import type { Reason } from './reason.js';
import { SparsePoints } from './sparse-points.js';
import type { State } from './state.js';
import type { Trail } from './trail.js';

const enum Table {
  /** Marks a value without a point. */
  None = 0,
  /** Marks a value that the pair never had. It is the constant pair's odd cell, so it reads as a false point. */
  Gap = 1,
  /** A pair this narrow gets a table at once; a wider one when it has a point for every `Density` values. */
  Narrow = 256,
  Density = 16,
  /** Values index the table directly, so they must be small integers. */
  Reach = 1 << 28,
  /** 2^32 over the golden ratio squared, which spreads neighbouring pairs evenly (Knuth's multiplicative hash). */
  Scatter = 0x61c88647,
}

/**
 * Points: the 0/1 pairs that stand for `x = v`, made on demand and kept in step with the bounds of `x`.
 * A hole in a domain is a false point, so `x = v` and `x ≠ v` are facts like any other.
 *
 * Methods take a cell and a value as that cell sees it: on an odd cell, `v` means `x = -v`.
 */
export class Points {
  /** The points of all dense pairs, one item per value. */
  private table = new Int32Array(256);
  private tableSize = 0;
  /**
   * Two integers per pair, at its two cells. An owner has the table index of value zero (or its index in `sparse`),
   * then the slot that counts the holes between its bounds. A point has its owner.
   */
  private links = new Int32Array(256);
  /** The value of each point, by pair. */
  private pointValues = new Float64Array(128);
  /** Points of sparse pairs that were looked up before, by a hash, so that a wide domain costs no more than a narrow. */
  private found = new Int32Array(256);
  private readonly sparse: SparsePoints[] = [];
  /** The pairs, halved, that have a point for each value. Many constraints may ask that of one pair. */
  readonly expanded = new Set<number>();

  constructor(
    private readonly trail: Trail,
    private readonly state: State,
    /** Without reasons, a point that only records a removal need not follow the bounds. */
    private readonly exposeAll: boolean,
  ) {}

  /** Declares the values that a new pair never takes. `ranges` lists the first and last value of each run it has. */
  setRanges(pair: Cell, ranges: readonly number[]): void {
    const points = this.makeSparse(pair);
    for (let at = 1; at + 1 < ranges.length; at += 2) {
      points.gapStarts.push(ranges[at] + 1);
      points.gapEnds.push(ranges[at + 1] - 1);
    }
    points.isVast = ranges[ranges.length - 1] - ranges[0] >= Number.MAX_SAFE_INTEGER;
    this.state.set(this.links[pair + 1], points.countGaps(ranges[0], ranges[ranges.length - 1]));
    this.densifyIfWorthwhile(pair, points, ranges.length / 2);
  }

  /** The point for a value within the root bounds, `Table.None` or `Table.Gap`. */
  find(cell: Cell, value: number): Cell {
    const flags = this.trail.flags[cell];
    const own = cell & 1 ? 0 - value : value;
    if (flags & Flag.Dense) return this.table[this.links[cell & ~1] + (own | 0)];
    return flags & Flag.Sparse ? this.findSparse(cell & ~1, own) : Table.None;
  }

  /** Whether a value between the bounds has been removed. */
  isHole(cell: Cell, value: number): boolean {
    const point = this.find(cell, value);
    return point !== Table.None && this.trail.values[point ^ 1] === 0;
  }

  /** How many values a pair has left. */
  size(cell: Cell): number {
    const { values, flags } = this.trail;
    const width = 1 - values[cell] - values[cell ^ 1];
    if (!(flags[cell] & (Flag.Dense | Flag.Sparse))) return width;
    const holes = this.state.get(this.links[cell | 1]);
    if (flags[cell] & Flag.Dense) return width - holes;
    const points = this.sparse[this.links[cell & ~1]];
    return (points.isVast ? points.countValues(values[cell & ~1], 0 - values[cell | 1]) : width) - holes;
  }

  /** The first value from `value` on that is no hole; past the upper bound if there is none. */
  firstFrom(cell: Cell, value: number): number {
    const max = 0 - this.trail.values[cell ^ 1];
    let next = value;
    while (next <= max && this.isHole(cell, next)) next = this.endOfHole(cell, next) + 1;
    return next;
  }

  /** Makes a point for a value that has none. It must lie between the bounds. */
  create(cell: Cell, value: number): Cell {
    const { trail } = this;
    const pair = cell & ~1;
    const own = cell & 1 ? 0 - value : value;
    const point = trail.newPair(0, 1);
    this.reserve(point);
    this.mark(point, this.exposeAll ? Flag.Point | Flag.Exposed : Flag.Point);
    this.links[point] = pair;
    this.pointValues[point >> 1] = own;
    if (trail.flags[pair] & Flag.Dense) {
      this.table[this.links[pair] + own] = point;
    } else {
      const points = trail.flags[pair] & Flag.Sparse ? this.sparse[this.links[pair]] : this.makeSparse(pair);
      points.insert(own, point);
      if (this.found.length < trail.values.length) this.found = new Int32Array(trail.values.length);
      this.densifyIfWorthwhile(pair, points, points.values.length);
    }
    return point;
  }

  /** Sets flags on both cells of a pair. */
  mark(pair: Cell, flags: number): void {
    this.trail.flags[pair] |= flags;
    this.trail.flags[pair ^ 1] |= flags;
  }

  ownerOf(point: Cell): Cell {
    return this.links[point & ~1];
  }

  valueOfPoint(point: Cell): number {
    return this.pointValues[point >> 1];
  }

  /** Brings the points of a pair in step after one of its bounds rose. */
  boundRose(cell: Cell, before: number, after: number): boolean {
    const { trail } = this;
    const passed =
      trail.flags[cell] & Flag.Dense
        ? this.passDense(cell, before | 0, after | 0)
        : this.passSparse(cell, before, after);
    if (passed < 0) return false;
    if (passed > 0) this.addHoles(cell, 0 - passed);
    const values = trail.values;
    if (values[cell] > after) return true;
    const point = this.find(cell, after);
    if (point === Table.None) return true;
    if (values[point ^ 1] === 0) return this.skipHoles(cell);
    if (after + values[cell ^ 1] < 0 || values[point] === 1 || !(trail.flags[point] & Flag.Exposed)) return true;
    return trail.push(point, 1, Cause.Met, 0);
  }

  /** Brings the bounds of its owner in step after a point became true. */
  assigned(point: Cell): boolean {
    const { trail } = this;
    const pair = this.links[point];
    const value = this.pointValues[point >> 1];
    if (trail.values[pair] < value && !trail.push(pair, value, Cause.Assigned, point)) return false;
    return trail.values[pair + 1] >= 0 - value || trail.push(pair + 1, 0 - value, Cause.Assigned, point);
  }

  /** Counts a new hole of `pair`, and moves a bound that stands on it. */
  removed(pair: Cell, value: number): boolean {
    const values = this.trail.values;
    this.addHoles(pair, 1);
    if (values[pair] === value) return this.skipHoles(pair);
    return values[pair + 1] + value !== 0 || this.skipHoles(pair + 1);
  }

  /** Gives the reason for a rise that was made here. */
  explain(why: Reason, cell: Cell, value: number, cause: number, payload: number): void {
    if (cause === Cause.Assigned) {
      why.add(payload, 1);
    } else if (cause === Cause.Skipped) {
      const from = why.past(cell);
      const inGap = this.find(cell, from) === Table.Gap;
      why.add(cell, inGap ? this.startOfGap(cell, from) : from);
      this.explainHoles(why, cell, from, value - 1);
    } else if (cause === Cause.Passed) {
      const own = this.valueOfPoint(cell);
      why.add(payload, payload & 1 ? 1 - own : own + 1);
    } else {
      why.add(this.ownerOf(cell), this.valueOfPoint(cell));
      why.add(this.ownerOf(cell) + 1, 0 - this.valueOfPoint(cell));
    }
  }

  /** Adds the removals from `from` to `to` that had happened at the reason's moment. */
  explainHoles(why: Reason, cell: Cell, from: number, to: number): void {
    const flags = this.trail.flags[cell];
    const low = cell & 1 ? 0 - to : from;
    const high = cell & 1 ? 0 - from : to;
    if (flags & Flag.Dense) {
      const zero = this.links[cell & ~1];
      for (let at = zero + low; at <= zero + high; at++) {
        const point = this.table[at];
        if (point > Table.Gap && why.past(point + 1) === 0) why.add(point + 1, 0);
      }
    } else if (flags & Flag.Sparse) {
      const { values, cells } = this.sparse[this.links[cell & ~1]];
      for (let at = firstAtLeast(values, low); at < values.length && values[at] <= high; at++) {
        if (why.past(cells[at] + 1) === 0) why.add(cells[at] + 1, 0);
      }
    }
  }

  private findSparse(pair: Cell, value: number): Cell {
    const { found } = this;
    const mask = found.length - 1;
    const at = ((Math.imul(pair >> 1, Table.Scatter) >> Math.clz32(mask)) + (value | 0)) & mask;
    const point = found[at];
    return this.links[point] === pair && this.pointValues[point >> 1] === value ? point : this.lookUp(pair, value, at);
  }

  private lookUp(pair: Cell, value: number, at: number): Cell {
    const points = this.sparse[this.links[pair]];
    if (points.gapAt(value) >= 0) return Table.Gap;
    const point = points.pointAt(value);
    if (point !== Table.None) this.found[at] = point;
    return point;
  }

  /** The last value of the gap at `value`, where that can be found in one step; otherwise `value`. */
  private endOfHole(cell: Cell, value: number): number {
    if (this.trail.flags[cell] & Flag.Dense) return value;
    const points = this.sparse[this.links[cell & ~1]];
    const gap = points.gapAt(cell & 1 ? 0 - value : value);
    if (gap < 0) return value;
    return cell & 1 ? 0 - points.gapStarts[gap] : points.gapEnds[gap];
  }

  private startOfGap(cell: Cell, value: number): number {
    let start = 0 - this.endOfHole(cell ^ 1, 0 - value);
    while (start > this.trail.roots[cell] && this.find(cell, start - 1) === Table.Gap) start--;
    return start;
  }

  /** Moves a bound that stands on a hole to the next value. */
  skipHoles(cell: Cell): boolean {
    return this.trail.push(cell, this.firstFrom(cell, this.trail.values[cell]), Cause.Skipped, 0);
  }

  private addHoles(cell: Cell, count: number): void {
    const slot = this.links[cell | 1];
    this.state.set(slot, this.state.get(slot) + count);
  }

  /** Falsifies the points that a bound passed. Returns how many were holes already, or -1 on failure. */
  private passDense(cell: Cell, before: number, after: number): number {
    const { table, trail } = this;
    const { values, flags } = trail;
    const step = cell & 1 ? -1 : 1;
    let at = this.links[cell & ~1] + (cell & 1 ? 0 - before : before);
    let holes = 0;
    for (let left = after - before; left > 0; left--, at += step) {
      const point = table[at];
      if (point === Table.None) continue;
      if (values[point ^ 1] === 0) holes++;
      else if (flags[point] & Flag.Exposed && !trail.push(point + 1, 0, Cause.Passed, cell)) return -1;
    }
    return holes;
  }

  private passSparse(cell: Cell, before: number, after: number): number {
    const { trail } = this;
    const points = this.sparse[this.links[cell & ~1]];
    const { values, cells } = points;
    const low = cell & 1 ? 1 - after : before;
    const high = cell & 1 ? 0 - before : after - 1;
    let holes = points.countGaps(low, high);
    for (let at = firstAtLeast(values, low); at < values.length && values[at] <= high; at++) {
      const point = cells[at];
      if (trail.values[point + 1] === 0) holes++;
      else if (trail.flags[point] & Flag.Exposed && !trail.push(point + 1, 0, Cause.Passed, cell)) return -1;
    }
    return holes;
  }

  private reserve(pair: Cell): void {
    if (pair < this.links.length) return;
    this.links = grown(this.links, pair + 2);
    this.pointValues = grown(this.pointValues, this.links.length / 2);
  }

  private makeSparse(pair: Cell): SparsePoints {
    const points = new SparsePoints();
    this.reserve(pair);
    this.mark(pair, Flag.Sparse);
    this.links[pair] = this.sparse.push(points) - 1;
    this.links[pair + 1] = this.state.allocate();
    return points;
  }

  private densifyIfWorthwhile(pair: Cell, points: SparsePoints, items: number): void {
    if (points.isVast) return;
    const { roots, flags } = this.trail;
    const min = roots[pair];
    const max = 0 - roots[pair + 1];
    const width = max - min + 1;
    if (width > Math.max(Table.Narrow, items * Table.Density) || min < -Table.Reach || max > Table.Reach) return;
    const zero = this.tableSize - min;
    this.tableSize += width;
    if (this.tableSize > this.table.length) this.table = grown(this.table, this.tableSize);
    points.values.forEach((value, at) => {
      if (value >= min && value <= max) this.table[zero + value] = points.cells[at];
    });
    points.gapStarts.forEach((start, gap) => {
      const end = Math.min(max, points.gapEnds[gap]);
      for (let value = Math.max(min, start); value <= end; value++) this.table[zero + value] = Table.Gap;
    });
    if (this.sparse.at(-1) === points) this.sparse.pop();
    this.links[pair] = zero;
    flags[pair] ^= Flag.Sparse | Flag.Dense;
    flags[pair + 1] ^= Flag.Sparse | Flag.Dense;
  }
}
