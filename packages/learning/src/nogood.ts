import type { Cell } from '@pecos/core';
import { fitted } from './arrays.js';

/** Facts that cannot all hold, each with the trail entry that made it true. One buffer serves every failure. */
export class Nogood {
  cells = new Int32Array(1024);
  values = new Float64Array(1024);
  entries = new Int32Array(1024);
  length = 0;

  push(cell: Cell, value: number, entry: number): void {
    if (this.length === this.cells.length) {
      this.cells = fitted(this.cells, this.length + 1);
      this.values = fitted(this.values, this.length + 1);
      this.entries = fitted(this.entries, this.length + 1);
    }
    this.set(this.length++, cell, value, entry);
  }

  /** Overwrites the fact at `to` with the one at `from`. */
  copy(from: number, to: number): void {
    this.set(to, this.cells[from], this.values[from], this.entries[from]);
  }

  swap(first: number, second: number): void {
    const { cells, values, entries } = this;
    const cell = cells[first];
    const value = values[first];
    const entry = entries[first];
    this.copy(second, first);
    this.set(second, cell, value, entry);
  }

  /** Replaces each fact by its negation, which turns the nogood into a clause. */
  negate(): void {
    for (let at = 0; at < this.length; at++) {
      this.cells[at] ^= 1;
      this.values[at] = 1 - this.values[at];
    }
  }

  set(at: number, cell: Cell, value: number, entry: number): void {
    this.cells[at] = cell;
    this.values[at] = value;
    this.entries[at] = entry;
  }
}
