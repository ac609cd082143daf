import { FALSE, type Fact, type Space, TRUE } from '@pecos/core';
import type { SetExpr } from './set-expr.js';

/** For each of the elements, the fact that the set has it. */
export function membersOf(space: Space, set: SetExpr, elements: readonly unknown[]): Fact[] {
  const views = space.views(set);
  if (elements === set.universe) return views.map((view) => view.atLeast(1));
  return elements.map((element) => {
    const at = set.indexOf(element);
    return at < 0 ? FALSE : views[at].atLeast(1);
  });
}

/** For each element of `universe`, which covers the sets, one fact for each set that could have it. */
export function holdersOf(space: Space, sets: readonly SetExpr[], universe: readonly unknown[]): Fact[][] {
  const holders = new Map<unknown, Fact[]>(universe.map((element) => [element, []]));
  for (const set of sets) {
    for (const [at, view] of space.views(set).entries()) {
      if (view.max() === 1) holders.get(set.universe[at])?.push(view.atLeast(1));
    }
  }
  return [...holders.values()];
}

// The facts below are defined in both directions and under no guard, so they never add a choice to the search.

/** A fact that holds exactly when one of the given ones does. */
export function anyOf(space: Space, facts: readonly Fact[]): Fact {
  const { engine } = space;
  if (facts.some((fact) => engine.holds(fact))) return TRUE;
  const open = facts.filter((fact) => !engine.excludes(fact));
  if (open.every((fact) => isSameFact(fact, open[0]))) return open[0] ?? FALSE;
  const result = space.newFact();
  for (const fact of open) space.require(result, fact);
  space.clause(open, result);
  return result;
}

/** A fact that holds exactly when all the given ones do. */
export function allOf(space: Space, facts: readonly Fact[]): Fact {
  const negations = facts.map((fact) => fact.not());
  return anyOf(space, negations).not();
}

/** A fact that holds exactly when one of the two does and the other does not. */
export function differ(space: Space, left: Fact, right: Fact): Fact {
  const { engine } = space;
  if (isSameFact(left, right)) return FALSE;
  if (engine.holds(left) || engine.excludes(left)) return engine.holds(left) ? right.not() : right;
  if (engine.holds(right) || engine.excludes(right)) return engine.holds(right) ? left.not() : left;
  const result = space.newFact();
  space.clause([left, right], result);
  space.clause([left.not(), right.not()], result);
  space.clause([left, right.not()], result.not());
  space.clause([left.not(), right], result.not());
  return result;
}

function isSameFact(left: Fact, right: Fact): boolean {
  return left.cell === right.cell && left.value === right.value;
}
