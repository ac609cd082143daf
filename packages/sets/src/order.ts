import { Constraint, FALSE, PecosError, type Space, TRUE } from '@pecos/core';
import { anyOf, membersOf } from './members.js';
import { mergedUniverse } from './operators.js';
import type { SetExpr } from './set-expr.js';
import { allOfType } from './universe.js';

/**
 * `left < right` or `left ≤ right`, where sets compare as the sorted lists of their elements do, and a list comes
 * before any that continues it. Clauses define the comparison of each suffix from that of the next, in linear space.
 * They prune from the first element at which the sets may differ, and reach no named consistency.
 */
export class Order extends Constraint {
  readonly kind = 'order';

  constructor(
    private readonly left: SetExpr,
    private readonly right: SetExpr,
    private readonly strict: boolean,
    private readonly sorted: readonly unknown[] = sortedElements(left, right),
  ) {
    super([left, right]);
  }

  evaluate(values: readonly (readonly unknown[])[]): boolean {
    const [left, right] = values.map((value) => new Set(value));
    let common = 0;
    for (const element of this.sorted) {
      if (left.has(element) !== right.has(element))
        return left.has(element) ? right.size > common : left.size === common;
      if (left.has(element)) common++;
    }
    return !this.strict;
  }

  override post(space: Space): void {
    const left = membersOf(space, this.left, this.sorted);
    const right = membersOf(space, this.right, this.sorted);
    // These describe the suffix after the present element: whether it is in order, and whether each set has any of it.
    let ordered = this.strict ? FALSE : TRUE;
    let moreLeft = FALSE;
    let moreRight = FALSE;
    for (let at = this.sorted.length - 1; at >= 0; at--) {
      const [a, b] = [left[at], right[at]];
      const here = space.newFact();
      // The negation is the same relation with the sets swapped.
      for (const [when, rest, first, second, moreFirst, moreSecond] of [
        [here, ordered, a, b, moreLeft, moreRight],
        [here.not(), ordered.not(), b, a, moreRight, moreLeft],
      ]) {
        space.clause([first.not(), second.not(), rest], when);
        space.clause([first, second, rest], when);
        space.clause([first.not(), second, moreSecond], when);
        space.clause([first, second.not(), moreFirst.not()], when);
        // Implied, and lets the chain go on before both elements are decided.
        space.clause([first, moreFirst.not(), rest], when);
        space.clause([second, moreSecond, rest], when);
      }
      ordered = here;
      if (at > 0) [moreLeft, moreRight] = [anyOf(space, [a, moreLeft]), anyOf(space, [b, moreRight])];
    }
    space.require(ordered);
  }

  override negation(): Constraint {
    return new Order(this.right, this.left, !this.strict, this.sorted);
  }

  override format([left, right]: readonly string[]): string {
    return `${left} ${this.strict ? '<' : '≤'} ${right}`;
  }
}

/** Numbers and strings have an order of their own. Other elements take that of a universe which lists them all. */
function sortedElements(left: SetExpr, right: SetExpr): readonly unknown[] {
  const all = mergedUniverse([left, right]);
  if (allOfType(all, 'number') || allOfType(all, 'string')) {
    return (all as readonly (number | string)[]).slice().sort((a, b) => (a < b ? -1 : 1));
  }
  // The order in which a constant happens to be written counts only if there is no other.
  const ranked = left.model === right.model ? [left, right] : [left.model ? left : right];
  const widest = ranked.find((set) => set.universe.length === all.length);
  const agrees = ({ universe }: SetExpr, by: SetExpr): boolean =>
    universe.every((element, at) => at === 0 || by.indexOf(universe[at - 1]) < by.indexOf(element));
  if (widest && ranked.every((set) => agrees(set, widest))) return widest.universe;
  throw new PecosError(
    'argument',
    `The elements of ${left} and ${right} have no order, as they are neither all numbers nor all strings. Make both sets from one list, whose order then counts.`,
  );
}
