import { grown } from './arrays.js';

/** The index of a number in a {@link State}. */
export type Slot = number & { readonly brand?: 'Slot' };

/** Numbers that demons and strategies keep for themselves, and that backtracking restores. */
export class State {
  /** For each slot its value, then the epoch in which it was last saved. */
  private slots = new Float64Array(64);
  private slotCount = 0;
  /** Pairs of a slot and the value to give back to it. */
  private saved = new Float64Array(256);
  /** @internal */
  savedCount = 0;
  private notes = new Float64Array(256);
  /** @internal */
  noteCount = 0;
  /** Changes at every decision and backtrack, so that a slot is saved once per level. Zero at the root. */
  private epoch = 0;
  private epochs = 0;

  /** Makes `count` consecutive slots that hold `value`, and returns the first. */
  allocate(value = 0, count = 1): Slot {
    const first = this.slotCount;
    this.slotCount += count;
    if (this.slotCount * 2 > this.slots.length) this.slots = grown(this.slots, this.slotCount * 2);
    for (let slot = first; slot < this.slotCount; slot++) this.slots[slot * 2] = value;
    return first;
  }

  /** The value of a slot. */
  get(slot: Slot): number {
    return this.slots[slot * 2];
  }

  /** Changes a slot until the search backtracks past this point. */
  set(slot: Slot, value: number): void {
    const slots = this.slots;
    if (slots[slot * 2 + 1] < this.epoch) this.save(slot);
    slots[slot * 2] = value;
  }

  /**
   * Keeps a number until the search backtracks past this point, and returns its index. Consecutive notes have
   * consecutive indices, so one payload can lead `explain` to all that a narrowing depended on.
   */
  note(value: number): number {
    if (this.noteCount === this.notes.length) this.notes = grown(this.notes, 0);
    this.notes[this.noteCount] = value;
    return this.noteCount++;
  }

  /** The number kept under an index by `note`. */
  noted(index: number): number {
    return this.notes[index];
  }

  /** @internal */
  descend(): void {
    this.epoch = ++this.epochs;
  }

  /** @internal */
  restore(savedCount: number, noteCount: number, toRoot: boolean): void {
    const { slots, saved } = this;
    const last = this.savedCount - 2;
    this.savedCount = savedCount;
    this.noteCount = noteCount;
    this.epoch = toRoot ? 0 : ++this.epochs;
    // The loop comes last. V8 may compile it during a first long run, and then bails out at every exit to code it has not seen.
    for (let at = last; at >= savedCount; at -= 2) slots[(saved[at] | 0) * 2] = saved[at + 1];
  }

  private save(slot: Slot): void {
    const at = this.savedCount;
    if (at === this.saved.length) this.saved = grown(this.saved, 0);
    this.saved[at] = slot;
    this.saved[at + 1] = this.slots[slot * 2];
    this.slots[slot * 2 + 1] = this.epoch;
    this.savedCount = at + 2;
  }
}
