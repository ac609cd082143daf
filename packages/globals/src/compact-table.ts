import { type Cell, DEFAULT_REASON, Demon, type Engine, type Reason, type Slot, type View } from '@pecos/core';
import { indices } from './operands.js';

/** A row of a table. `null` matches any value. */
export type Row = readonly (number | null)[];

const enum Domain {
  /** A domain larger than this loses the values that no row lists only when a bound reaches them. */
  MostScanned = 1 << 12,
}

/**
 * Some row matches the views. Domain consistent when no variable is used twice, after Demeulenaere and others,
 * "Compact-Table" (2016), and for wildcards Verhaeghe, Lecoutre and Schaus, "Extending Compact-Table to negative and
 * short tables" (2017).
 *
 * A label is a column's wildcard, which comes first, or one of its values, in order. A label's rows are kept as the
 * nonzero words of a bit set, so memory is linear in the table however many values it has.
 *
 * A payload leads to three notes: a column, and a range of its labels whose rows are dead, as are its wildcard's.
 */
export class CompactTable extends Demon {
  private readonly labelStarts: Int32Array;
  private readonly symbols: number[] = [];
  /** The label of each row in each column. */
  private readonly cells: Int32Array;
  /** Pairs of a word's index and its bits, label after label. */
  private readonly words: Int32Array;
  private readonly wordStarts: Int32Array;
  /** Where each label last met a live row. */
  private readonly residues: Int32Array;
  /** The bit set of the live rows. */
  private readonly live: Slot;
  private readonly mask: Int32Array;
  /** Each column's labels, those still in the domain first, and a slot for where they end. */
  private readonly labels: Int32Array;
  private readonly ends: Slot;
  private readonly dirty: Uint8Array;
  private readonly cited: Float64Array;
  private stamp = 0;

  constructor(engine: Engine, views: readonly View[], rows: readonly Row[]) {
    super(engine, views, 2);
    const { state } = engine;
    const { symbols } = this;
    const width = views.length;
    this.labelStarts = new Int32Array(width + 1);
    this.cells = new Int32Array(rows.length * width);
    this.ends = state.allocate(0, width);
    const lists: number[][] = [];
    for (let column = 0; column < width; column++) {
      const values = [...new Set(rows.map((row) => row[column]))].filter((value) => value !== null);
      const labels = new Map<number | null, number>();
      for (const value of [null, ...values.sort((a, b) => a - b)]) {
        labels.set(value, symbols.push(value ?? Number.NaN) - 1);
        lists.push([]);
      }
      for (let row = 0; row < rows.length; row++) {
        const label = labels.get(rows[row][column]) as number;
        const list = lists[label];
        this.cells[row * width + column] = label;
        if (list.at(-2) !== row >> 5) list.push(row >> 5, 0);
        list[list.length - 1] |= 1 << row;
      }
      this.labelStarts[column + 1] = symbols.length;
      state.set(this.ends + column, symbols.length);
      views[column].expand();
    }
    this.words = Int32Array.from(lists.flat());
    this.wordStarts = new Int32Array(lists.length + 1);
    for (const [label, list] of lists.entries()) this.wordStarts[label + 1] = this.wordStarts[label] + list.length;
    this.residues = this.wordStarts.slice();
    this.mask = new Int32Array((rows.length + 31) >> 5);
    this.live = state.allocate(-1, this.mask.length);
    this.labels = indices(symbols.length);
    this.dirty = new Uint8Array(width);
    this.cited = new Float64Array(symbols.length);
  }

  override attach(): void {
    for (const [column, view] of this.scope.entries()) view.watchDomain(this, column);
    this.dirty.fill(1);
  }

  override notify(column: number): boolean {
    this.dirty[column] = 1;
    this.engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { scope, dirty } = this;
    let changed = false;
    for (let column = 0; column < scope.length; column++) {
      if (dirty[column] && this.update(column)) changed = true;
    }
    for (let column = 0; column < scope.length; column++) {
      const wanted = changed || dirty[column];
      dirty[column] = 0;
      if (wanted && !this.isSupported(this.labelStarts[column]) && !this.filter(column)) return false;
    }
    return true;
  }

  override explain(why: Reason, _cell: Cell, _value: number, payload: number): void {
    const { state } = this.engine;
    const wildcard = this.labelStarts[state.noted(payload)];
    this.stamp++;
    this.explainRows(why, wildcard, wildcard + 1);
    this.explainRows(why, state.noted(payload + 1), state.noted(payload + 2));
  }

  /** Kills the rows of the values that a column has lost, and returns whether there were any. */
  private update(column: number): boolean {
    const { labels, symbols, words, wordStarts, mask } = this;
    const { state } = this.engine;
    const view = this.scope[column];
    const start = this.labelStarts[column];
    const before = state.get(this.ends + column) | 0;
    let end = before;
    let lostWords = 0;
    let keptWords = mask.length;
    for (let at = before - 1; at > start; at--) {
      const label = labels[at];
      if (view.has(symbols[label])) {
        keptWords += wordStarts[label + 1] - wordStarts[label];
      } else {
        lostWords += wordStarts[label + 1] - wordStarts[label];
        labels[at] = labels[--end];
        labels[end] = label;
      }
    }
    if (end === before) return false;
    state.set(this.ends + column, end);
    const byLosses = lostWords <= keptWords;
    if (!byLosses) mask.fill(0);
    for (let at = byLosses ? end : start; at < (byLosses ? before : end); at++) {
      for (let word = wordStarts[labels[at]]; word < wordStarts[labels[at] + 1]; word += 2) {
        if (byLosses) this.keep(words[word], ~words[word + 1]);
        else mask[words[word]] |= words[word + 1];
      }
    }
    if (!byLosses) for (let word = 0; word < mask.length; word++) this.keep(word, mask[word]);
    return true;
  }

  private keep(word: number, bits: number): void {
    const { state } = this.engine;
    const live = state.get(this.live + word) | 0;
    if (live & ~bits) state.set(this.live + word, live & bits);
  }

  private isSupported(label: number): boolean {
    const { words, wordStarts, live } = this;
    const { state } = this.engine;
    const end = wordStarts[label + 1];
    const residue = this.residues[label];
    if (residue < end && state.get(live + words[residue]) & words[residue + 1]) return true;
    for (let at = wordStarts[label]; at < end; at += 2) {
      if (state.get(live + words[at]) & words[at + 1]) {
        this.residues[label] = at;
        return true;
      }
    }
    return false;
  }

  /** Keeps a column that has no live wildcard to the values of the live rows. */
  private filter(column: number): boolean {
    const { engine, labels, symbols } = this;
    const view = this.scope[column];
    const first = this.labelStarts[column] + 1;
    const limit = this.labelStarts[column + 1];
    const before = engine.state.get(this.ends + column) | 0;
    const size = view.size();
    let end = before;
    let least = limit;
    let greatest = 0;
    for (let at = before - 1; at >= first; at--) {
      const label = labels[at];
      if (this.isSupported(label)) {
        least = Math.min(least, label);
        greatest = Math.max(greatest, label);
      } else {
        labels[at] = labels[--end];
        labels[end] = label;
      }
    }
    if (end === first) return engine.fail(this.note(column, first, limit));
    if (end < before) engine.state.set(this.ends + column, end);
    for (let at = end; at < before; at++) {
      if (!view.remove(symbols[labels[at]], this.note(column, labels[at], labels[at] + 1))) return false;
    }
    if (size === before - first) return true;
    // The domain has values that no row lists.
    if (view.min() < symbols[least] && !view.setMin(symbols[least], this.note(column, first, least))) return false;
    const max = symbols[greatest];
    if (view.max() > max && !view.setMax(max, this.note(column, greatest + 1, limit))) return false;
    if (Math.min(size, max - symbols[least]) > Domain.MostScanned) return true;
    for (let label = least, value = view.next(symbols[least]); value < max; value = view.next(value)) {
      while (symbols[label] < value) label++;
      if (symbols[label] !== value && !view.remove(value, this.note(column, 0, 0))) return false;
    }
    return true;
  }

  private note(column: number, from: number, to: number): number {
    const { state, explaining } = this.engine;
    if (!explaining) return DEFAULT_REASON;
    const first = state.note(column);
    state.note(from);
    state.note(to);
    return first;
  }

  /** Cites a lost value for each row of a range of labels, unless one of the row's values is cited already. */
  private explainRows(why: Reason, from: number, to: number): void {
    const { scope, words, cells, cited, symbols, stamp } = this;
    const width = scope.length;
    for (let at = this.wordStarts[from]; at < this.wordStarts[to]; at += 2) {
      for (let bits = words[at + 1]; bits !== 0; bits &= bits - 1) {
        const row = (words[at] * 32 + 31 - Math.clz32(bits & -bits)) * width;
        let column = 0;
        while (column < width && cited[cells[row + column]] !== stamp) column++;
        if (column < width) continue;
        for (column = 0; column < width; column++) {
          const label = cells[row + column];
          if (label === this.labelStarts[column] || why.had(scope[column], symbols[label])) continue;
          cited[label] = stamp;
          why.differs(scope[column], symbols[label]);
          break;
        }
      }
    }
  }
}
