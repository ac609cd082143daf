import type { Engine, Reason, View } from '@pecos/core';

/** A JavaScript function that rules may call. It must give the same result whenever it gets the same arguments. */
export type RuleFunction = (...args: never[]) => unknown;

/** What the low bits of a payload say. The others hold an arc, or the index of notes that begin with an arc. */
export const enum Payload {
  /** The conclusion was impossible, and so the guard was falsified. */
  Refuted = 1,
  Noted = 2,
  Scale = 4,
}

/** The part of an engine that plans use. */
export type Narrower = Pick<Engine, 'values' | 'raise' | 'remove' | 'spend'>;

/** The slots of the members of one set. */
export class Table {
  /** The positions of the elements, unless they are consecutive, in which case subtraction finds them. */
  private readonly positions: Map<number, number> | undefined;
  private readonly first: number;

  constructor(
    readonly start: number,
    readonly elements: readonly number[],
  ) {
    this.first = elements[0] ?? 0;
    const consecutive = elements.every((element, at) => element === this.first + at);
    this.positions = consecutive ? undefined : new Map(elements.map((element, at) => [element, at]));
  }

  /** Slot zero is the constant 0, which is what an element outside the universe is. */
  slotOf(element: number): number {
    const position = this.positions ? (this.positions.get(element) ?? -1) : element - this.first;
    const whole = position | 0;
    return whole === position && whole >= 0 && whole < this.elements.length ? this.start + whole : 0;
  }
}

/**
 * The instances of one definition, as plans read them.
 *
 * A slot is a cell and an offset. An instance is a run of slots: its guard, then each parameter's. A view is a slot,
 * and a constant is a view of cell zero. An array has its first item's slot as its cell and its length as its offset;
 * a set has the index of its table as its cell. An arc is an instance waiting for one event.
 */
export class Store {
  cells = new Int32Array(8);
  offsets = new Float64Array(8);
  /** The view in each slot whose cell is not zero, for what takes more than its bounds. */
  readonly views: View[] = [];
  readonly tables: Table[] = [];
  /** The elements that are no integers. The one at position k goes by the number k + ½. */
  readonly others: unknown[] = [];
  /** For each arc: the first slot of its instance, and the array position and the member that its event is about. */
  instances = new Int32Array(1);
  positions = new Int32Array(1);
  members = new Float64Array(1);
  /** For each arc: the offset of the view that it waits on. */
  bases = new Float64Array(1);
  /** For each arc of a plan with an aim: the cell to narrow, and the offset of its view. */
  targets = new Int32Array(1);
  shifts = new Float64Array(1);
  /** Whether any instance has a guard. */
  guarded = false;
  /** While a reason is being given, the moment to read. */
  past: Reason | undefined = undefined;
  /** Where the interpreter is: its arc and instance, the lost value, and the value of each name. */
  arc = 0;
  at = 0;
  lost = 0;
  readonly names: number[] = [0.5];

  constructor(
    readonly engine: Narrower,
    readonly state: Pick<Engine['state'], 'note'>,
    /** The definition's name, for errors. */
    readonly title: string,
    readonly functions: readonly (readonly [name: string, call: RuleFunction])[],
  ) {}

  min(slot: number): number {
    const cell = this.cells[slot];
    return (this.past ? this.past.past(cell) : this.engine.values[cell]) + this.offsets[slot];
  }

  max(slot: number): number {
    const cell = this.cells[slot] ^ 1;
    return this.offsets[slot] - (this.past ? this.past.past(cell) : this.engine.values[cell]);
  }

  has(slot: number, value: number): boolean {
    if (this.cells[slot] === 0) return value === this.offsets[slot];
    return this.past ? this.past.had(this.views[slot], value) : this.views[slot].has(value);
  }

  /** Whether an instance's guard is false. */
  isOff(at: number): boolean {
    return this.guarded && this.engine.values[this.cells[at] ^ 1] + this.offsets[at] > 0;
  }

  /** Whether `raise` would change anything. */
  raises(at: number, cell: number, value: number): boolean {
    const { values } = this.engine;
    return value > values[cell] && (this.isOn(at) || value + values[cell ^ 1] > 0);
  }

  /** Raises a cell, for which `raises` holds; or falsifies the guard, if that is open. */
  raise(at: number, cell: number, value: number, payload: number): boolean {
    return this.isOn(at) ? this.engine.raise(cell, value, payload) : this.refute(at, payload);
  }

  /** Whether `remove` would change anything, given the slot of its cell. */
  removes(at: number, slot: number, value: number): boolean {
    return this.has(slot, value + this.offsets[slot]) && (this.isOn(at) || this.min(slot) === this.max(slot));
  }

  /** Removes a value of a cell; or falsifies the guard, if that is open and the value is the last. */
  remove(at: number, cell: number, value: number, payload: number): boolean {
    if (this.isOn(at)) return this.engine.remove(cell, value, payload);
    const { values } = this.engine;
    return values[cell] !== value || values[cell ^ 1] + value !== 0 || this.refute(at, payload);
  }

  /** Begins the notes of a firing and returns their payload. The value of each loop's name must be noted next. */
  note(arc: number, lost: number): number {
    const first = this.state.note(arc);
    this.state.note(lost);
    return first * Payload.Scale + Payload.Noted;
  }

  private isOn(at: number): boolean {
    return !this.guarded || this.engine.values[this.cells[at]] >= this.offsets[at];
  }

  private refute(at: number, payload: number): boolean {
    return this.engine.raise(this.cells[at] ^ 1, 1 - this.offsets[at], payload + Payload.Refuted);
  }
}
