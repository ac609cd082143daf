import { type Cell, Demon, type Priority, type Reason, type View } from '@pecos/core';

const enum Size {
  /** Domains of up to this many values are compared value by value. It is a power of two. */
  Small = 128,
  /** Up to this many values, holes are copied once the index is fixed. */
  Copied = 4096,
}

/** A payload is a rule plus `Count` times a position. The bounds and holes that `Entry` adds to are the entry's. */
export const enum Rule {
  Min = 0,
  Max = 1,
  Hole = 2,
  Position = 3,
  Entry = 4,
  Count = 8,
}

/**
 * `result = entries[index]`, given that the index is in range. It is bounds consistent, and domain consistent while
 * the result is small. The last support found for each position and each value is tried first (residues, after
 * Lecoutre and Hemery, 2007), and changes to entries that the index has lost wake nothing.
 */
export class ViewElement extends Demon {
  /** For each position, a value that its entry last shared with the result. */
  private readonly shared: Float64Array;
  /** For each value, modulo the length, a position whose entry last had it. */
  private readonly holders: Int32Array;

  constructor(
    protected readonly result: View,
    protected readonly entries: readonly View[],
    protected readonly index: View,
    priority: Priority = 1,
  ) {
    super(index.engine, [], priority);
    this.shared = new Float64Array(entries.length);
    this.holders = new Int32Array(Size.Small);
    index.expand();
    if (result.size() > Size.Small) return;
    result.expand();
    for (const entry of entries) if (entry.size() <= Size.Small) entry.expand();
  }

  override attach(): void {
    const { index, entries } = this;
    index.watchDomain(this);
    this.result.watchDomain(this);
    for (let at = index.next(-1); at < entries.length; at = index.next(at)) entries[at].watchDomain(this, at);
  }

  override notify(position: number): boolean {
    if (this.index.has(position)) this.engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { result, entries, index } = this;
    if (index.isFixed()) return this.equate(index.min());
    const isSmall = result.size() <= Size.Small;
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let at = index.min(); at < entries.length; at = index.next(at)) {
      if (this.meets(at, isSmall)) {
        least = Math.min(least, entries[at].min());
        most = Math.max(most, entries[at].max());
      } else if (!index.remove(at, at * Rule.Count + Rule.Position)) {
        return false;
      }
    }
    if (!result.setMin(least, Rule.Min) || !result.setMax(most, Rule.Max)) return false;
    if (!isSmall) return true;
    for (let value = result.min(); value <= result.max(); value = result.next(value)) {
      if (!this.isHeld(value) && !result.remove(value, Rule.Hole)) return false;
    }
    return true;
  }

  override explain(why: Reason, cell: Cell, value: number, payload: number): void {
    const { result, entries, index } = this;
    const rule = payload & (Rule.Entry - 1);
    const entry = entries[Math.floor(payload / Rule.Count)];
    if (rule === Rule.Position) {
      this.explainApart(why, entry);
      return;
    }
    const target = payload & Rule.Entry ? entry : result;
    const bound = rule === Rule.Hole ? target.removedBy(cell) : target.offset + (rule === Rule.Min ? value : 0 - value);
    const first = why.min(index);
    const last = why.max(index);
    if (first === last) {
      why.fixed(index);
    } else {
      why.atLeast(index, first);
      why.atMost(index, last);
    }
    for (let at = first; at <= last; at++) {
      const source = payload & Rule.Entry ? result : entries[at];
      if (!why.had(index, at)) why.differs(index, at);
      else if (rule === Rule.Min) why.atLeast(source, bound);
      else if (rule === Rule.Max) why.atMost(source, bound);
      else why.differs(source, bound);
    }
  }

  /** Whether an entry may still equal the result. */
  private meets(position: number, isSmall: boolean): boolean {
    const { result, shared } = this;
    const entry = this.entries[position];
    const low = Math.max(entry.min(), result.min());
    const high = Math.min(entry.max(), result.max());
    if (low >= high) return low === high && entry.has(low) && result.has(low);
    if (!isSmall || (entry.has(shared[position]) && result.has(shared[position]))) return true;
    for (let value = result.next(low - 1); value <= high; value = result.next(value)) {
      shared[position] = value;
      if (entry.has(value)) return true;
    }
    return false;
  }

  private isHeld(value: number): boolean {
    const { index, entries, holders } = this;
    const key = value & (Size.Small - 1);
    if (index.has(holders[key]) && entries[holders[key]].has(value)) return true;
    for (let at = index.next(-1); at < entries.length; at = index.next(at)) {
      if (!entries[at].has(value)) continue;
      holders[key] = at;
      return true;
    }
    return false;
  }

  protected equate(position: number): boolean {
    const { result } = this;
    const entry = this.entries[position];
    return copy(entry, result, 0) && copy(result, entry, position * Rule.Count + Rule.Entry);
  }

  /** Says why an entry and the result had no value in common. */
  private explainApart(why: Reason, entry: View): void {
    const { result } = this;
    const above = why.min(entry) > why.min(result) ? entry : result;
    const below = why.max(entry) < why.max(result) ? entry : result;
    const low = why.min(above);
    const high = why.max(below);
    if (high - low > Size.Copied) {
      why.domain(entry);
      why.domain(result);
      return;
    }
    if (low === high && above === below) {
      why.fixed(above);
    } else {
      why.atLeast(above, Math.min(low, high + 1));
      why.atMost(below, high);
    }
    for (let value = low; value <= high; value++) why.differs(why.had(entry, value) ? result : entry, value);
  }
}

/** Gives `to` the bounds and the holes of `from`. */
function copy(from: View, to: View, payload: number): boolean {
  if (!to.setMin(from.min(), payload + Rule.Min) || !to.setMax(from.max(), payload + Rule.Max)) return false;
  if (from.size() > from.max() - from.min() || to.size() > Size.Copied) return true;
  for (let value = to.min(); value <= to.max(); value = to.next(value)) {
    if (!from.has(value) && !to.remove(value, payload + Rule.Hole)) return false;
  }
  return true;
}
