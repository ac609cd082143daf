import { type Fact, type Slot, TRUE } from '@pecos/core';
import type { SearchContext } from './context.js';
import type { Brancher } from './goal.js';
import type { Order, Unknown } from './landscape.js';
import type { Run } from './run.js';
import { takes, VALUE_ORDERS } from './value-orders.js';

const enum Repairs {
  /** How many open choices are compared for each decision. */
  Window = 64,
  /** A domain with more values than this, and no prices, is tried from its least value. */
  MostRandom = 16,
  /** Added to the cost of keeping the rest, so that a small model is searched too. */
  LeastSteps = 3000,
}

/** How to search one neighbourhood. */
export interface Manner {
  /** After this many failures the explorer takes over the decisions. */
  readonly lead: number;
  /** The work that the search may take, in multiples of that of propagating what is kept. */
  readonly effort: number;
  /** Whether to take the unknowns in the order given, with no regard for the present solution. */
  readonly inOrder?: boolean;
}

/**
 * The first decisions in a neighbourhood: cheap values, the orders that constraints prefer, and otherwise chance, so
 * that a solution of equal cost is likely to be a new one. It also interrupts a search that has had its share of work.
 */
export class Repair implements Brancher {
  /** Whether it has interrupted the search because every choice is made, and only times and the like are open. */
  hasChosen = false;
  /** Whether it may do so. */
  interrupts = true;
  private unknowns: readonly Unknown[] = [];
  private orders: readonly Order[] = [];
  private leadUntil = 0;
  private manner: Manner = { lead: 0, effort: 0 };
  /** The chance that a decision ignores the present solution. */
  private daring = 0;
  private beganAt = 0;
  private stopAt = 0;
  /** The first open choice: among the unknowns, and then among the orders. */
  private readonly cursor: Slot;

  constructor(
    private readonly run: Run,
    private readonly context: SearchContext,
  ) {
    this.cursor = context.engine.state.allocate();
  }

  /** Whether the neighbourhood has had its share of work. */
  get isSpent(): boolean {
    return this.context.engine.steps > this.stopAt;
  }

  begin(unknowns: readonly Unknown[], orders: readonly Order[], manner: Manner): void {
    this.unknowns = unknowns.filter(({ isOrdered }) => !isOrdered);
    this.orders = orders;
    this.leadUntil = this.context.effort.failures + manner.lead;
    this.manner = manner;
    this.daring = manner.inOrder || this.context.random.next() < 0.5 ? 1 : 0.2;
    this.interrupts = true;
    this.beganAt = this.context.engine.steps;
    this.stopAt = Number.POSITIVE_INFINITY;
  }

  next(): Fact | undefined {
    const { unknowns, orders } = this;
    const { engine, effort, free } = this.context;
    if (this.stopAt === Number.POSITIVE_INFINITY) {
      this.stopAt = engine.steps + this.manner.effort * (engine.steps - this.beganAt + Repairs.LeastSteps);
    }
    if (this.isSpent) return this.interrupt();
    if (!free) return undefined;
    const end = unknowns.length + orders.length;
    let at = engine.state.get(this.cursor) | 0;
    while (at < unknowns.length && unknowns[at].view.isFixed()) at++;
    while (at >= unknowns.length && at < end && !this.isOpen(orders[at - unknowns.length])) at++;
    engine.state.set(this.cursor, at);
    this.hasChosen = at === end && this.interrupts;
    if (this.hasChosen) return this.interrupt();
    if (at === end || effort.failures >= this.leadUntil) return undefined;
    return at < unknowns.length ? this.assign(at) : this.order(at - unknowns.length);
  }

  private interrupt(): Fact {
    this.run.interrupt();
    return TRUE;
  }

  private isOpen({ suggestion, negation }: Order): boolean {
    const { engine } = this.context;
    return !engine.holds(suggestion.fact) && !engine.holds(negation);
  }

  /** Decides the unknown with the fewest values, among the next few. */
  private assign(first: number): Fact {
    const { unknowns } = this;
    const { random } = this.context;
    let best = unknowns[first];
    let least = Number.POSITIVE_INFINITY;
    for (let at = first; at < Math.min(unknowns.length, first + Repairs.Window); at++) {
      const size = unknowns[at].view.size();
      if (size === 1 || size >= least) continue;
      least = size;
      best = unknowns[at];
      if (this.manner.inOrder) break;
    }
    const { view, value, cheapest } = best;
    if (random.next() >= this.daring && view.has(value)) return takes(view, value);
    for (let at = 0; at < cheapest.length; at++) if (view.has(cheapest[at])) return takes(view, cheapest[at]);
    return VALUE_ORDERS[least > Repairs.MostRandom ? 'min' : 'random'](view, random);
  }

  /** Decides the order with the least room, among the next few. */
  private order(first: number): Fact {
    const { orders } = this;
    const { random, guide } = this.context;
    let best = orders[first];
    let least = Number.POSITIVE_INFINITY;
    for (let at = first, left = Repairs.Window; at < orders.length && left > 0; at++) {
      if (!this.isOpen(orders[at])) continue;
      left--;
      const { about } = orders[at].suggestion;
      let room = 0;
      for (let place = 0; place < about.length; place++) room += about[place].max() - about[place].min();
      if (room >= least) continue;
      least = room;
      best = orders[at];
    }
    const { suggestion, negation } = best;
    const holds = random.next() < this.daring ? suggestion.prefers() : guide.reaches(suggestion.fact);
    return holds ? suggestion.fact : negation;
  }
}
