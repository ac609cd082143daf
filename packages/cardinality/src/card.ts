import type { Space, View } from '@pecos/core';
import { type IntExpr, IntFunction, postEqual } from '@pecos/intervals';
import { asSet, type SetExpr, type SetLike } from '@pecos/sets';
import { postOccurrences } from './occurrences.js';
import { SetOfEqual } from './set-of-equal.js';
import { Sizes } from './sizes.js';

/**
 * The size of a set (Puget, 1992, §2). Consistent on the domain of the size and the bounds of the set.
 * A `setOfEqual` is counted through its variables, so that its members need not exist.
 */
class Card extends IntFunction {
  readonly kind: string;

  constructor(private readonly set: SetExpr) {
    super(0, set.universe.length, set instanceof SetOfEqual ? set.operands : [set]);
    this.kind = set instanceof SetOfEqual ? 'count' : 'card';
  }

  evaluate(values: readonly unknown[]): number {
    return (this.set instanceof SetOfEqual ? this.set.evaluate(values as number[]) : (values[0] as unknown[])).length;
  }

  override compile(space: Space): readonly View[] {
    const known = Sizes.of(space).get(this.key(space));
    return known ? [known] : super.compile(space);
  }

  link(space: Space, result: View): void {
    const { set } = this;
    const sizes = Sizes.of(space);
    const key = this.key(space);
    const known = sizes.get(key);
    if (known) {
      postEqual(space, known, result);
    } else if (set instanceof SetOfEqual && key === set) {
      const variables = set.universe.map((_, at) => space.view(set.operands[at]));
      postOccurrences(space, variables, space.view(set.target).min(), result);
      sizes.note(set, result);
    } else {
      sizes.count(space.views(set), result);
    }
  }

  override format(texts: readonly string[]): string {
    return `${this.kind}(${this.set instanceof SetOfEqual ? this.set.describe(texts) : texts[0]})`;
  }

  /** What the set's size is filed under: its members, unless it can do without them. */
  private key(space: Space): readonly View[] | SetExpr {
    const { set } = this;
    const direct = set instanceof SetOfEqual && !space.compiled(set) && space.view(set.target).isFixed();
    return direct ? set : space.views(set);
  }
}

/** The number of elements of a set. */
export function card(set: SetLike): IntExpr {
  return new Card(asSet(set));
}
