import { grown } from './arrays.js';
import { ClauseWatches, List, Watch } from './clause-watches.js';
import type { Cell } from './fact.js';
import { Cause, Entry, Flag } from './layout.js';
import type { Reason } from './reason.js';
import type { Trail } from './trail.js';

/** A clause is a header of two places and then its facts, in the parallel arrays `cells` and `bounds`. */
const enum Header {
  /** In `cells`. */
  Length = 0,
  Rank = 1,
  /** In `bounds`. */
  Activity = 0,
  /** In `bounds`: where the last search for a new watch stopped, and the new position during `sweep`. */
  Cursor = 1,
  Size = 2,
}

/**
 * The store of clauses: lists of facts of which one must hold, propagated with two watches each
 * (Moskewicz et al., Chaff, 2001). A clause is named by its position, which only `sweep` changes.
 */
export class Clauses {
  private cells = new Int32Array(256);
  private bounds = new Float64Array(256);
  private used = 0;
  private usedAtSweep = 64;
  private readonly watches = new ClauseWatches();

  /** @internal */
  constructor(private readonly trail: Trail) {}

  /**
   * Adds a clause of `length` facts, at least two, each on a different cell. The first two are watched: they must
   * be open, or the last to have become false. Rank zero is for clauses that are never dropped.
   */
  add(cells: ArrayLike<Cell>, bounds: ArrayLike<number>, length: number, rank = 0): number {
    const clause = this.used;
    this.used += Header.Size + length;
    if (this.used > this.cells.length) {
      this.cells = grown(this.cells, this.used);
      this.bounds = grown(this.bounds, this.used);
    }
    this.cells[clause + Header.Length] = length;
    this.cells[clause + Header.Rank] = rank;
    this.bounds[clause + Header.Activity] = 0;
    this.bounds[clause + Header.Cursor] = 2;
    for (let at = 0; at < length; at++) {
      this.cells[clause + Header.Size + at] = cells[at];
      this.bounds[clause + Header.Size + at] = bounds[at];
    }
    this.watch(clause);
    return clause;
  }

  /** Makes the first fact of a clause hold, given that all its others are false. */
  fire(clause: number): boolean {
    const cell = this.cells[clause + Header.Size];
    const bound = this.bounds[clause + Header.Size];
    return this.trail.values[cell] >= bound || this.trail.push(cell, bound, Cause.Clause, clause);
  }

  /** The clause that raised a trail entry, or -1. The position just past the trail stands for the conflict. */
  behind(entry: number): number {
    const { trail } = this;
    if (entry === trail.entryCount) return trail.conflictCause === Cause.Clause ? trail.conflictPayload : -1;
    const at = entry * Entry.Size;
    return trail.entries[at + Entry.Cause] === Cause.Clause ? trail.entries[at + Entry.Payload] : -1;
  }

  /** How poor a learned clause is thought to be, from one up; zero if it is permanent. */
  rankOf(clause: number): number {
    return this.cells[clause + Header.Rank];
  }

  /** Changes the rank of a clause. */
  setRank(clause: number, rank: number): void {
    this.cells[clause + Header.Rank] = rank;
  }

  /** A number kept with each clause for whoever decides which to drop. */
  activityOf(clause: number): number {
    return this.bounds[clause + Header.Activity];
  }

  /** Changes the activity of a clause. */
  setActivity(clause: number, activity: number): void {
    this.bounds[clause + Header.Activity] = activity;
  }

  /** The number of facts in a clause. */
  lengthOf(clause: number): number {
    return this.cells[clause + Header.Length];
  }

  /** The clauses whose rank is not zero. */
  learned(): number[] {
    const learned: number[] = [];
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      if (this.rankOf(clause) !== 0) learned.push(clause);
    }
    return learned;
  }

  /** Drops the given clauses, except those behind a trail entry, and any that hold at the root; then compacts. */
  sweep(unwanted: readonly number[]): void {
    const { cells, bounds, trail } = this;
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      bounds[clause + Header.Cursor] = this.holdsAtRoot(clause) ? -1 : 0;
    }
    for (const clause of unwanted) bounds[clause + Header.Cursor] = -1;
    for (let entry = 0; entry < trail.entryCount; entry++) {
      if (this.behind(entry) >= 0) bounds[this.behind(entry) + Header.Cursor] = 0;
    }
    let kept = 0;
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      if (bounds[clause + Header.Cursor] < 0) continue;
      bounds[clause + Header.Cursor] = kept;
      kept += this.after(clause) - clause;
    }
    for (let entry = 0; entry < trail.entryCount; entry++) {
      const clause = this.behind(entry);
      if (clause >= 0) trail.entries[entry * Entry.Size + Entry.Payload] = bounds[clause + Header.Cursor];
    }
    for (let clause = 0, end = 0; clause < this.used; clause = end) {
      end = this.after(clause);
      const target = bounds[clause + Header.Cursor];
      bounds[clause + Header.Cursor] = 2;
      if (target < 0 || target === clause) continue;
      cells.copyWithin(target, clause, end);
      bounds.copyWithin(target, clause, end);
    }
    this.used = kept;
    this.usedAtSweep = Math.max(kept, 64);
    this.rewatch();
  }

  /** @internal Lays the watches out afresh once the store has outgrown their layout. */
  tidy(): void {
    if (this.used > 2 * this.usedAtSweep) this.sweep([]);
  }

  /** @internal Visits the clauses that the rise of `cell` may have left with one fact. */
  rose(cell: Cell, before: number, after: number): boolean {
    const { watches } = this;
    const last = watches.listOf(cell, after);
    for (let list = watches.listOf(cell, before + 1); list <= last; list++) {
      if (watches.lists[list * List.Size + List.Count] > 0 && !this.visit(list, cell, before, after)) return false;
    }
    return true;
  }

  /** @internal */
  explain(why: Reason, clause: number, raised: Cell): void {
    const { cells, bounds } = this;
    for (let at = clause + Header.Size, end = this.after(clause); at < end; at++) {
      if (cells[at] !== raised) why.add(cells[at] ^ 1, 1 - bounds[at]);
    }
  }

  private visit(list: number, cell: Cell, before: number, after: number): boolean {
    const { trail, watches, cells, bounds } = this;
    const values = trail.values;
    let { numbers, integers } = watches;
    const start = watches.lists[list * List.Size + List.Start];
    let end = start + watches.lists[list * List.Size + List.Count];
    let ok = true;
    for (let watch = start; watch < end && ok; watch++) {
      const blockerCell = integers[watch * Watch.Integers + Watch.BlockerCell];
      const blockerValue = numbers[watch * Watch.Numbers + Watch.BlockerValue];
      if (values[blockerCell] >= blockerValue) continue;
      const threshold = numbers[watch * Watch.Numbers + Watch.Threshold];
      if (threshold > after || threshold <= before) continue;
      const clause = integers[watch * Watch.Integers + Watch.Clause];
      if (clause < 0) {
        ok = trail.push(blockerCell, blockerValue, Cause.Clause, ~clause);
        continue;
      }
      const first = clause + Header.Size;
      const falsified = cells[first] === (cell ^ 1) ? first : first + 1;
      const other = first + first + 1 - falsified;
      const otherCell = cells[other];
      const otherBound = bounds[other];
      const satisfied = values[otherCell] >= otherBound;
      const open = satisfied ? -1 : this.findOpen(clause);
      if (open < 0) {
        integers[watch * Watch.Integers + Watch.BlockerCell] = otherCell;
        numbers[watch * Watch.Numbers + Watch.BlockerValue] = otherBound;
        if (!satisfied) ok = trail.push(otherCell, otherBound, Cause.Clause, clause);
        continue;
      }
      const openCell = cells[open];
      const openBound = bounds[open];
      cells[open] = cell ^ 1;
      bounds[open] = bounds[falsified];
      cells[falsified] = openCell;
      bounds[falsified] = openBound;
      trail.flags[openCell ^ 1] |= Flag.Clauses;
      watches.add(openCell ^ 1, 1 - openBound, otherCell, otherBound, clause);
      watches.copy(--end, watch--);
      numbers = watches.numbers;
      integers = watches.integers;
    }
    watches.lists[list * List.Size + List.Count] = end - start;
    return ok;
  }

  /** The place of an unwatched fact that can still hold, or -1. The search is circular (Gent, 2013). */
  private findOpen(clause: number): number {
    const { cells, bounds } = this;
    const values = this.trail.values;
    const first = clause + Header.Size;
    const length = cells[clause + Header.Length];
    let index = bounds[clause + Header.Cursor] | 0;
    for (let left = length - 2; left > 0; left--) {
      if (values[cells[first + index] ^ 1] + bounds[first + index] <= 0) {
        bounds[clause + Header.Cursor] = index;
        return first + index;
      }
      if (++index === length) index = 2;
    }
    return -1;
  }

  private after(clause: number): number {
    return clause + Header.Size + this.cells[clause + Header.Length];
  }

  private holdsAtRoot(clause: number): boolean {
    for (let at = clause + Header.Size, end = this.after(clause); at < end; at++) {
      if (this.trail.roots[this.cells[at]] >= this.bounds[at]) return true;
    }
    return false;
  }

  private watch(clause: number): void {
    const { cells, bounds, watches } = this;
    const first = clause + Header.Size;
    const name = cells[clause + Header.Length] === 2 ? ~clause : clause;
    this.trail.flags[cells[first] ^ 1] |= Flag.Clauses;
    this.trail.flags[cells[first + 1] ^ 1] |= Flag.Clauses;
    watches.add(cells[first] ^ 1, 1 - bounds[first], cells[first + 1], bounds[first + 1], name);
    watches.add(cells[first + 1] ^ 1, 1 - bounds[first + 1], cells[first], bounds[first], name);
  }

  private rewatch(): void {
    const counts = new Int32Array(this.trail.cellCount);
    const ranges = new Float64Array(this.trail.cellCount * 2);
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      for (let at = clause + Header.Size; at < clause + Header.Size + 2; at++) {
        const cell = this.cells[at] ^ 1;
        const threshold = 1 - this.bounds[at];
        const fresh = counts[cell]++ === 0;
        if (fresh || threshold < ranges[cell * 2]) ranges[cell * 2] = threshold;
        if (fresh || threshold > ranges[cell * 2 + 1]) ranges[cell * 2 + 1] = threshold;
      }
    }
    this.watches.reset(counts, ranges);
    for (let clause = 0; clause < this.used; clause = this.after(clause)) this.watch(clause);
  }
}
