import { Random } from '@pecos/core';

/** The random choices from which one round's case is built. */
export class CaseRandom extends Random {
  private readonly pools = new Map<string, unknown[]>();
  /** Most rounds repeat no operand, because consistency is checked only in those. */
  private readonly repeats = this.chance(0.25);

  /** True with the given probability. */
  chance(probability = 0.5): boolean {
    return this.next() < probability;
  }

  /** A list of `min` to `max` items. */
  list<Item>(min: number, max: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.int(min, max) }, (_, index) => make(index));
  }

  /** Each of the items, with the given probability. */
  subset<Item>(items: readonly Item[], probability = 0.5): Item[] {
    return items.filter(() => this.chance(probability));
  }

  /** A domain within `min` to `max`, sorted and never empty: one value, a run, or values with holes between them. */
  values(min: number, max: number): number[] {
    const shape = this.next();
    const all = Array.from({ length: max - min + 1 }, (_, at) => min + at);
    if (shape < 0.1) return [this.pick(all)];
    if (shape < 0.25) return all;
    const middle = this.int(0, all.length - 1);
    if (shape < 0.5) return all.slice(this.int(0, Math.max(0, middle - 1)), this.int(middle + 1, all.length));
    return all.filter((_, at) => at === middle || this.chance(0.55));
  }

  /**
   * The result of `make`; or, in some rounds, an earlier result from the same pool, so that one variable is used
   * twice. Give operands of different types different pools.
   */
  operand<Operand>(make: () => Operand, pool = ''): Operand {
    const earlier = (this.pools.get(pool) ?? []) as Operand[];
    if (this.repeats && earlier.length > 0 && this.chance()) return this.pick(earlier);
    const operand = make();
    this.pools.set(pool, [...earlier, operand]);
    return operand;
  }
}
