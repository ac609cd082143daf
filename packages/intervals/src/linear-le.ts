import { type Cell, Demon, type Engine, type Fact, type Reason, type Slot, TRUE, type View } from '@pecos/core';
import { type LinearForm, negatedForm } from './linear-form.js';

const NO_SCOPE: readonly View[] = [];

export const enum Length {
  /** Up to this many terms, adding up again costs less than keeping the sum. */
  Short = 6,
  Mirrored = 7,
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

  constructor(engine: Engine, { cells, weights, constant }: LinearForm, guard: Fact, sorts = true) {
    super(engine, NO_SCOPE, cells.length > 3 ? 1 : 0);
    const { values } = engine;
    const spans = cells.map((cell, at) => weights[at] * (0 - values[cell] - values[cell ^ 1]));
    const order = cells.map((_, at) => at);
    if (sorts) order.sort((a, b) => spans[b] - spans[a]);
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
    let excess = -1 - this.bound;
    if (term < cells.length) {
      excess += weights[term] * (1 - value);
      why.add(this.guardCell, this.guardValue);
    }
    const first = why.length;
    excess += this.citeOthers(why, term);
    if (excess > 0) this.weaken(why, first, excess);
    for (let fact = first; fact < why.length; fact++) why.cells[fact] = cells[why.cells[fact]];
  }

  /** Cites the lower bound of each term but one, in order, and returns what they added up to. */
  protected citeOthers(why: Reason, except: number): number {
    let total = 0;
    for (let term = 0; term < this.cells.length; term++) {
      if (term !== except) total += this.weights[term] * this.cite(why, term);
    }
    return total;
  }

  /** Adds the lower bound that a term had, and returns it. Until `explain` ends, the fact names the term, not its cell. */
  protected cite(why: Reason, term: number): number {
    const { length } = why;
    const past = why.past(this.cells[term]);
    why.add(this.cells[term], past);
    if (why.length > length) why.cells[length] = term;
    return past;
  }

  /** Spends `excess` on dropping facts from `first` on, those of the smallest terms first, and then on weakening one. */
  private weaken(why: Reason, first: number, excess: number): void {
    const { cells, weights } = this;
    const { roots } = this.engine;
    const { cells: terms, values: bounds } = why;
    let left = excess;
    let lightest = -1;
    for (let fact = why.length - 1; fact >= first && left > 0; fact--) {
      const weight = weights[terms[fact]];
      const gain = weight * (bounds[fact] - roots[cells[terms[fact]]]);
      if (gain <= left) {
        left -= gain;
        const last = --why.length;
        terms[fact] = terms[last];
        bounds[fact] = bounds[last];
        if (lightest === last) lightest = fact;
      } else if (lightest < 0 || weight <= weights[terms[lightest]]) {
        lightest = fact;
      }
    }
    if (lightest >= 0) bounds[lightest] -= Math.floor(left / weights[terms[lightest]]);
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
  /** One bit for each term that has risen above its floor, the value at posting, so that a reason need not look at the others. */
  private readonly risen: Slot = this.engine.state.allocate(0, (this.cells.length + 31) >> 5);
  private readonly floors: number[] = this.cells.map((cell) => this.engine.values[cell]);
  private readonly floorTotal: number = this.floors.reduce((total, floor, at) => total + this.weights[at] * floor, 0);

  override attach(): void {
    const { engine } = this;
    engine.state.set(this.slack, this.currentSlack());
    for (let term = 0; term < this.cells.length; term++) {
      engine.watch(this.cells[term], this, term);
      if (engine.values[this.cells[term]] > this.floors[term]) this.markRisen(term);
    }
    engine.watch(this.guardCell, this);
  }

  override notify(term: number, before: number, after: number): boolean {
    const { engine } = this;
    const slack = engine.state.get(this.slack) - this.weights[term] * (after - before);
    engine.state.set(this.slack, slack);
    if (engine.explaining) this.markRisen(term);
    if (slack < this.spans[0]) engine.schedule(this);
    return true;
  }

  override propagate(): boolean {
    return this.narrow(this.engine.state.get(this.slack));
  }

  protected override citeOthers(why: Reason, except: number): number {
    const { weights, floors } = this;
    const { state, explaining } = this.engine;
    if (!explaining) return super.citeOthers(why, except);
    let total = this.floorTotal - (except < floors.length ? weights[except] * floors[except] : 0);
    for (let first = 0; first < floors.length; first += 32) {
      for (let bits = state.get(this.risen + (first >> 5)) | 0; bits !== 0; bits &= bits - 1) {
        const term = first + 31 - Math.clz32(bits & -bits);
        // In two steps, since a weight times a rise may be twice what is exact.
        if (term !== except) total = total - weights[term] * floors[term] + weights[term] * this.cite(why, term);
      }
    }
    return total;
  }

  private markRisen(term: number): void {
    const { state } = this.engine;
    const slot = this.risen + (term >> 5);
    state.set(slot, state.get(slot) | (1 << term));
  }
}

/**
 * A short `form = 0`. Two inequalities would each wake the other in vain with every narrowing. A payload is that of
 * an inequality, plus `Length.Mirrored` for the one that raises lower bounds.
 */
export class ShortLinearEq extends LinearLe {
  /** Gives the reasons of the other inequality. */
  private mirror: LinearLe | undefined = undefined;

  constructor(engine: Engine, form: LinearForm) {
    super(engine, form, TRUE);
    this.idempotent = form.weights.every((weight) => weight === 1);
  }

  override attach(): void {
    for (const cell of this.cells) {
      this.engine.watch(cell, this);
      this.engine.watch(cell ^ 1, this);
    }
  }

  override propagate(): boolean {
    const { engine, cells, weights } = this;
    const { values } = engine;
    let below = this.bound;
    let above = 0 - below;
    for (let at = 0; at < cells.length; at++) {
      below -= weights[at] * values[cells[at]];
      above -= weights[at] * values[cells[at] ^ 1];
    }
    if (below < 0 || above < 0) return engine.fail(below < 0 ? cells.length : Length.Mirrored + cells.length);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const weight = weights[at];
      const min = values[cell];
      const max = 0 - values[cell ^ 1];
      const span = weight * (max - min);
      if (span > below) engine.raise(cell ^ 1, 0 - min - (weight === 1 ? below : Math.floor(below / weight)), at);
      if (span <= above) continue;
      if (!engine.raise(cell, max - (weight === 1 ? above : Math.floor(above / weight)), Length.Mirrored + at)) {
        return false;
      }
    }
    return true;
  }

  override explain(why: Reason, cell: Cell, value: number, payload: number): void {
    if (payload < Length.Mirrored) {
      super.explain(why, cell, value, payload);
      return;
    }
    const { engine, cells, weights, bound } = this;
    this.mirror ??= new LinearLe(engine, negatedForm({ cells, weights, constant: 0 - bound }), TRUE, false);
    this.mirror.explain(why, cell, value, payload - Length.Mirrored);
  }
}

/** The demon for `guard → form ≤ 0`. It reads the guard itself. */
export function newLinearLe(engine: Engine, form: LinearForm, guard: Fact): Demon {
  return form.cells.length > Length.Short ? new LongLinearLe(engine, form, guard) : new LinearLe(engine, form, guard);
}
