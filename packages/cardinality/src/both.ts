import { FALSE, type Fact, type Space } from '@pecos/core';

/** A fact that holds exactly when both do. */
export function both(space: Space, left: Fact, right: Fact): Fact {
  const { engine } = space;
  if (engine.excludes(left) || engine.excludes(right)) return FALSE;
  if (engine.holds(left) || engine.holds(right)) return engine.holds(left) ? right : left;
  const result = space.newFact();
  space.require(left, result);
  space.require(right, result);
  space.clause([left.not(), right.not()], result.not());
  return result;
}
