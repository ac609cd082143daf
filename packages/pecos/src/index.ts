import { cardinality } from '@pecos/cardinality';
import { createModel, type Model } from '@pecos/core';
import { type IntervalMethods, intervals } from '@pecos/intervals';
import { type LearningMethods, learning } from '@pecos/learning';
import { type SchedulingMethods, scheduling } from '@pecos/scheduling';
import { lns, type SearchMethods, search } from '@pecos/search';
import { type SetMethods, sets } from '@pecos/sets';

export * from '@pecos/cardinality';
export * from '@pecos/core';
export * from '@pecos/flatzinc';
export * from '@pecos/globals';
export * from '@pecos/intervals';
export * from '@pecos/learning';
export * from '@pecos/rules';
export * from '@pecos/scheduling';
export * from '@pecos/search';
export * from '@pecos/sets';

/** A model with the methods of every built-in plugin. */
export type PecosModel = Model & IntervalMethods & SetMethods & SearchMethods & LearningMethods & SchedulingMethods;

/** Creates an empty model with every built-in plugin registered. */
export function pecos(): PecosModel {
  return createModel().use(intervals).use(sets).use(cardinality).use(search).use(lns).use(learning).use(scheduling);
}
