import { type Fact, type Space, type Suggestion, TRUE, type View } from '@pecos/core';
import { postDifference } from '@pecos/intervals';
import type { Extent } from './extent.js';

/** Counted in ways to keep two tasks apart: a machine with n tasks has n(n - 1). */
const enum Budget {
  /** For a whole space. */
  Total = 50_000,
  /** For one constraint. */
  Each = 10_000,
  /** A constraint this small costs only a few Booleans for each task, and is always served. */
  Small = 56,
}

/** Shares out the order Booleans of a space, whose number would otherwise grow with the square of the model. */
export class OrderBudget {
  private wanted = 0;
  private granted = 0;

  /** Says, before anything is posted, what a constraint will ask for. Serving only some would help the search little. */
  announce(ways: number): void {
    if (ways > Budget.Small && ways <= Budget.Each) this.wanted += ways;
  }

  grants(ways: number): boolean {
    if (ways <= Budget.Small) return true;
    if (ways > Budget.Each || Math.max(this.wanted, this.granted + ways) > Budget.Total) return false;
    this.granted += ways;
    return true;
  }
}

export const orderBudget = (): OrderBudget => new OrderBudget();

/** One way to keep two tasks apart: `end ≤ start`. */
export type Way = readonly [end: View, start: View];

const slackOf = ([end, start]: Way): number => start.max() - end.min();

/** The choice of one way, which is preferred if no other leaves more slack (Smith and Cheng, 1993). */
class Order implements Suggestion {
  constructor(
    readonly fact: Fact,
    readonly about: readonly View[],
    private readonly way: Way,
    private readonly ways: readonly Way[],
  ) {}

  prefers(): boolean {
    const { ways } = this;
    const slack = slackOf(this.way);
    for (let at = 0; at < ways.length; at++) if (slackOf(ways[at]) > slack) return false;
    return true;
  }
}

/** Posts that one of the ways holds if both tasks are present, with a Boolean for each that is still possible. */
export function postOrder(space: Space, a: Extent, b: Extent, all: readonly Way[], isSuggested: boolean): void {
  const { engine } = space;
  if (all.some(([end, start]) => end.max() <= start.min())) return;
  const ways = all.filter((way) => slackOf(way) >= 0);
  const conditions = [a.present, b.present, space.guard].filter((fact) => !engine.holds(fact));
  const suggest = (fact: Fact, way: Way): void => {
    if (isSuggested && engine.holds(space.guard)) space.suggest(new Order(fact, [a.start, b.start], way, ways));
  };
  if (ways.length === 2 && conditions.length === 0) {
    const fact = space.newFact();
    postDifference(space, ways[0][0], ways[0][1], fact);
    postDifference(space, ways[1][0], ways[1][1], fact.not());
    suggest(fact, ways[0]);
    return;
  }
  const facts = ways.map((way) => {
    const fact = space.newFact();
    postDifference(space, way[0], way[1], fact);
    // This spares the search the Booleans of absent tasks.
    for (const condition of conditions) space.require(condition, fact);
    suggest(fact, way);
    return fact;
  });
  space.clause([...facts, ...conditions.map((fact) => fact.not())], TRUE);
  // Two tasks that take time cannot each come before the other.
  if (all.length === 2 && ways.length === 2 && a.duration.min() + b.duration.min() > 0)
    space.require(facts[0].not(), facts[1]);
}
