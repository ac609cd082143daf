import type { Constraint } from './constraint.js';
import { Demon } from './demon.js';
import type { Engine } from './engine.js';
import type { Cell, Fact } from './fact.js';
import type { Reason } from './reason.js';
import type { View } from './view.js';

/** Attaches a demon whenever its guard becomes true. Backtracking drops the demon's watches again. */
export class Sentry extends Demon {
  override kind = 'guard';

  constructor(private readonly demon: Demon) {
    super(demon.engine, [], 0);
  }

  override attach(): void {
    this.engine.watch(this.demon.guard.cell, this);
  }

  propagate(): boolean {
    const { engine, demon } = this;
    if (!engine.holds(demon.guard)) return true;
    demon.attach();
    engine.schedule(demon);
    return engine.retire(this);
  }
}

const enum Trial {
  /** The last open view has each value tried if it has no more than this many. */
  MostValues = 64,
}

/**
 * Enforces `guard → constraint = expected` by evaluating the constraint: once the operands are fixed, and, if it is
 * the only demon that does so, for each value of the last open view (forward checking).
 */
export class Tester extends Demon {
  constructor(
    engine: Engine,
    private readonly constraint: Constraint,
    private readonly operands: readonly (readonly View[])[],
    private readonly expected: boolean,
    private readonly when: Fact,
    private readonly alone: boolean,
  ) {
    super(engine, operands.flat(), 2);
  }

  override attach(): void {
    for (const view of this.scope) view.watchFixed(this);
    if (this.alone) this.engine.watch(this.when.cell, this);
  }

  propagate(): boolean {
    const { engine, when } = this;
    const enforced = engine.holds(when);
    if (engine.excludes(when) || (enforced && !this.alone)) return engine.retire(this);
    let open: View | undefined;
    for (const view of this.scope) {
      if (view.isFixed()) continue;
      if (open && open.cell >> 1 !== view.cell >> 1) return true;
      open = view;
    }
    if (!open) return this.accepts(0, 0) || engine.raise(when.cell ^ 1, 1 - when.value);
    if (!enforced || open.size() > Trial.MostValues) return true;
    for (let value = open.min(); value <= open.max(); value = open.next(value)) {
      if (!this.accepts(open.cell, value - open.offset) && !open.remove(value, open.cell >> 1)) return false;
    }
    return engine.retire(this);
  }

  /** The payload is the number of the pair that lost a value, or zero if the guard was falsified. */
  override explain(why: Reason, _cell: Cell, _value: number, pair: number): void {
    if (pair > 0) why.fact(this.when);
    for (const view of this.scope) if (view.cell >> 1 !== pair) why.fixed(view);
  }

  /** Evaluates the constraint as if `cell` had `value`. */
  private accepts(cell: Cell, value: number): boolean {
    const numberOf = (view: View): number => {
      if (view.cell >> 1 !== cell >> 1) return view.min();
      return view.cell === cell ? view.offset + value : view.offset - value;
    };
    const values = this.constraint.operands.map((operand, at) => operand.decode(this.operands[at].map(numberOf)));
    return this.constraint.evaluate(values) === this.expected;
  }
}

/** A clause posted below the root, which must go when the search backtracks and so cannot join the store. */
export class LocalClause extends Demon {
  override kind = 'clause';

  constructor(
    engine: Engine,
    private readonly facts: readonly Fact[],
  ) {
    super(engine, [], 0);
  }

  override attach(): void {
    for (const fact of this.facts) this.engine.watch(fact.cell ^ 1, this);
  }

  propagate(): boolean {
    let open = -1;
    for (let at = 0; at < this.facts.length; at++) {
      if (this.engine.excludes(this.facts[at])) continue;
      if (open >= 0) return true;
      open = at;
    }
    const last = Math.max(open, 0);
    return this.engine.raise(this.facts[last].cell, this.facts[last].value, last);
  }

  override explain(why: Reason, _cell: Cell, _value: number, last: number): void {
    for (let at = 0; at < this.facts.length; at++) if (at !== last) why.fact(this.facts[at].not());
  }
}
