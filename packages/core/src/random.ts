/** A small, fast generator of pseudo-random numbers: Chris Doty-Humphrey's SFC32. The same seed gives the same run. */
export class Random {
  private readonly words = new Int32Array(4);

  constructor(seed: number) {
    this.words.set([0x2545f491, seed | 0, (seed / 2 ** 32) | 0, 1]);
    for (let round = 0; round < 16; round++) this.next();
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    const words = this.words;
    const result = (words[0] + words[1] + words[3]++) | 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }

  /** An integer from `min` to `max`. */
  int(min: number, max: number): number {
    return Math.min(max, min + Math.floor(this.next() * (max - min + 1)));
  }

  /** One item of a list that is not empty. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  /** A copy of a list in random order. */
  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = items.slice();
    for (let at = result.length - 1; at > 0; at--) {
      const other = this.int(0, at);
      [result[at], result[other]] = [result[other], result[at]];
    }
    return result;
  }
}
