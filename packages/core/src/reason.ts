import { grown } from './arrays.js';
import type { Engine } from './engine.js';
import type { Cell, Fact } from './fact.js';
import type { View } from './view.js';

/** The payload that asks for the default reason: the domains of the demon's scope. */
export const DEFAULT_REASON = -1;

/** A list of facts that together imply a narrowing, and a window on the domains as they were just before it. */
export class Reason {
  /** The cell of each fact. */
  cells = new Int32Array(64);
  /** The value of each fact. */
  values = new Float64Array(64);
  /** How many facts there are. */
  length = 0;
  /** The trail position of the narrowing. */
  position = 0;
  /** How often the past has been read, over all the reasons built here: a measure of what they have cost. */
  reads = 0;

  /** @internal */
  constructor(private readonly engine: Engine) {}

  /** The value that a cell had. */
  past(cell: Cell): number {
    this.reads++;
    return this.engine.valueAt(cell, this.position);
  }

  /** Whether a fact held. */
  held(fact: Fact): boolean {
    return this.past(fact.cell) >= fact.value;
  }

  /** The lower bound that a view had. */
  min(view: View): number {
    return this.past(view.cell) + view.offset;
  }

  /** The upper bound that a view had. */
  max(view: View): number {
    return view.offset - this.past(view.cell ^ 1);
  }

  /** Whether a view still had a value. */
  had(view: View, value: number): boolean {
    if (value < this.min(view) || value > this.max(view)) return false;
    const point = this.engine.points.find(view.cell, value - view.offset);
    return point === 0 || this.past(point ^ 1) < 0;
  }

  /** Adds the fact `cell ≥ value`. Facts that hold at the root are left out. */
  add(cell: Cell, value: number): void {
    if (value <= this.engine.roots[cell]) return;
    if (this.length === this.cells.length) {
      this.cells = grown(this.cells, 0);
      this.values = grown(this.values, 0);
    }
    this.cells[this.length] = cell;
    this.values[this.length++] = value;
  }

  /** Adds a fact. */
  fact(fact: Fact): void {
    this.add(fact.cell, fact.value);
  }

  /** Adds `view ≥ value`; by default, the lower bound that it had. */
  atLeast(view: View, value: number = this.min(view)): void {
    this.add(view.cell, value - view.offset);
  }

  /** Adds `view ≤ value`; by default, the upper bound that it had. */
  atMost(view: View, value: number = this.max(view)): void {
    this.add(view.cell ^ 1, view.offset - value);
  }

  /** Adds that a view had the one value that it had. */
  fixed(view: View): void {
    const { cell } = view;
    const value = this.past(cell);
    const point = this.engine.points.find(cell, value);
    if (point > 1 && this.past(point) === 1) {
      this.add(point, 1);
    } else {
      this.add(cell, value);
      this.add(cell ^ 1, 0 - value);
    }
  }

  /** Adds that a view had lost a value. */
  differs(view: View, value: number): void {
    const { cell } = view;
    const { roots, points } = this.engine;
    const own = value - view.offset;
    if (own < roots[cell] || own + roots[cell ^ 1] > 0) return;
    const point = points.find(cell, own);
    if (point !== 0 && this.past(point ^ 1) === 0) this.add(point ^ 1, 0);
    else if (this.past(cell) > own) this.add(cell, own + 1);
    else this.add(cell ^ 1, 1 - own);
  }

  /** Adds the whole domain that a view had: its bounds and its holes. */
  domain(view: View): void {
    const { cell } = view;
    const min = this.past(cell);
    const max = 0 - this.past(cell ^ 1);
    if (min === max) {
      this.fixed(view);
    } else {
      this.add(cell, min);
      this.add(cell ^ 1, 0 - max);
    }
    this.engine.points.explainHoles(this, cell, min, max);
  }

  /** Stores a reason begun with `Engine.because`, and returns the payload that stands for it. */
  save(): number {
    const { state } = this.engine;
    const first = state.note(this.length);
    for (let at = 0; at < this.length; at++) {
      state.note(this.cells[at]);
      state.note(this.values[at]);
    }
    return -2 - first;
  }

  /** @internal Adds the facts stored by `save`. */
  restore(payload: number): void {
    const { state } = this.engine;
    const first = -2 - payload;
    const end = first + 1 + 2 * state.noted(first);
    for (let at = first + 1; at < end; at += 2) this.add(state.noted(at) | 0, state.noted(at + 1));
  }

  /** @internal */
  begin(position: number): this {
    this.position = position;
    this.length = 0;
    return this;
  }
}
