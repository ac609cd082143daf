import { definePlugin, type Model, type Plugin } from '@pecos/core';
import type { Domains } from './domains.js';
import { type AsyncSolutions, Driver, iterate, iterateAsync, type Solutions } from './drivers.js';
import { readOptions, type SolutionsOptions, type SolveOptions } from './options.js';
import { type Possibilities, type PossibilityOptions, possibleValues, propagate } from './possibilities.js';
import type { Result } from './result.js';

/** What {@link search} adds to a model. No search changes the model. */
export interface SearchMethods {
  /** Finds a solution, or the best one if there is an objective. */
  solve(options?: SolveOptions): Result;
  /** The same, in slices of about 10 ms between which the event loop runs. */
  solveAsync(options?: SolveOptions): Promise<Result>;
  /** Every solution, once each; or with an objective, each improving solution. */
  solutions(options?: SolutionsOptions): Solutions;
  /** The same, in slices of about 10 ms between which the event loop runs. */
  solutionsAsync(options?: SolutionsOptions): AsyncSolutions;
  /** What propagation alone leaves of each domain; `undefined` if it shows that there is no solution. */
  propagate(options?: Pick<SolveOptions, 'assume'>): Domains | undefined;
  /** The values that still lead to a solution, for a variable or any nesting of arrays and records of them. */
  possibleValues<const T>(terms: T, options?: PossibilityOptions): Possibilities<T>;
}

function install(model: Model): SearchMethods {
  const single = (options?: SolveOptions): Driver =>
    new Driver(model, { ...readOptions(model, options), distinct: undefined });
  const every = (options?: SolutionsOptions): Driver => {
    const settings = readOptions(model, options);
    return new Driver(model, { ...settings, distinct: settings.distinct ?? model.variables });
  };
  return {
    solve: (options) => single(options).finish(),
    async solveAsync(options) {
      const driver = single(options);
      await driver.nextAsync(true);
      return driver.result;
    },
    solutions: (options) => iterate(every(options)),
    solutionsAsync: (options) => iterateAsync(every(options)),
    propagate: (options) => propagate(model, options),
    possibleValues: (terms, options) => possibleValues(model, terms, options),
  };
}

/** The plugin that solves, optimises and enumerates. */
export const search: Plugin<SearchMethods> = /* @__PURE__ */ definePlugin({ name: '@pecos/search', install });
