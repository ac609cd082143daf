import { type Cell, Demon, type Engine, type Fact, type Reason, type Slot, type View } from '@pecos/core';
import type { LinearForm } from './linear-form.js';

const NO_SCOPE: readonly View[] = [];

const enum Length {
  /** Up to this many terms, adding up again costs less than keeping the sum. */
  Short = 6,
}

/**
 * `guard → Σ weights[i] × cells[i] ≤ bound`, bounds consistent. Only lower bounds are read and only upper bounds
 * are moved. Reasons spend their slack on dropping and weakening facts (Schutt et al., 2011, call this lifting).
 */
class LinearLe extends Demon {
  protected readonly cells: Cell[];
  protected readonly weights: number[];
  /** How much each term could vary at first. Terms are sorted by it, so that a scan can stop early. */
  protected readonly spans: number[];
  protected readonly bound: number;
  protected readonly guardCell: Cell;
  protected readonly guardValue: number;

  constructor(engine: Engine, { cells, weights, constant }: LinearForm, guard: Fact) {
    super(engine, NO_SCOPE, cells.length > 3 ? 1 : 0);
    const { values } = engine;
    const spans = cells.map((cell, at) => weights[at] * (0 - values[cell] - values[cell ^ 1]));
    const order = cells.map((_, at) => at).sort((a, b) => spans[b] - spans[a]);
    this.kind = 'linear';
    this.cells = order.map((at) => cells[at]);
    this.weights = order.map((at) => weights[at]);
    this.spans = order.map((at) => spans[at]);
    this.bound = 0 - constant;
    this.guardCell = guard.cell;
    this.guardValue = guard.value;
  }

  override attach(): void {
    for (const cell of this.cells) this.engine.watch(cell, this);
    this.engine.watch(this.guardCell, this);
  }

  propagate(): boolean {
    return this.narrow(this.currentSlack());
  }

  override explain(why: Reason, _cell: Cell, value: number, term: number): void {
    const { cells, weights } = this;
    const { roots, values } = this.engine;
    let excess = -1 - this.bound;
    if (term < cells.length) {
      excess += weights[term] * (1 - value);
      why.add(this.guardCell, this.guardValue);
    }
    const first = why.length;
    for (let at = 0; at < cells.length; at++) {
      if (at === term) continue;
      const cell = cells[at];
      const past = values[cell] === roots[cell] ? roots[cell] : why.past(cell);
      excess += weights[at] * past;
      why.add(cell, past);
    }
    if (excess > 0) this.weaken(why, first, excess);
  }

  /** Spends `excess` on the facts from `first` on, which stand in the order of their terms: the smallest go first. */
  private weaken(why: Reason, first: number, excess: number): void {
    const { cells, weights } = this;
    const { roots } = this.engine;
    const { cells: facts, values: bounds } = why;
    let left = excess;
    let lightest = -1;
    let weight = 0;
    for (let fact = why.length - 1, at = cells.length - 1; fact >= first && left > 0; at--) {
      if (cells[at] !== facts[fact]) continue;
      const gain = weights[at] * (bounds[fact] - roots[cells[at]]);
      if (gain <= left) {
        left -= gain;
        const last = --why.length;
        facts[fact] = facts[last];
        bounds[fact] = bounds[last];
        if (lightest === last) lightest = fact;
      } else if (lightest < 0 || weights[at] <= weight) {
        lightest = fact;
        weight = weights[at];
      }
      fact--;
    }
    if (lightest >= 0) bounds[lightest] -= Math.floor(left / weight);
  }

  protected currentSlack(): number {
    const { cells, weights } = this;
    const { values } = this.engine;
    let slack = this.bound;
    for (let at = 0; at < cells.length; at++) slack -= weights[at] * values[cells[at]];
    return slack;
  }

  protected narrow(slack: number): boolean {
    const { engine, cells, weights, spans } = this;
    const { values } = engine;
    if (slack < 0) return engine.raise(this.guardCell ^ 1, 1 - this.guardValue, cells.length);
    if (values[this.guardCell] < this.guardValue) return true;
    for (let at = 0; at < cells.length && spans[at] > slack; at++) {
      const cell = cells[at];
      const min = values[cell];
      const weight = weights[at];
      if (weight * (0 - values[cell ^ 1] - min) <= slack) continue;
      engine.raise(cell ^ 1, 0 - min - (weight === 1 ? slack : Math.floor(slack / weight)), at);
    }
    return true;
  }
}

/** The same for many terms: each event updates the slack, and the demon runs only when that can narrow something. */
class LongLinearLe extends LinearLe {
  private readonly slack: Slot = this.engine.state.allocate();

  override attach(): void {
    const { engine } = this;
    engine.state.set(this.slack, this.currentSlack());
    for (const [at, cell] of this.cells.entries()) engine.watch(cell, this, at);
    engine.watch(this.guardCell, this);
  }

  override notify(term: number, before: number, after: number): boolean {
    const { engine } = this;
    const slack = engine.state.get(this.slack) - this.weights[term] * (after - before);
    engine.state.set(this.slack, slack);
    if (slack < this.spans[0]) engine.schedule(this);
    return true;
  }

  override propagate(): boolean {
    return this.narrow(this.engine.state.get(this.slack));
  }
}

/** The demon for `guard → form ≤ 0`. It reads the guard itself. */
export function newLinearLe(engine: Engine, form: LinearForm, guard: Fact): Demon {
  return form.cells.length > Length.Short ? new LongLinearLe(engine, form, guard) : new LinearLe(engine, form, guard);
}
