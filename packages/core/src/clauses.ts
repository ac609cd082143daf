import { grown, loosen } from './arrays.js';
import { ClauseWatches, List, Watch, type Words } from './clause-watches.js';
import type { Cell } from './fact.js';
import { Cause, Entry, Flag } from './layout.js';
import type { Reason } from './reason.js';
import type { Trail } from './trail.js';

/** A clause is this header and then a cell and a bound for each fact. Places count from the start of the clause. */
const enum Clause {
  Rank = 0,
  Stamp = 1,
  End = 2,
  /** Where the last search for a new watch stopped; during `sweep`, the clause's new position. */
  Cursor = 3,
  First = 4,
  Second = 6,
  Third = 8,
}

const enum Word {
  /** A bound within this, and its negation, fit in 32 bits. */
  Reach = 0x7ffffff0,
}

/**
 * The store of clauses: lists of facts of which one must hold, propagated with two watches each
 * (Moskewicz et al., Chaff, 2001). A clause is named by its position, which only `sweep` changes.
 */
export class Clauses {
  /** How many watches have been looked at: a measure of what the clauses have cost. */
  visits = 0;
  private words: Words = new Int32Array(256);
  private used = 0;
  private usedAtSweep = 64;
  private readonly watches = new ClauseWatches();
  private due = new Int32Array(64);

  /** @internal */
  constructor(private readonly trail: Trail) {
    loosen(this, this.watches);
  }

  /**
   * Adds a clause of `length` facts, at least two, each on a different cell. The first two are watched: they must
   * be open, or the last to have become false. `rank` is from one up for a learned clause, and zero for one that stays.
   */
  add(cells: ArrayLike<Cell>, bounds: ArrayLike<number>, length: number, rank = 0): number {
    const clause = this.used;
    this.used += Clause.First + 2 * length;
    if (this.used > this.words.length) this.words = grown(this.words, this.used);
    for (let at = 0; at < length; at++) {
      const cell = cells[at];
      if (Math.abs(bounds[at]) > Word.Reach) this.widen();
      this.words[clause + Clause.First + 2 * at] = cell;
      this.words[clause + Clause.First + 2 * at + 1] = bounds[at];
      if (this.trail.flags[cell ^ 1] & Flag.Clauses) continue;
      this.trail.flags[cell ^ 1] |= Flag.Clauses;
      this.watches.prepare(cell ^ 1);
    }
    const { words } = this;
    words[clause + Clause.Rank] = rank;
    words[clause + Clause.Stamp] = 0;
    words[clause + Clause.End] = this.used - clause;
    words[clause + Clause.Cursor] = Clause.Third;
    this.watch(clause);
    return clause;
  }

  /** Makes the first fact of a clause hold, given that all its others are false. */
  fire(clause: number): boolean {
    const cell = this.words[clause + Clause.First];
    const bound = this.words[clause + Clause.First + 1];
    return this.trail.values[cell] >= bound || this.trail.push(cell, bound, Cause.Clause, clause);
  }

  /** The clause that raised a trail entry, or -1. The position just past the trail stands for the conflict. */
  behind(entry: number): number {
    const { trail } = this;
    if (entry === trail.entryCount) return trail.conflictCause === Cause.Clause ? trail.conflictPayload : -1;
    const at = entry * Entry.Size;
    return trail.entries[at + Entry.Cause] === Cause.Clause ? trail.entries[at + Entry.Payload] : -1;
  }

  /** The rank that a clause was added with. */
  rankOf(clause: number): number {
    return this.words[clause + Clause.Rank];
  }

  /** A 32-bit integer kept with each clause for whoever decides which to drop. */
  stampOf(clause: number): number {
    return this.words[clause + Clause.Stamp];
  }

  /** Changes the stamp of a clause. */
  setStamp(clause: number, stamp: number): void {
    this.words[clause + Clause.Stamp] = stamp;
  }

  /** The number of facts in a clause. */
  lengthOf(clause: number): number {
    return (this.words[clause + Clause.End] - Clause.First) >> 1;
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
    const { words, trail } = this;
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      words[clause + Clause.Cursor] = this.holdsAtRoot(clause) ? -1 : 0;
    }
    for (const clause of unwanted) words[clause + Clause.Cursor] = -1;
    for (let entry = 0; entry < trail.entryCount; entry++) {
      if (this.behind(entry) >= 0) words[this.behind(entry) + Clause.Cursor] = 0;
    }
    let kept = 0;
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      if (words[clause + Clause.Cursor] < 0) continue;
      words[clause + Clause.Cursor] = kept;
      kept += words[clause + Clause.End];
    }
    for (let entry = 0; entry < trail.entryCount; entry++) {
      const clause = this.behind(entry);
      if (clause >= 0) trail.entries[entry * Entry.Size + Entry.Payload] = words[clause + Clause.Cursor];
    }
    for (let clause = 0, end = 0; clause < this.used; clause = end) {
      end = this.after(clause);
      const target = words[clause + Clause.Cursor];
      words[clause + Clause.Cursor] = Clause.Third;
      if (target >= 0 && target !== clause) words.copyWithin(target, clause, end);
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
    for (let list = watches.listOf(cell, before + 1); list <= last; list += List.Size) {
      if (watches.lists[list + List.Start] === watches.lists[list + List.End]) continue;
      const count = this.gather(list, before, after);
      if (count > 0 && !this.visit(list, cell ^ 1, count)) return false;
    }
    return true;
  }

  /** @internal */
  explain(why: Reason, clause: number, raised: Cell): void {
    const { words } = this;
    for (let at = clause + Clause.First, end = this.after(clause); at < end; at += 2) {
      if (words[at] !== raised) why.add(words[at] ^ 1, 1 - words[at + 1]);
    }
  }

  /**
   * Lists the watches that the rise concerns and whose blockers do not hold, and returns their number. Reading a word
   * of each clause here lets the cache misses overlap, which they cannot in `visit`, where branches wait for them.
   */
  private gather(list: number, before: number, after: number): number {
    const { words } = this;
    const { values } = this.trail;
    const { lists, words: slots } = this.watches;
    const start = lists[list + List.Start];
    const end = lists[list + List.End];
    if (end - start >= this.due.length * Watch.Size) this.due = new Int32Array(end - start);
    this.visits += (end - start) >> 2;
    const { due } = this;
    let count = 0;
    let touched = 0;
    for (let watch = start; watch < end; watch = (watch + Watch.Size) | 0) {
      if (values[slots[watch + Watch.BlockerCell]] >= slots[(watch + Watch.BlockerValue) | 0]) continue;
      const threshold = slots[(watch + Watch.Threshold) | 0];
      if (threshold > after || threshold <= before) continue;
      const clause = slots[(watch + Watch.Clause) | 0] | 0;
      if (clause >= 0) touched ^= words[(clause + Clause.First) | 0];
      due[count++] = watch;
    }
    // Stored only so that the reads are not optimised away.
    due[count] = touched;
    return count;
  }

  /** The hottest loop of a search that learns. `| 0` spares V8 an overflow check on each index. */
  private visit(list: number, falsified: Cell, count: number): boolean {
    const { trail, watches, words, due } = this;
    const { values } = trail;
    const { lists } = watches;
    let slots = watches.words;
    // From the back, so that the watch that fills a vacated place has been seen to.
    for (let next = count - 1; next >= 0; next--) {
      const watch = due[next];
      const clause = slots[(watch + Watch.Clause) | 0] | 0;
      let cell = slots[watch + Watch.BlockerCell];
      let bound = slots[(watch + Watch.BlockerValue) | 0];
      if (values[cell] >= bound) continue;
      if (clause >= 0) {
        const isFirst = words[(clause + Clause.First) | 0] === falsified;
        const other = (clause + (isFirst ? Clause.Second : Clause.First)) | 0;
        cell = words[other];
        bound = words[(other + 1) | 0];
        slots[watch + Watch.BlockerCell] = cell;
        slots[(watch + Watch.BlockerValue) | 0] = bound;
        if (values[cell] >= bound) continue;
        const open = findOpen(words, values, clause);
        if (open > 0) {
          const own = (clause + (isFirst ? Clause.First : Clause.Second)) | 0;
          const openCell = words[open];
          const openBound = words[(open + 1) | 0];
          words[open] = falsified;
          words[(open + 1) | 0] = words[(own + 1) | 0];
          words[own] = openCell;
          words[(own + 1) | 0] = openBound;
          const moved = watches.append(watches.listOf(openCell ^ 1, 1 - openBound));
          slots = watches.words;
          setWatch(slots, moved, cell, bound, 1 - openBound, clause);
          const last = (lists[list + List.End] - Watch.Size) | 0;
          lists[list + List.End] = last;
          setWatch(slots, watch, slots[last], slots[(last + 1) | 0], slots[(last + 2) | 0], slots[(last + 3) | 0]);
          continue;
        }
      }
      if (!trail.push(cell, bound, Cause.Clause, clause < 0 ? ~clause : clause)) return false;
    }
    return true;
  }

  private after(clause: number): number {
    return clause + this.words[clause + Clause.End];
  }

  private holdsAtRoot(clause: number): boolean {
    const { words } = this;
    for (let at = clause + Clause.First, end = this.after(clause); at < end; at += 2) {
      if (this.trail.roots[words[at]] >= words[at + 1]) return true;
    }
    return false;
  }

  private watch(clause: number): void {
    const { words, watches } = this;
    const name = words[clause + Clause.End] === Clause.Third ? ~clause : clause;
    for (let own = clause + Clause.First, other = own + 2; own < clause + Clause.Third; other = own, own += 2) {
      const threshold = 1 - words[own + 1];
      const watch = watches.append(watches.listOf(words[own] ^ 1, threshold));
      setWatch(watches.words, watch, words[other], words[other + 1], threshold, name);
    }
  }

  private rewatch(): void {
    const counts = new Int32Array(this.trail.cellCount);
    const ranges = new Float64Array(this.trail.cellCount * 2);
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      for (let at = clause + Clause.First; at < clause + Clause.Third; at += 2) {
        const cell = this.words[at] ^ 1;
        const threshold = 1 - this.words[at + 1];
        const fresh = counts[cell]++ === 0;
        if (fresh || threshold < ranges[cell * 2]) ranges[cell * 2] = threshold;
        if (fresh || threshold > ranges[cell * 2 + 1]) ranges[cell * 2 + 1] = threshold;
      }
    }
    this.watches.reset(counts, ranges);
    for (let clause = 0; clause < this.used; clause = this.after(clause)) this.watch(clause);
  }

  private widen(): void {
    if (this.words instanceof Float64Array) return;
    this.words = new Float64Array(this.words);
    this.watches.words = new Float64Array(this.watches.words);
  }
}

function setWatch(slots: Words, watch: number, cell: Cell, value: number, threshold: number, clause: number): void {
  slots[watch + Watch.BlockerCell] = cell;
  slots[(watch + Watch.BlockerValue) | 0] = value;
  slots[(watch + Watch.Threshold) | 0] = threshold;
  slots[(watch + Watch.Clause) | 0] = clause;
}

/** The place of an unwatched fact that can still hold, or zero. The search is circular (Gent, 2013). */
function findOpen(words: Words, values: Float64Array, clause: number): number {
  const end = (clause + words[(clause + Clause.End) | 0]) | 0;
  const from = (clause + words[(clause + Clause.Cursor) | 0]) | 0;
  let at = from;
  while (at < end && values[words[at] ^ 1] + words[(at + 1) | 0] > 0) at = (at + 2) | 0;
  if (at === end) {
    at = (clause + Clause.Third) | 0;
    while (at < from && values[words[at] ^ 1] + words[(at + 1) | 0] > 0) at = (at + 2) | 0;
    if (at === from) return 0;
  }
  words[(clause + Clause.Cursor) | 0] = at - clause;
  return at;
}
