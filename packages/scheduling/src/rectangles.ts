/**
 * No two present rectangles overlap. Each pair is kept apart on its bounds, and the shadow on each axis is a
 * cumulative resource as large as the other axis (Aggoun and Beldiceanu, 1993).
 */
import { Constraint, checkList, type Space } from '@pecos/core';
import type { IntLike } from '@pecos/intervals';
import { Apart, noGap } from './apart.js';
import { EXACT, postResource } from './cumulative.js';
import { type Extent, ownExtent } from './extent.js';
import { orderBudget, postOrder, type Way } from './orders.js';
import { checkAmount, checkOptions, type Task, type TaskValue, task } from './task.js';

/** A rectangle with its least corner at `x`, `y`. Its sizes must not be able to be negative. */
export interface Rectangle {
  x: IntLike;
  y: IntLike;
  width: IntLike;
  height: IntLike;
  /** When the rectangle counts. By default it always does. */
  present?: Constraint;
}

/** The operands are two tasks for each rectangle: its shadows on the x axis and on the y axis. */
class DisjointRectangles extends Constraint {
  readonly kind = 'disjointRectangles';
  declare readonly operands: readonly Task[];

  private get ways(): number {
    return this.operands.length * (this.operands.length / 2 - 1);
  }

  evaluate(sides: readonly TaskValue[]): boolean {
    const meet = (a: number, b: number): boolean => sides[a].end > sides[b].start && sides[b].end > sides[a].start;
    for (let a = 0; a < sides.length; a += 2) {
      for (let b = 0; b < a; b += 2)
        if (sides[a].present && sides[b].present && meet(a, b) && meet(a + 1, b + 1)) return false;
    }
    return true;
  }

  override unify(space: Space): boolean {
    space.shared(orderBudget).announce(this.ways);
    return false;
  }

  override post(space: Space): void {
    const sides = this.operands.map((side) => ownExtent(space, side));
    const axes = [0, 1].map((axis) => sides.filter((_, at) => at % 2 === axis));
    const [xs, ys] = axes;
    if (xs.length < 2) return;
    if (space.shared(orderBudget).grants(this.ways)) {
      for (let a = 0; a < xs.length; a++) {
        for (let b = a + 1; b < xs.length; b++) {
          const ways = axes.flatMap((axis): Way[] => [
            [axis[a].end, axis[b].start],
            [axis[b].end, axis[a].start],
          ]);
          postOrder(space, xs[a], xs[b], ways, false);
        }
      }
    } else {
      space.add(new Apart(space.engine, axes, noGap));
    }
    postShadow(space, xs, ys);
    postShadow(space, ys, xs);
  }
}

function postShadow(space: Space, along: readonly Extent[], across: readonly Extent[]): void {
  const low = across.reduce((least, side) => Math.min(least, side.start.min()), Number.POSITIVE_INFINITY);
  const high = across.reduce((most, side) => Math.max(most, side.end.max()), Number.NEGATIVE_INFINITY);
  if ((high - low) * across.length > EXACT) return;
  postResource(
    space,
    along,
    across.map((side) => side.duration),
    space.constant(high - low),
    false,
  );
}

/** Holds when, of each two present rectangles, one lies wholly left of, right of, above or below the other. They may touch. */
export function disjointRectangles(rectangles: Iterable<Rectangle>): Constraint {
  const sides = checkList(rectangles, 'The rectangles').flatMap((rectangle) => {
    checkOptions(rectangle, 'a rectangle', ['x', 'y', 'width', 'height', 'present']);
    const { x, y, width, height, present } = rectangle;
    return [
      task({ start: checkAmount(x, 'A position'), duration: checkAmount(width, 'A width', 0), present }),
      task({ start: checkAmount(y, 'A position'), duration: checkAmount(height, 'A height', 0), present }),
    ];
  });
  return new DisjointRectangles(sides);
}
