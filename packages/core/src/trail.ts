import { grown } from './arrays.js';
import { PecosError } from './errors.js';
import type { Cell, Fact } from './fact.js';
import { Cause, Entry, Flag } from './layout.js';

const enum Limit {
  Cells = 1 << 27,
  Entries = 1 << 26,
}

const enum Walk {
  /** A look into a cell's past goes back this many entries one by one, and further by bisection. */
  Steps = 256,
}

/** The cells, and the record of every rise since the root, from which the past can be read and restored. */
export class Trail {
  /** The value of each cell. The array is replaced when cells are added, as `View.remove` and `View.equals` may do. */
  values = new Float64Array(256);
  /** A value that each cell has at least, whatever has been decided. */
  roots = new Float64Array(256);
  /** How many cells exist. */
  cellCount = 0;
  /** How many entries the trail holds. An entry is named by its position. */
  entryCount = 0;
  /** @internal The newest entry of each cell, or -1. */
  latest = new Int32Array(256);
  /** @internal */
  flags = new Uint8Array(256);
  /** @internal Laid out by `Entry`. */
  entries = new Int32Array(1024 * Entry.Size);
  /** @internal The value before and the value after, for each entry. */
  changes = new Float64Array(1024 * 2);
  /** @internal Who is raising cells at present. */
  cause: number = Cause.Decision;
  /** @internal The rise that was refused. */
  conflictCell: Cell = 0;
  /** @internal */
  conflictCause = 0;
  /** @internal */
  conflictPayload = 0;
  /** The entries, newest first, of each cell whose distant past has been read since the last backtrack. */
  private readonly histories = new Map<Cell, number[]>();

  /** @internal Adds a pair of cells and returns the even one. */
  newPair(min: number, max: number): Cell {
    const cell = this.cellCount;
    if (cell === this.values.length) this.growCells();
    this.cellCount += 2;
    this.values[cell] = this.roots[cell] = min;
    this.values[cell + 1] = this.roots[cell + 1] = 0 - max;
    this.latest[cell] = this.latest[cell + 1] = -1;
    this.flags[cell] = this.flags[cell + 1] = max - min === 1 ? Flag.Binary : 0;
    return cell;
  }

  /** Whether the fact holds now. */
  holds(fact: Fact): boolean {
    return this.values[fact.cell] >= fact.value;
  }

  /** Whether the fact can no longer hold. */
  excludes(fact: Fact): boolean {
    return this.values[fact.cell ^ 1] + fact.value > 0;
  }

  /**
   * Makes `cell` at least `value`. Returns false if that contradicts its twin, and the demon must then return
   * false at once. `payload`, a non-negative 32-bit integer or the result of `Reason.save`, is kept for `explain`.
   */
  raise(cell: Cell, value: number, payload = 0): boolean {
    return value > this.values[cell] ? this.push(cell, value, this.cause, payload) : true;
  }

  /** Reports that the running demon's constraint cannot hold. Always returns false, for the demon to return. */
  fail(payload = 0): boolean {
    return this.push(0, 1, this.cause, payload);
  }

  /** @internal Raises a cell that is known to be below `value`. */
  push(cell: Cell, value: number, cause: number, payload: number): boolean {
    const values = this.values;
    if (value + values[cell ^ 1] > 0) {
      this.conflictCell = cell;
      this.conflictCause = cause;
      this.conflictPayload = payload;
      return false;
    }
    const entry = this.entryCount++;
    if (entry * 2 === this.changes.length) this.growTrail();
    const { entries, changes, latest } = this;
    const at = entry * Entry.Size;
    entries[at + Entry.Cell] = cell;
    entries[at + Entry.Previous] = latest[cell];
    entries[at + Entry.Cause] = cause;
    entries[at + Entry.Payload] = payload;
    changes[entry * 2] = values[cell];
    changes[entry * 2 + 1] = value;
    values[cell] = value;
    latest[cell] = entry;
    return true;
  }

  /** The cell that an entry raised. */
  cellOf(entry: number): Cell {
    return this.entries[entry * Entry.Size + Entry.Cell];
  }

  /** The value to which an entry raised its cell. */
  valueAfter(entry: number): number {
    return this.changes[entry * 2 + 1];
  }

  /** Whether an entry was decided, and so has no reason. */
  isDecision(entry: number): boolean {
    return this.entries[entry * Entry.Size + Entry.Cause] === Cause.Decision;
  }

  /** The entry that first made a true fact hold, or -1 if it holds at the root. */
  entryOf(cell: Cell, value: number): number {
    const { entries, changes } = this;
    let entry = this.latest[cell];
    for (let steps = 0; entry >= 0 && changes[entry * 2] >= value; steps++) {
      if (steps === Walk.Steps) entry = this.oldestFrom(cell, this.entryCount, value);
      entry = entries[entry * Entry.Size + Entry.Previous];
    }
    return entry;
  }

  /** The value that a cell had just before the given entry. */
  valueAt(cell: Cell, position: number): number {
    let entry = this.latest[cell];
    if (entry < position) return this.values[cell];
    const entries = this.entries;
    for (let steps = 0; ; steps++) {
      if (steps === Walk.Steps) entry = this.oldestFrom(cell, position, Number.POSITIVE_INFINITY);
      const previous = entries[entry * Entry.Size + Entry.Previous];
      if (previous < position) return this.changes[entry * 2];
      entry = previous;
    }
  }

  /** The payload with which a demon made an entry. */
  payloadOf(entry: number): number {
    return this.entries[entry * Entry.Size + Entry.Payload];
  }

  /** @internal Undoes the entries from `count` on. */
  rewind(count: number): void {
    const { entries, changes, values, latest } = this;
    const last = this.entryCount - 1;
    // Before the loop, as in `State.restore`.
    this.entryCount = count;
    if (this.histories.size > 0) this.histories.clear();
    for (let entry = last; entry >= count; entry--) {
      const cell = entries[entry * Entry.Size + Entry.Cell];
      values[cell] = changes[entry * 2];
      latest[cell] = entries[entry * Entry.Size + Entry.Previous];
    }
  }

  /** @internal Makes the first `count` entries permanent and drops them, so that the root needs no memory. */
  forget(count: number): void {
    const { entries, changes, latest } = this;
    for (let entry = 0; entry < this.entryCount; entry++) {
      const at = entry * Entry.Size;
      const cell = entries[at + Entry.Cell];
      if (entry < count) this.roots[cell] = changes[entry * 2 + 1];
      else entries[at + Entry.Previous] = Math.max(-1, entries[at + Entry.Previous] - count);
      latest[cell] = Math.max(-1, entry - count);
    }
    entries.copyWithin(0, count * Entry.Size, this.entryCount * Entry.Size);
    changes.copyWithin(0, count * 2, this.entryCount * 2);
    this.entryCount -= count;
    if (this.histories.size > 0) this.histories.clear();
  }

  /**
   * A cell's oldest entry that is at `position` or later, or that raised it from `value` or more. Without this, tracing
   * a bound that crept through a wide domain would take quadratic time.
   */
  private oldestFrom(cell: Cell, position: number, value: number): number {
    const { entries, changes, histories } = this;
    const isLate = (entry: number): boolean => entry >= position || (entry >= 0 && changes[entry * 2] >= value);
    if (histories.get(cell)?.[0] !== this.latest[cell]) histories.set(cell, [this.latest[cell]]);
    const history = histories.get(cell) as number[];
    let early = history.length - 1;
    while (isLate(history[early])) history.push(entries[history[early++] * Entry.Size + Entry.Previous]);
    let late = 0;
    while (early - late > 1) {
      const middle = (late + early) >> 1;
      if (isLate(history[middle])) late = middle;
      else early = middle;
    }
    return history[late];
  }

  private growCells(): void {
    if (this.cellCount >= Limit.Cells) {
      throw new PecosError('limit', 'The model needs more than 2^27 cells. Use fewer variables or split the problem.');
    }
    this.values = grown(this.values, 0);
    this.roots = grown(this.roots, 0);
    this.latest = grown(this.latest, 0);
    this.flags = grown(this.flags, 0);
  }

  private growTrail(): void {
    if (this.entryCount > Limit.Entries) {
      throw new PecosError(
        'limit',
        'One branch of the search narrowed domains more than 2^26 times, as when bounds creep through a very wide domain. Give the variables tighter bounds.',
      );
    }
    this.entries = grown(this.entries, 0);
    this.changes = grown(this.changes, 0);
  }
}
