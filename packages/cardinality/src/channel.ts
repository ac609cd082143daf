import { type Constraint, checkList, or } from '@pecos/core';
import { asInt, type IntLike } from '@pecos/intervals';
import { asSet, type SetLike, SizeLaws } from '@pecos/sets';
import { Composite } from './composite.js';
import { SetOfEqual } from './set-of-equal.js';

/**
 * `variables[i] = j` exactly when `i ∈ sets[j]`, with positions counted from zero. Each variable names one of the
 * sets, and the sets hold nothing but positions. Consistent on the variables' domains and the sets' bounds.
 */
export function channel(variables: Iterable<IntLike>, sets: Iterable<SetLike<number>>): Constraint {
  const integers = checkList(variables, 'The variables').map(asInt);
  const groups = checkList(sets, 'The sets').map(asSet);
  const positions = integers.map((_, at) => at);
  const parts = groups.map((set, value) => set.eq(new SetOfEqual(positions, integers, value)));
  for (const integer of integers) parts.push(groups.length > 0 ? integer.in([[0, groups.length - 1]]) : or());
  return new Composite('channel', parts, (space) => {
    const members = groups.map((set) => space.views(set));
    const weights = groups.map(() => 1);
    SizeLaws.of(space).exactly(members, weights, integers.length);
  });
}
