import type { Constraint, KindStatistics } from '@pecos/core';
import type { Solution } from './solution.js';

/** What ended a search before it was complete. `'strategy'` is a goal that gave up part of the search. */
export type StopReason = 'timeLimit' | 'nodeLimit' | 'failureLimit' | 'signal' | 'gap' | 'strategy';

/** The state of a search that is under way. */
export interface Progress {
  /** The best value of the objective so far. With several objectives, of the one being optimised. */
  readonly objective: number | undefined;
  /** No solution has a better value than this. */
  readonly bound: number | undefined;
  /** Milliseconds since the search began. */
  readonly time: number;
  /** Decisions taken. */
  readonly nodes: number;
  /** Dead ends met. */
  readonly failures: number;
  /** Solutions found. */
  readonly solutions: number;
}

/** The work that a search did. */
export interface Statistics extends Omit<Progress, 'objective' | 'bound'> {
  /** Returns to the root. */
  readonly restarts: number;
  /** Nogoods learned. */
  readonly nogoods: number;
  /** The most decisions that were open at once. */
  readonly depth: number;
  /** Runs of demons. */
  readonly propagations: number;
  /** The work of the demons of each kind of constraint. */
  readonly kinds: Readonly<Record<string, KindStatistics>>;
}

interface Outcome {
  /** The value of the first objective in the solution. */
  readonly objective: number | undefined;
  /** The value of each objective in the solution. */
  readonly objectives: readonly number[];
  /** No solution has a better value of the first objective than this. */
  readonly bound: number | undefined;
  /** What ended the search early; `undefined` if it did all that was asked. */
  readonly stoppedBy: StopReason | undefined;
  /** If there is no solution: assumptions that cannot hold together. It may be empty when the model alone has none. */
  readonly conflict: readonly Constraint[];
  /** The work done. */
  readonly stats: Statistics;
}

/**
 * What a search found. `'optimal'` and `'infeasible'` are proofs. `'feasible'` is a solution with no objective, or
 * one not proved best; `'unknown'` means that the search was stopped before it found any.
 */
export type Result = Outcome &
  (
    | { readonly status: 'optimal'; readonly solution: Solution }
    | { readonly status: 'feasible'; readonly solution: Solution }
    | { readonly status: 'infeasible'; readonly solution: undefined }
    | { readonly status: 'unknown'; readonly solution: undefined }
  );
