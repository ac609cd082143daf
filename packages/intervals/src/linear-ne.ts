import { type Cell, Demon, type Engine, type Fact, type Reason, View } from '@pecos/core';
import type { LinearForm } from './linear-form.js';

/** `when → form ≠ 0`, domain consistent: it acts once all terms but one are fixed. */
export class LinearNe extends Demon {
  override kind = 'linear ≠';

  constructor(
    engine: Engine,
    private readonly form: LinearForm,
    private readonly when: Fact,
  ) {
    super(
      engine,
      form.cells.map((cell) => new View(engine, cell)),
      0,
    );
    for (const view of this.scope) view.expand();
  }

  override attach(): void {
    for (const view of this.scope) view.watchFixed(this);
    this.engine.watch(this.when.cell, this);
  }

  propagate(): boolean {
    const { engine, scope, when } = this;
    const { weights } = this.form;
    let rest = this.form.constant;
    let open = -1;
    for (let at = 0; at < scope.length; at++) {
      if (scope[at].isFixed()) rest += weights[at] * scope[at].min();
      else if (open >= 0) return true;
      else open = at;
    }
    if (open < 0) return rest !== 0 || engine.raise(when.cell ^ 1, 1 - when.value, scope.length);
    if (!engine.holds(when)) return true;
    return (rest % weights[open] !== 0 || scope[open].remove(0 - rest / weights[open], open)) && engine.retire(this);
  }

  override explain(why: Reason, _cell: Cell, _value: number, open: number): void {
    const { scope } = this;
    if (open < scope.length) why.fact(this.when);
    for (let at = 0; at < scope.length; at++) if (at !== open) why.fixed(scope[at]);
  }
}
