import type { Slot, View } from '@pecos/core';

export const enum Scan {
  /** A set with more elements keeps cursors, so that a dive does not read its decided ones at every node. */
  Longest = 64,
}

/** For the views of a set in one search, two slots: how many are known to be fixed at the start, and at the end. */
export type Cursors = WeakMap<readonly View[], Slot>;

/** The first or last view that is not fixed. */
export function outermostOpen(
  views: readonly View[],
  fromEnd: boolean,
  cursors: Cursors | undefined,
): View | undefined {
  const state = cursors && views[0].engine.state;
  if (state && !cursors.has(views)) cursors.set(views, state.allocate(0, 2));
  const slot = (cursors?.get(views) ?? 0) + Number(fromEnd);
  for (let step = state ? state.get(slot) | 0 : 0; step < views.length; step++) {
    const view = views[fromEnd ? views.length - 1 - step : step];
    if (view.isFixed()) continue;
    state?.set(slot, step);
    return view;
  }
  return undefined;
}
