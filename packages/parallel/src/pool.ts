import { PecosError } from '@pecos/core';
import type { AsyncSolutions, Result, Statistics, StopReason } from '@pecos/search';
import { Coordinator, type Dispatcher } from './coordinator.js';
import type { Spec } from './messages.js';
import { type Habits, type PoolOptions, readPlan } from './options.js';
import type { Problem } from './problem.js';

/** How many solutions there are. */
export interface Count {
  /** The number of solutions; if the search was stopped, of those found until then. */
  readonly count: number;
  /** What ended the search early; `undefined` if the count is exact. */
  readonly stoppedBy: StopReason | undefined;
  /** The work done. */
  readonly stats: Statistics;
}

/** Workers that search together. A pool serves any number of problems, also at the same time. */
export interface Pool<Options extends PoolOptions = PoolOptions> {
  /** Finds a solution, or the best one if there is an objective, as `model.solveAsync` does. */
  solve(problem: Problem, options?: Options): Promise<Result>;
  /** Every solution, once each and in no set order; or with an objective, each improving solution. */
  solutions(problem: Problem, options?: Options): AsyncSolutions;
  /** Counts the solutions, without sending them anywhere. */
  count(problem: Problem, options?: Omit<Options, 'onSolution' | 'portfolio'>): Promise<Count>;
  /** Releases the pool's threads or connections. Searches that are under way fail. */
  close(): Promise<void>;
}

/** What differs between the kinds of pool. */
export interface Backend<Options> {
  readonly habits: Habits;
  /** Checks a request's own part, and returns the way to run it and the options that are left. */
  accept(problem: Problem, options: Options): [Dispatcher, PoolOptions];
  close(): Promise<void>;
}

export function poolOver<Options extends PoolOptions>(backend: Backend<Options>): Pool<Options> {
  const running = new Map<Coordinator, Promise<void>>();
  let closing: Promise<void> | undefined;
  const closed = (): PecosError => new PecosError('state', 'The pool is closed. Make another, or close it later.');

  function begin(problem: Problem, mode: Spec['mode'], given: unknown = {}): Coordinator {
    const [dispatcher, options] = backend.accept(problem, given as Options);
    return new Coordinator(readPlan(problem, mode, options, backend.habits), (coordinator) => {
      const work = closing ? Promise.reject(closed()) : dispatcher(coordinator);
      running.set(coordinator, work);
      return work.finally(() => running.delete(coordinator));
    });
  }

  async function complete(problem: Problem, mode: Spec['mode'], options: unknown): Promise<Result> {
    const coordinator = begin(problem, mode, options);
    while (await coordinator.next());
    return coordinator.result;
  }

  async function close(): Promise<void> {
    for (const coordinator of running.keys()) coordinator.fail(closed(), true);
    await Promise.allSettled(running.values());
    await backend.close();
  }

  return {
    solve: (problem, options) => complete(problem, 'solve', options),
    async count(problem, options) {
      const { stoppedBy, stats } = await complete(problem, 'count', options);
      return { count: stats.solutions, stoppedBy, stats };
    },
    solutions(problem, options) {
      const coordinator = begin(problem, 'list', options);
      const solutions: AsyncSolutions = {
        get result() {
          return coordinator.result;
        },
        async next() {
          const value = await coordinator.next();
          return value ? { done: false, value } : { done: true, value };
        },
        async return() {
          await coordinator.close();
          return { done: true, value: undefined };
        },
        [Symbol.asyncIterator]: () => solutions,
      };
      return solutions;
    },
    close() {
      closing ??= close();
      return closing;
    },
  };
}
