import { checkInteger, type Space, type View } from '@pecos/core';
import { type IntExpr, IntFunction } from '@pecos/intervals';
import { asSet, type SetExpr, type SetLike } from '@pecos/sets';
import { Carried } from './carried.js';
import { member } from './member.js';

/** The smallest or largest element of a set: a member that no other passes. Clauses, as strong as `member`. */
class Extreme extends IntFunction {
  constructor(
    readonly kind: 'smallest' | 'largest',
    private readonly set: SetExpr<number>,
  ) {
    for (const element of set.universe) checkInteger(element, `Each element of the set given to ${kind}`);
    const [first = 0] = set.universe;
    const min = set.universe.reduce((least, element) => Math.min(least, element), first);
    const max = set.universe.reduce((most, element) => Math.max(most, element), first);
    super(min, max, [set], set.ne([]));
  }

  evaluate([elements]: readonly (readonly number[])[]): number | undefined {
    const pick = this.kind === 'smallest' ? Math.min : Math.max;
    return elements.length === 0 ? undefined : elements.reduce((best, element) => pick(best, element));
  }

  link(space: Space, result: View): void {
    const { set } = this;
    for (const [at, view] of space.views(set).entries()) {
      const element = set.universe[at];
      space.clause([view.atMost(0), this.kind === 'smallest' ? result.atMost(element) : result.atLeast(element)]);
    }
    space.post(member(new Carried(this.min, this.max, () => result), set));
  }
}

/** The smallest element of a set of integers. It has no value if the set is empty. */
export function smallest(set: SetLike<number>): IntExpr {
  return new Extreme('smallest', asSet(set));
}

/** The largest element of a set of integers. It has no value if the set is empty. */
export function largest(set: SetLike<number>): IntExpr {
  return new Extreme('largest', asSet(set));
}
