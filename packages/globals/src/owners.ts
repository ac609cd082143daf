import type { View } from '@pecos/core';

const enum Table {
  /** How many table entries each view may cost before a map takes the table's place. */
  PerView = 64,
}

/** Gives each of some views at most one value, and finds a value's owner, in space linear in the number of views. */
export class Owners {
  /** The value of each view, or NaN. */
  readonly values: Float64Array;
  private readonly least: number;
  private readonly table: Int32Array | undefined;
  private readonly map = new Map<number, number>();

  constructor(views: readonly View[]) {
    this.values = new Float64Array(views.length).fill(Number.NaN);
    this.least = views.reduce((least, view) => Math.min(least, view.min()), Number.POSITIVE_INFINITY);
    const span = views.reduce((most, view) => Math.max(most, view.max() - this.least + 1), 0);
    this.table = span <= Table.PerView * views.length ? new Int32Array(span).fill(-1) : undefined;
  }

  /** The index of the view that owns a value, or -1. The value must lie between the extremes of the views. */
  of(value: number): number {
    return this.table ? this.table[value - this.least] : (this.map.get(value) ?? -1);
  }

  /** Gives a view a value in place of its own, taking it from its owner. */
  give(index: number, value: number): void {
    this.release(index);
    const owner = this.of(value);
    if (owner >= 0) this.values[owner] = Number.NaN;
    this.values[index] = value;
    if (this.table) this.table[value - this.least] = index;
    else this.map.set(value, index);
  }

  release(index: number): void {
    const value = this.values[index];
    if (Number.isNaN(value)) return;
    this.values[index] = Number.NaN;
    if (this.table) this.table[value - this.least] = -1;
    else this.map.delete(value);
  }
}
