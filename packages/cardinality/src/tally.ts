import { type Cell, type Fact, type Reason, type Slot, type Space, View } from '@pecos/core';
import { Counter, Step } from './counter.js';

/**
 * `result` = the number of facts that hold. Domain consistent, with constant work per event and one pass over the
 * facts when the count reaches a bound (Puget, 1992, §2).
 */
class Tally extends Counter {
  override kind = 'count';
  protected readonly length: number;
  /** Each fact and then its negation, so that a watch's tag is its index here. */
  private readonly cells: Cell[] = [];
  private readonly thresholds: number[] = [];
  /** How many facts hold; the next slot has how many cannot. */
  private readonly settled: Slot = this.engine.state.allocate(0, 2);

  constructor(
    facts: readonly Fact[],
    private readonly result: View,
  ) {
    super(result.engine, [result, ...facts.map((fact) => new View(result.engine, fact.cell))], 0);
    this.length = facts.length;
    for (const { cell, value } of facts) {
      this.cells.push(cell, cell ^ 1);
      this.thresholds.push(value, 1 - value);
    }
  }

  override attach(): void {
    const { engine, cells, thresholds } = this;
    const settled = [0, 0];
    for (let at = 0; at < cells.length; at++) {
      if (engine.values[cells[at]] >= thresholds[at]) settled[at & 1]++;
      else engine.watch(cells[at], this, at);
    }
    engine.state.set(this.settled, settled[0]);
    engine.state.set(this.settled + 1, settled[1]);
    this.result.watchBounds(this);
  }

  override notify(at: number, before: number, after: number): boolean {
    const threshold = this.thresholds[at];
    if (before >= threshold || after < threshold) return true;
    const { engine, result } = this;
    const slot = this.settled + (at & 1);
    const count = engine.state.get(slot) + 1;
    engine.state.set(slot, count);
    if (at & 1 ? this.length - count <= result.max() : count >= result.min()) engine.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { engine, result } = this;
    const least = engine.state.get(this.settled);
    const most = this.length - engine.state.get(this.settled + 1);
    if (!result.setMin(least, Step.Least) || !result.setMax(most, Step.Most)) return false;
    if (least === most) return engine.retire(this);
    if (result.max() === least) this.settleOpen(1, Step.Full);
    else if (result.min() === most) this.settleOpen(0, Step.Short);
    return true;
  }

  protected resultOf(): View {
    return this.result;
  }

  protected cite(why: Reason, _count: number, member: number, isIn: boolean): boolean {
    const at = 2 * member + (isIn ? 0 : 1);
    if (why.past(this.cells[at]) < this.thresholds[at]) return false;
    why.add(this.cells[at], this.thresholds[at]);
    return true;
  }

  private settleOpen(side: number, step: Step): void {
    const { engine, cells, thresholds } = this;
    const { values } = engine;
    for (let at = side; at < cells.length; at += 2) {
      if (values[cells[at ^ 1]] < thresholds[at ^ 1]) engine.raise(cells[at], thresholds[at], step);
    }
  }
}

/** Posts that `result` is the number of the facts that hold. */
export function postTally(space: Space, facts: readonly Fact[], result: View): void {
  const { engine } = space;
  const open = facts.filter((fact) => !engine.holds(fact) && !engine.excludes(fact));
  const rest = result.shifted(0 - facts.filter((fact) => engine.holds(fact)).length);
  space.require(rest.atLeast(0));
  space.require(rest.atMost(open.length));
  if (open.length > 0) space.add(new Tally(open, rest));
}
