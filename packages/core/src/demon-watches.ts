import { grown } from './arrays.js';
import type { Cell } from './fact.js';

/** Tags from zero up go to `Demon.notify`; these two just schedule the demon. */
export const enum Tag {
  Wake = -1,
  /** For idempotent demons, which their own changes need not wake. */
  WakeUnlessOwn = -2,
}

/** The list of demons that wait for a cell to rise. */
export function riseList(cell: Cell): number {
  return cell * 2;
}

/** The list of demons that wait for a pair to be fixed. */
export function fixedList(cell: Cell): number {
  return (cell & ~1) * 2 + 1;
}

/** The list of demons that wait for a hole between the bounds of a pair. */
export function holeList(cell: Cell): number {
  return (cell | 1) * 2 + 1;
}

/** Lists of demons with their tags, all in one array. A list that is full moves to the end, at twice the size. */
export class DemonWatches {
  /** For each list, where it starts in `items` and where it ends. */
  spans = new Int32Array(1024);
  private capacities = new Int32Array(512);
  /** Pairs of a demon and a tag. */
  items = new Int32Array(1024);
  private used = 0;

  add(list: number, demon: number, tag: number): void {
    if (list >= this.capacities.length) {
      this.capacities = grown(this.capacities, (list | 3) + 1);
      this.spans = grown(this.spans, this.capacities.length * 2);
    }
    const spans = this.spans;
    const start = spans[list * 2];
    const length = spans[list * 2 + 1] - start;
    if (length === this.capacities[list]) {
      const moved = this.used;
      this.capacities[list] = Math.max(2, length * 2);
      this.used += this.capacities[list];
      if (this.used > this.items.length) this.items = grown(this.items, this.used);
      for (let at = 0; at < length; at++) this.items[moved + at] = this.items[start + at];
      spans[list * 2] = moved;
    }
    const end = spans[list * 2] + length;
    this.items[end] = demon;
    this.items[end + 1] = tag;
    spans[list * 2 + 1] = end + 2;
  }

  removeLast(list: number): void {
    this.spans[list * 2 + 1] -= 2;
  }
}
