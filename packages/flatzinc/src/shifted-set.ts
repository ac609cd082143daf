import type { Space, View } from '@pecos/core';
import { SetExpr } from '@pecos/sets';

/** A set with a constant added to each element. It shares the views of the set, and so costs nothing. */
export class ShiftedSet extends SetExpr<number> {
  readonly kind = 'shifted';

  constructor(
    set: SetExpr<number>,
    private readonly amount: number,
  ) {
    super(
      set.universe.map((element) => element + amount),
      [set],
    );
  }

  compile(space: Space): readonly View[] {
    return space.views(this.operands[0]);
  }

  override evaluate([elements]: readonly (readonly number[])[]): number[] {
    return elements.map((element) => element + this.amount);
  }
}
