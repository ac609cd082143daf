import { fitted } from './arrays.js';

/** A binary heap of small integers, the one with the highest score first. */
export class Heap {
  scores = new Float64Array(64);
  size = 0;
  private items = new Int32Array(64);
  /** The place of each item in `items`, or -1. */
  private places = new Int32Array(64).fill(-1);

  /** Makes room for the items below `count`. */
  reserve(count: number): void {
    this.scores = fitted(this.scores, count);
    this.items = fitted(this.items, count);
    this.places = fitted(this.places, count, -1);
  }

  has(item: number): boolean {
    return this.places[item] >= 0;
  }

  /** Adds an item, or moves it up after its score has risen. */
  promote(item: number): void {
    const { items, places, scores } = this;
    const score = scores[item];
    let place = places[item] < 0 ? this.size++ : places[item];
    while (place > 0) {
      const parent = items[(place - 1) >> 1];
      if (scores[parent] >= score) break;
      items[place] = parent;
      places[parent] = place;
      place = (place - 1) >> 1;
    }
    items[place] = item;
    places[item] = place;
  }

  top(): number {
    return this.items[0];
  }

  removeTop(): void {
    const { items, places, scores } = this;
    places[items[0]] = -1;
    const size = --this.size;
    if (size === 0) return;
    const item = items[size];
    const score = scores[item];
    let place = 0;
    for (let child = 1; child < size; child = place * 2 + 1) {
      if (child + 1 < size && scores[items[child + 1]] > scores[items[child]]) child++;
      if (scores[items[child]] <= score) break;
      items[place] = items[child];
      places[items[child]] = place;
      place = child;
    }
    items[place] = item;
    places[item] = place;
  }
}
