import type { Model } from '@pecos/core';
import {
  type BranchOptions,
  branch,
  explorers,
  type GoalLike,
  restarting,
  type SolutionsOptions,
  Strategy,
} from '@pecos/search';

const ORDERS: readonly BranchOptions[] = [
  { variable: 'domWdeg', value: 'random' },
  { variable: 'domWdeg', value: 'upperHalf' },
  { variable: 'smallestDomain', value: 'lowerHalf' },
  { variable: 'random', value: 'random' },
];

/** Whether another strategy may take a goal's place. Only a strategy is sure to let every solution through. */
export function isReplaceable(goal: GoalLike | undefined): boolean {
  return goal === undefined || goal instanceof Strategy;
}

/** The options of a portfolio's member. The first searches just as one thread would, and each other differently. */
export function memberOptions(model: Model, options: SolutionsOptions, member: number): SolutionsOptions {
  if (member === 0) return options;
  const { search, free, learning } = options;
  const seeded = { ...options, seed: ((options.seed ?? 0) % 2 ** 32) + member };
  if (!isReplaceable(search)) return seeded;
  const learns = learning !== false && model.service(explorers).learning !== undefined;
  const ways: SolutionsOptions[] = ORDERS.map((order) => ({
    search: restarting(branch(model.variables, order)),
    free: learns,
  }));
  if (learns) ways.splice(1, 0, { learning: false });
  if (search) ways.unshift({ free: !free });
  return { ...seeded, ...ways[(member - 1) % ways.length] };
}
