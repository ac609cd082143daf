import type { Fact, Random, View } from '@pecos/core';

/** The fact `view = value`, as a bound where it can be one. */
export function takes(view: View, value: number): Fact {
  if (value === view.min()) return view.atMost(value);
  return value === view.max() ? view.atLeast(value) : view.equals(value);
}

/** A value in the lower half of a view's bounds, from which both halves are non-empty. */
export function middleOf(view: View): number {
  return Math.min(view.max() - 1, Math.floor(view.min() / 2 + view.max() / 2));
}

function nthValue(view: View, index: number): number {
  let value = view.min();
  // Counting through a huge domain with holes would take too long, and a near value serves as well.
  if (index > 4096 || view.size() > view.max() - value) return Math.min(view.max(), view.next(value + index - 1));
  for (let left = index; left > 0; left--) value = view.next(value);
  return value;
}

function nearestToMiddle(view: View): number {
  const middle = view.min() / 2 + view.max() / 2;
  const above = view.next(Math.ceil(middle) - 1);
  const below = 0 - view.negated().next(-1 - Math.floor(middle));
  return middle - below <= above - middle ? below : above;
}

export const VALUE_ORDERS = {
  min: (view) => view.atMost(view.min()),
  max: (view) => view.atLeast(view.max()),
  median: (view) => takes(view, nthValue(view, Math.floor((view.size() - 1) / 2))),
  middle: (view) => takes(view, nearestToMiddle(view)),
  random: (view, random) => takes(view, Math.min(view.max(), nthValue(view, random.int(0, view.size() - 1)))),
  lowerHalf: (view) => view.atMost(middleOf(view)),
  upperHalf: (view) => view.atLeast(middleOf(view) + 1),
  excludeMin: (view) => view.atLeast(view.min() + 1),
  excludeMax: (view) => view.atMost(view.max() - 1),
} satisfies Record<string, (view: View, random: Random) => Fact>;

/** Which value, or which part of its domain, a variable is given first. */
export type ValueOrder =
  'min' | 'max' | 'median' | 'middle' | 'random' | 'lowerHalf' | 'upperHalf' | 'excludeMin' | 'excludeMax';
