import type { Space, View } from '@pecos/core';
import { IntExpr } from '@pecos/intervals';

/** An expression that stands for a view, so that linear constraints can be posted on it. It always has a value. */
export class Carried extends IntExpr {
  readonly kind = 'view';

  constructor(
    min: number,
    max: number,
    private readonly viewIn: (space: Space) => View,
  ) {
    super(min, max);
  }

  compile(space: Space): readonly View[] {
    return [this.viewIn(space)];
  }
}
