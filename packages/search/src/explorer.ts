import type { Fact } from '@pecos/core';
import type { SearchContext } from './context.js';

/** Why `Explorer.next` returned. */
export type Exploration = 'solution' | 'exhausted' | 'paused';

/** A way of walking the search tree of one space: depth first, or with learning. */
export interface Explorer {
  /** Starts again from the root, to look among the solutions in which all the given facts hold. */
  start(assumptions: readonly Fact[]): void;
  /**
   * Goes on to the next solution, which stays in the engine until the next call. It pauses at the engine's deadline
   * and when the context's effort is spent.
   */
  next(): Exploration;
  /** Makes a fact hold for the rest of the search, across starts. */
  require(fact: Fact): void;
  /**
   * Starts again with more assumptions, of which nothing will be asked after the next `start`. What is learned under
   * them need not outlast them, and `conflict` does not speak of them. It is not for enumerations.
   */
  confine(facts: readonly Fact[]): void;
  /** After a start that led to no solution: the indices of assumptions that cannot hold together. */
  conflict(): readonly number[];
}

/** Where a plugin offers a model's searches an explorer that learns. */
export interface Explorers {
  /** Makes the explorer for a context whose goal, if it has one, is a strategy. */
  learning?: (context: SearchContext) => Explorer;
}

/** The key of a model's {@link Explorers}: `model.service(explorers)`. */
export function explorers(): Explorers {
  return {};
}
