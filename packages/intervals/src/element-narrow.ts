import type { Slot, Space, View } from '@pecos/core';
import { domainBits } from './domain-bits.js';
import { Rule, ViewElement } from './element-views.js';

/**
 * `result = entries[index]` for a result that spans at most 32 values, domain consistent. Comparing an entry with the
 * result is one operation on bit masks, so a run is cheaper than deciding whether an event needs one.
 */
export class NarrowElement extends ViewElement {
  private readonly first: number;
  private readonly resultBits: Slot;
  /** The positions that the index may still have come first, each followed by the slot of its entry's mask. */
  private readonly live: Int32Array;
  private readonly liveLength: Slot;

  constructor(space: Space, result: View, entries: readonly View[], index: View) {
    super(result, entries, index, 2);
    const bits = space.shared(domainBits);
    const live: number[] = [];
    this.first = result.min();
    this.resultBits = bits.slotFor(result, this.first);
    for (let at = index.next(-1); at < entries.length; at = index.next(at)) {
      live.push(at, bits.slotFor(entries[at], this.first));
    }
    this.live = Int32Array.from(live);
    this.liveLength = this.engine.state.allocate(live.length);
  }

  override attach(): void {
    this.index.watchDomain(this);
    this.result.watchDomain(this);
    for (let at = 0; at < this.live.length; at += 2) this.entries[this.live[at]].watchDomain(this);
  }

  override propagate(): boolean {
    const { index, live } = this;
    const { state } = this.engine;
    if (index.isFixed()) return this.equate(index.min());
    const wanted = state.get(this.resultBits) | 0;
    let length = state.get(this.liveLength) | 0;
    // The index has lost no position since the last run if it has as many as the list.
    const isCurrent = index.size() * 2 === length;
    let held = 0;
    for (let at = length - 2; at >= 0; at -= 2) {
      const position = live[at];
      const slot = live[at + 1];
      if (isCurrent || index.has(position)) {
        const shared = state.get(slot) & wanted;
        held |= shared;
        if (shared !== 0) continue;
        if (!index.remove(position, position * Rule.Count + Rule.Position)) return false;
      }
      length -= 2;
      live[at] = live[length];
      live[at + 1] = live[length + 1];
      live[length] = position;
      live[length + 1] = slot;
    }
    state.set(this.liveLength, length);
    return held === wanted || length === 0 || this.narrowResult(wanted & ~held, length);
  }

  /** Bounds go first, because they have shorter reasons than the values that they pass. */
  private narrowResult(unheld: number, length: number): boolean {
    const { result, entries, live } = this;
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < length; at += 2) {
      least = Math.min(least, entries[live[at]].min());
      most = Math.max(most, entries[live[at]].max());
    }
    if (!result.setMin(least, Rule.Min) || !result.setMax(most, Rule.Max)) return false;
    for (let left = unheld; left !== 0; left &= left - 1) {
      if (!result.remove(this.first + (31 - Math.clz32(left & -left)), Rule.Hole)) return false;
    }
    return true;
  }
}
