import { type Constraint, unexpected } from '@pecos/core';
import type { IntExpr, IntLike } from '@pecos/intervals';
import { card } from './card.js';
import { type Countable, listVariables } from './operands.js';
import { SetOfEqual } from './set-of-equal.js';

/** How many of the variables equal `value`: the size of their `setOfEqual`, in which each listing counts. */
export function count<T = number>(variables: Iterable<Countable<T>>, value: NoInfer<T | Countable<T>>): IntExpr {
  const listed = listVariables(variables);
  // The universe may repeat a variable, which is harmless in a set that is only ever counted.
  return card(new SetOfEqual(listed, listed, value));
}

function checkTimes(times: IntLike): IntLike {
  if (times !== undefined) return times;
  throw unexpected(times, 'how many times', 'Pass (variables, value, times), or count constraints with countTrue.');
}

/** At least `times` of the variables equal `value`. */
export function atLeast<T = number>(
  variables: Iterable<Countable<T>>,
  value: NoInfer<T | Countable<T>>,
  times: IntLike,
): Constraint {
  return count(variables, value).ge(checkTimes(times));
}

/** At most `times` of the variables equal `value`. */
export function atMost<T = number>(
  variables: Iterable<Countable<T>>,
  value: NoInfer<T | Countable<T>>,
  times: IntLike,
): Constraint {
  return count(variables, value).le(checkTimes(times));
}

/** Exactly `times` of the variables equal `value`. */
export function exactly<T = number>(
  variables: Iterable<Countable<T>>,
  value: NoInfer<T | Countable<T>>,
  times: IntLike,
): Constraint {
  return count(variables, value).eq(checkTimes(times));
}
