import { DEFAULT_REASON, Demon, type Engine, type Fact, type View } from '@pecos/core';

/**
 * The reasoning of Shaw, "A constraint for bin packing" (2004), beyond sums: a load's bounds skip totals that no subset
 * of the bin's candidates reaches, and the bound L2 of Martello and Toth must not ask for more bins than there are.
 */
export class PackingBounds extends Demon {
  /** The sizes of the candidates of one bin, largest first. */
  private readonly candidates: Float64Array;
  /** The nearest totals around a gap that `hasGap` found. */
  private below = 0;
  private above = 0;
  /** The size packed into each bin. */
  private readonly packed: Float64Array;
  /** The sizes of the open items, and for each bin, of an item that fills what the bin cannot offer. */
  private readonly pieces: Float64Array;
  private readonly dirty: Uint8Array;

  constructor(
    engine: Engine,
    /** The bin of each item, largest item first. */
    private readonly items: readonly View[],
    private readonly sizes: readonly number[],
    private readonly loads: readonly View[],
    /** For each bin, the facts that put the items in it. */
    private readonly placed: readonly (readonly Fact[])[],
  ) {
    super(engine, [...items, ...loads], 3);
    this.candidates = new Float64Array(items.length);
    this.packed = new Float64Array(loads.length);
    this.pieces = new Float64Array(items.length + loads.length);
    this.dirty = new Uint8Array(loads.length);
  }

  override attach(): void {
    for (const [bin, load] of this.loads.entries()) {
      load.watchBounds(this, bin);
      if (this.engine.explaining) continue;
      for (const { cell } of this.placed[bin]) {
        this.engine.watch(cell, this, bin);
        this.engine.watch(cell ^ 1, this, bin);
      }
    }
    if (this.engine.explaining) for (const item of this.items) item.watchFixed(this);
    this.dirty.fill(1);
  }

  override notify(bin: number): boolean {
    this.dirty[bin] = 1;
    this.engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { engine, dirty } = this;
    const entries = engine.entryCount;
    // The reason for a gap would name every item of the bin, which makes nogoods worse than the gap is worth.
    const skipsGaps = !engine.explaining || engine.level === 0;
    for (let bin = 0; skipsGaps && bin < dirty.length; bin++) {
      if (dirty[bin] && !this.skipGaps(bin)) return false;
      dirty[bin] = 0;
    }
    return engine.entryCount > entries || this.fits() || engine.fail(this.fitReason());
  }

  private skipGaps(bin: number): boolean {
    const { engine, sizes, candidates } = this;
    const facts = this.placed[bin];
    const load = this.loads[bin];
    let packed = 0;
    let count = 0;
    let total = 0;
    for (let item = 0; item < facts.length; item++) {
      if (engine.excludes(facts[item])) continue;
      if (engine.holds(facts[item])) {
        packed += sizes[item];
      } else {
        candidates[count++] = sizes[item];
        total += sizes[item];
      }
    }
    const min = load.min() - packed;
    const max = load.max() - packed;
    if (min > 0 && min < total && this.hasGap(count, min) && !load.setMin(packed + this.above, DEFAULT_REASON)) {
      return false;
    }
    return max <= 0 || max >= total || !this.hasGap(count, max) || load.setMax(packed + this.below, DEFAULT_REASON);
  }

  /** Shaw's test, sound but not complete, that no subset of the candidates adds up to `target`. */
  private hasGap(count: number, target: number): boolean {
    const { candidates } = this;
    // The sums of the `taken` largest, of the smallest from `edge` on, and of the `taken + 1` just before those.
    let large = 0;
    let small = 0;
    let taken = 0;
    let edge = count;
    while (small + candidates[edge - 1] < target) small += candidates[--edge];
    let middle = candidates[edge - 1];
    while (large < target && middle <= target) {
      large += candidates[taken++];
      if (large >= target) break;
      middle += candidates[edge];
      small -= candidates[edge++];
      while (large + small >= target) {
        middle += candidates[edge] - candidates[edge - taken - 1];
        small -= candidates[edge++];
      }
    }
    this.below = large + small;
    this.above = middle;
    return large < target;
  }

  private fits(): boolean {
    const { items, sizes, loads, packed, pieces } = this;
    packed.fill(0);
    for (let item = 0; item < items.length; item++) {
      const isPacked = items[item].isFixed();
      if (isPacked) packed[items[item].min()] += sizes[item];
      pieces[item] = isPacked ? 0 : sizes[item];
    }
    let capacity = 0;
    for (let bin = 0; bin < loads.length; bin++) capacity = Math.max(capacity, loads[bin].max() - packed[bin]);
    if (capacity * pieces.length > Number.MAX_SAFE_INTEGER) return true;
    for (let bin = 0; bin < loads.length; bin++) pieces[items.length + bin] = capacity - loads[bin].max() + packed[bin];
    pieces.sort();
    // No two large pieces share a bin. Small pieces from some size up need the room beside them, or other bins.
    let firstLarge = pieces.length;
    while (firstLarge > 0 && pieces[firstLarge - 1] * 2 > capacity) firstLarge--;
    let room = (loads.length - pieces.length + firstLarge) * capacity;
    if (room < 0) return false;
    for (let small = firstLarge - 1, large = firstLarge; small >= 0 && pieces[small] > 0; small--) {
      while (large < pieces.length && pieces[large] + pieces[small] <= capacity) room += capacity - pieces[large++];
      room -= pieces[small];
      if (room < 0) return false;
    }
    return true;
  }

  private fitReason(): number {
    if (!this.engine.explaining) return DEFAULT_REASON;
    const why = this.engine.because();
    for (const item of this.items) if (item.isFixed()) why.fixed(item);
    for (const load of this.loads) why.atMost(load);
    return why.save();
  }
}
