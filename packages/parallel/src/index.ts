import { availableParallelism } from 'node:os';
import { checkThreads, localPool } from './local.js';
import { nodeThreads } from './node-threads.js';
import { checkOptions } from './options.js';
import type { Pool } from './pool.js';
import { checkUrl } from './problem.js';

export type { PoolOptions, PoolProgress } from './options.js';
export type { Count, Pool } from './pool.js';
export { type Builder, type Built, loadProblem, type Problem } from './problem.js';

/** How to make a pool of worker threads. */
export interface ThreadOptions {
  /** How many threads search. The default is one for each core. */
  threads?: number;
}

/** Starts worker threads on this machine. They do not keep the process alive while they are idle. */
export function createPool(options: ThreadOptions = {}): Pool {
  const { threads = availableParallelism() } = checkOptions(options, ['threads']);
  return localPool(nodeThreads(checkThreads(threads)), ({ source }) => checkUrl(source.module));
}
