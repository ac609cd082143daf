import type { View } from '@pecos/core';
import type { SearchContext } from './context.js';

/** Which open variable is branched on next. Ties go to the first in the list. */
export type VariableOrder =
  | 'input'
  | 'smallestDomain'
  | 'largestDomain'
  | 'smallestMin'
  | 'largestMax'
  | 'maxRegret'
  | 'mostConstrained'
  | 'domWdeg'
  | 'random';

/** Rates a variable that is not fixed, by its views; the lowest is chosen. */
export type Score = (views: readonly View[], index: number) => number;

/** The number of values of a single view; for several, one more than the choices that they leave. */
function sizeOf(views: readonly View[]): number {
  if (views.length === 1) return views[0].size();
  let size = 1;
  for (const view of views) size += view.size() - 1;
  return size;
}

export function firstOpen(views: readonly View[]): View | undefined {
  for (let at = 0; at < views.length; at++) if (!views[at].isFixed()) return views[at];
  return undefined;
}

export const VARIABLE_ORDERS: Record<VariableOrder, (context: SearchContext) => Score | undefined> = {
  input: () => undefined,
  smallestDomain: () => sizeOf,
  largestDomain: () => (views) => 0 - sizeOf(views),
  smallestMin: () => (views) => (firstOpen(views) as View).min(),
  largestMax: () => (views) => 0 - (firstOpen(views) as View).max(),
  maxRegret: () => (views) => {
    const view = firstOpen(views) as View;
    return view.min() - view.next(view.min());
  },
  mostConstrained: (context) => (views) => 0 - context.weights.degreeOf(views[0]),
  domWdeg: (context) => (views) => {
    const { weights } = context;
    let weight = 1e-9;
    for (let at = 0; at < views.length; at++) if (!views[at].isFixed()) weight += weights.weightOf(views[at]);
    return sizeOf(views) / weight;
  },
  random: (context) => () => context.random.next(),
};
