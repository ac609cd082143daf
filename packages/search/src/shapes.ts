import type { Random } from '@pecos/core';
import type { Landscape, Unknown } from './landscape.js';

const enum Reads {
  /** How many unknowns may be read to choose a neighbourhood, and how many more for each in its layer. */
  Least = 2_000_000,
  PerUnknown = 16,
}

/** The unknowns that one neighbourhood frees, while they are being chosen. */
export class Selection {
  readonly freed: Unknown[] = [];
  private sorted: Unknown[] | undefined = undefined;
  /** How many unknowns have been read to choose them. */
  reads = 0;

  constructor(
    readonly land: Landscape,
    readonly random: Random,
    /** The unknowns that are kept unless they are freed. */
    readonly layer: readonly Unknown[],
    /** How many to free. */
    readonly size: number,
    /** The number of this neighbourhood. */
    readonly stamp: number,
  ) {
    for (const unknown of layer) unknown.keptIn = stamp;
  }

  /** How many more to free. None once choosing has cost too much, as a shape may read all and free nothing new. */
  get room(): number {
    return this.reads > Reads.Least + Reads.PerUnknown * this.layer.length ? 0 : this.size - this.freed.length;
  }

  /** Counts a pass over a list, and returns the list. */
  read(list: readonly Unknown[]): readonly Unknown[] {
    this.reads += list.length;
    return list;
  }

  /** The layer in the order of its values, with ties in random order. */
  get byValue(): readonly Unknown[] {
    this.sorted ??= this.random.shuffled(this.layer).sort((a, b) => a.value - b.value);
    return this.sorted;
  }

  free(unknown: Unknown): void {
    if (unknown.keptIn !== this.stamp || unknown.freedIn === this.stamp) return;
    unknown.freedIn = this.stamp;
    this.freed.push(unknown);
    for (const companion of unknown.companions) this.free(companion);
  }

  /** Frees `length` neighbours in a list, around a place. */
  around(list: readonly Unknown[], place: number, length: number): void {
    const first = Math.max(0, Math.min(place - (length >> 1), list.length - length));
    for (const unknown of this.read(list.slice(first, first + length))) this.free(unknown);
  }

  /** The dearer of two random unknowns. */
  seed(): Unknown {
    const [one, other] = [this.random.pick(this.layer), this.random.pick(this.layer)];
    return priceOf(one) >= priceOf(other) ? one : other;
  }

  /** One that has been freed, if any has. */
  member(): Unknown {
    return this.freed.length > 0 ? this.random.pick(this.freed) : this.seed();
  }

  /** The size of one of up to `most` pieces. */
  piece(most: number): number {
    return Math.min(this.room, Math.ceil(this.size / this.random.int(1, most)));
  }
}

const priceOf = ({ prices, cheapest, value }: Unknown): number => prices[cheapest.indexOf(value)] ?? 0;

/** A generic neighbourhood. `grow` is called until enough is free. */
export interface Shape {
  /** Whether it frees a run of close values, from the least up, and keeps every order with one outside. */
  readonly isWindow?: boolean;
  suits?(layer: readonly Unknown[]): boolean;
  grow(selection: Selection): void;
}

/** Frees up to `length` unknowns, each the one that the value of the last stands for. */
function follow(selection: Selection, first: Unknown | undefined, length: number): void {
  for (let next = first, left = length; next && left > 0; left--) {
    selection.reads++;
    selection.free(next);
    next = next.family.indexed(next.value);
  }
}

/** An unknown that would have to give up `value` for another to take it: one with that value in a common constraint. */
function holderOf(selection: Selection, { scopes, family }: Unknown, value: number): Unknown | undefined {
  const { random } = selection;
  const rivals = selection.read(scopes.length > 0 ? random.pick(scopes) : family.members);
  const holders = rivals.filter((rival) => rival.value === value && rival.family === family);
  return holders.length > 0 ? random.pick(holders) : undefined;
}

/** A value that is likely to be among the few cheapest. */
function cheapValue({ cheapest }: Unknown, random: Random): number {
  return cheapest[Math.floor(random.next() ** 2 * Math.min(cheapest.length, 1.5 * Math.sqrt(cheapest.length)))];
}

export const isSchedule = (layer: readonly Unknown[]): boolean => layer.every(({ isOrdered }) => isOrdered);
const isPriced = (layer: readonly Unknown[]): boolean => layer.some(({ prices }) => prices.length > 0);
const isChained = (layer: readonly Unknown[]): boolean =>
  layer.filter(({ family, value }) => family.indexed(value)).length * 4 > layer.length;
const isConstrained = (layer: readonly Unknown[]): boolean => layer.some(({ scopes }) => scopes.length > 0);

export const SHAPES: Record<string, Shape> = {
  scattered: { suits: (layer) => !isSchedule(layer), grow: (selection) => selection.free(selection.seed()) },

  /** Variables that were made one after another. */
  segments: {
    grow(selection) {
      const { layer, random } = selection;
      selection.around(layer, random.int(0, layer.length - 1), selection.piece(4));
    },
  },

  /** Variables with close values: a window of time. */
  window: {
    isWindow: true,
    grow(selection) {
      const { byValue, random } = selection;
      selection.around(byValue, random.int(0, byValue.length - 1), selection.room);
    },
  },

  /** All the variables with one value: the contents of a bin. */
  bins: {
    suits: (layer) => new Set(layer.map(({ value }) => value)).size * 2 <= layer.length,
    grow(selection) {
      const { byValue } = selection;
      const { value } = selection.seed();
      const fellows = selection.read(byValue).filter((unknown) => unknown.value === value);
      selection.around(fellows, 0, Math.min(selection.room, (selection.size + 1) >> 1));
    },
  },

  /** Whole constraints, half of them next to what is free already. */
  constraints: {
    suits: isConstrained,
    grow(selection) {
      const { random } = selection;
      const from = random.next() < 0.5 ? selection.member() : selection.seed();
      const scope = from.scopes.length > 0 ? random.pick(from.scopes) : [from];
      selection.around(scope, selection.read(scope).indexOf(from), selection.room);
    },
  },

  /** The same places in several constraints of one length: some days of some people. */
  grid: {
    suits: (layer) => isConstrained(layer) && !isSchedule(layer),
    grow(selection) {
      const { random, land, room } = selection;
      const from = selection.seed();
      const scope = from.scopes.length > 0 ? random.pick(from.scopes) : [from];
      const rows = land.scopes.get(scope.length) ?? [scope];
      const width = Math.min(scope.length, Math.ceil(room ** (0.3 + 0.5 * random.next())));
      const place = selection.read(scope).indexOf(from);
      selection.around(scope, place, width);
      for (let left = room; left > 0 && selection.room > 0; left--) selection.around(random.pick(rows), place, width);
    },
  },

  /** Stretches of a chain of successors. */
  chains: {
    suits: isChained,
    grow: (selection) => follow(selection, selection.seed(), selection.piece(4)),
  },

  /** Variables that stand in the way of cheaper values for those that are free (after Shaw, 1998). */
  ejection: {
    suits: isPriced,
    grow(selection) {
      const { random } = selection;
      const from = selection.member();
      selection.free(from);
      const value = from.prices.length > 0 ? cheapValue(from, random) : from.value;
      follow(selection, holderOf(selection, from, value), random.int(1, 3));
    },
  },

  /** Stretches of chains that pass close to one variable (after Christiaens and Vanden Berghe, 2020). */
  strings: {
    suits: (layer) => isPriced(layer) && isChained(layer),
    grow(selection) {
      const { random } = selection;
      const centre = selection.seed();
      const members = selection.read(centre.family.members);
      const longest = random.int(2, 6);
      const before = new Map(members.map((member) => [member.family.indexed(member.value), member]));
      for (const value of centre.cheapest) {
        if (selection.room <= 0) return;
        let first = centre.family.indexed(value);
        if (first?.freedIn === selection.stamp) continue;
        const length = random.int(2, longest);
        for (let left = random.int(1, length - 1); left > 0; left--) first = before.get(first);
        follow(selection, first, length);
      }
    },
  },
};
