import { and, type Constraint, checkList, or } from '@pecos/core';
import { defineConstraint } from '@pecos/rules';
import { asRect, type RectLike, RectVar } from './rect.js';

/** `r` lies within `s`. They may share edges. */
export const inside = defineConstraint(
  'inside(r, s)',
  [RectVar, RectVar],
  `s inside B -> r inside B
   r covers B -> s covers B`,
);

/** `r` ends, on the right, no later than `s` begins. */
export const leftOf = defineConstraint(
  'leftOf(r, s)',
  [RectVar, RectVar],
  `r reachesRight x -> s rightOf x
   s reachesLeft x -> r leftOf x`,
);

/** `r` ends, at the top, no later than `s` begins. */
export const below = defineConstraint(
  'below(r, s)',
  [RectVar, RectVar],
  `r reachesUp y -> s above y
   s reachesDown y -> r below y`,
);

/** `r` has at least this area. The greatest height that is left gives the least width, and the other way round. */
export const minArea = defineConstraint(
  'minArea(r, area)',
  [RectVar, Number],
  `r inside B -> r reachesRight B.left + ceilDiv(area, max(1, B.top - B.bottom))
   r inside B -> r reachesLeft B.right - ceilDiv(area, max(1, B.top - B.bottom))
   r inside B -> r reachesUp B.bottom + ceilDiv(area, max(1, B.right - B.left))
   r inside B -> r reachesDown B.top - ceilDiv(area, max(1, B.right - B.left))`,
);

/** `r` and `s` have no area in common. */
export function apart(r: RectLike, s: RectLike): Constraint {
  return or(leftOf(r, s), leftOf(s, r), below(r, s), below(s, r));
}

/** No two of the rectangles have any area in common. */
export function allApart(rects: Iterable<RectLike>): Constraint {
  const list = checkList(rects, 'The rectangles');
  return and(list.flatMap((r, at) => list.slice(at + 1).map((s) => apart(r, s))));
}

/** `r` and `s` stand on the two sides of a piece of wall at least `length` long. */
export function adjoins(r: RectLike, s: RectLike, length = 1): Constraint {
  const [a, b] = [asRect(r), asRect(s)];
  const share = (near: 'left' | 'bottom', far: 'right' | 'top'): Constraint =>
    and([a, b].flatMap((from) => [a, b].map((to) => from[near].plus(length).le(to[far]))));
  return or(
    and(or(a.right.eq(b.left), b.right.eq(a.left)), share('bottom', 'top')),
    and(or(a.top.eq(b.bottom), b.top.eq(a.bottom)), share('left', 'right')),
  );
}
