import { Constraint, checkInteger, checkList, or, PecosError, type Space } from '@pecos/core';
import { type IntExpr, type IntLike, sum } from '@pecos/intervals';
import { PackingBounds } from './bin-packing-bounds.js';
import { Compiled, checkInts, checkOptions, requireIndices, viewsOf } from './operands.js';

/** The bins of {@link binPacking}: what each one holds in all, or the most that it may. */
export type Bins = { loads: Iterable<IntLike> } | { capacities: Iterable<IntLike> };

/**
 * Each load is the sum of the sizes of the items in its bin, and the loads add up to the total. These sums run over
 * the facts "item i is in bin b", which gives precise reasons; `PackingBounds` adds what sums cannot see.
 */
class BinPacking extends Constraint {
  readonly kind = 'binPacking';

  constructor(
    private readonly items: readonly IntExpr[],
    private readonly sizes: readonly number[],
    private readonly bins: readonly IntExpr[],
    /** Whether `bins` are the loads, rather than limits on them. */
    private readonly exact: boolean,
  ) {
    super([...items, ...bins]);
  }

  evaluate(values: readonly number[]): boolean {
    const room = values.slice(this.items.length);
    for (const [item, size] of this.sizes.entries()) {
      if (room[values[item]] === undefined) return false;
      room[values[item]] -= size;
    }
    return room.every((left) => (this.exact ? left === 0 : left >= 0));
  }

  override post(space: Space): void {
    const { engine } = space;
    const all = viewsOf(space, this.items);
    requireIndices(space, all, this.bins.length);
    const order = [...all.keys()].filter((item) => this.sizes[item] > 0).sort((a, b) => this.sizes[b] - this.sizes[a]);
    const items = order.map((item) => all[item]);
    const sizes = order.map((item) => this.sizes[item]);
    const total = sizes.reduce((a, b) => a + b, 0);
    const placed = this.bins.map((_, bin) => items.map((item) => item.equals(bin)));
    const loads = this.bins.map((limit, bin) => {
      const view = space.view(limit);
      const load = this.exact ? view : space.newView(0, Math.max(0, Math.min(total, view.max())));
      const contents = placed[bin].map((fact) => new Compiled(space.indicator(fact)));
      if (!this.exact) space.post(limit.ge(new Compiled(load)));
      space.post(sum(contents, sizes).eq(new Compiled(load)));
      return load;
    });
    space.post(sum(loads.map((load) => new Compiled(load))).eq(total));
    space.add(new PackingBounds(engine, items, sizes, loads, placed));
  }

  override negation(): Constraint {
    const { items, bins } = this;
    const strays = items.map((item) => or(item.lt(0), item.ge(bins.length)));
    const misfits = bins.map((limit, bin) => {
      const contents = items.map((item) => item.eq(bin));
      return this.exact ? sum(contents, this.sizes).ne(limit) : sum(contents, this.sizes).gt(limit);
    });
    return or(strays, misfits);
  }
}

/**
 * Holds when item `i`, of size `sizes[i]`, goes into the bin with index `binOf[i]`, and the sizes in each bin add up
 * to its load, or to no more than its capacity.
 */
export function binPacking(binOf: Iterable<IntLike>, sizes: Iterable<number>, bins: Bins): Constraint {
  const items = checkInts(binOf, 'The bins of the items');
  const checked = checkList(sizes, 'The sizes').map((size) => checkInteger(size, 'Each size'));
  if (checked.length !== items.length) {
    throw new PecosError(
      'argument',
      `binPacking has ${items.length} items but ${checked.length} sizes. Give one size for each item.`,
    );
  }
  if (checked.some((size) => size < 0)) throw new PecosError('argument', 'A size is negative. Pass zero or more.');
  checkOptions(bins, 'binPacking', ['loads', 'capacities']);
  const { loads, capacities } = bins as { loads?: Iterable<IntLike>; capacities?: Iterable<IntLike> };
  const given = loads ?? capacities;
  if (given === undefined || (loads !== undefined && capacities !== undefined)) {
    throw new PecosError('argument', 'binPacking needs either loads or capacities. Give one of the two.');
  }
  const limits = checkInts(given, 'The loads or capacities');
  // Building the sums refuses, now rather than during a search, numbers that cannot be added exactly.
  sum(loads === undefined ? limits.map(() => sum(checked)) : limits).plus(sum(checked));
  return new BinPacking(items, checked, limits, loads !== undefined);
}
