import { PecosError, unexpected } from '@pecos/core';
import { checkThreads, localPool } from './local.js';
import { checkOptions } from './options.js';
import { performer } from './performer.js';
import type { Pool } from './pool.js';
import { type Builder, nameOf } from './problem.js';
import { READY, webThreads } from './web-threads.js';

export type { PoolOptions, PoolProgress } from './options.js';
export type { Count, Pool } from './pool.js';
export { type Builder, type Built, loadProblem, type Problem } from './problem.js';

/** How to make a pool of Web Workers. */
export interface WebWorkerOptions {
  /** Starts a Web Worker whose script calls {@link serve}. */
  spawn: () => Worker;
  /** How many workers search. The default is one for each core. */
  threads?: number;
}

/** Makes a pool of Web Workers. */
export function createPool(options: WebWorkerOptions): Pool {
  const { spawn, threads = navigator.hardwareConcurrency || 2 } = checkOptions(options, ['spawn', 'threads']);
  if (typeof spawn === 'function') return localPool(webThreads(checkThreads(threads), spawn));
  throw unexpected(spawn, 'a function for spawn', "Write () => new Worker(url, { type: 'module' }).");
}

/** In a Web Worker's script: works for a pool, on the problems that are given here by the names of their modules. */
export function serve(builders: Readonly<Record<string, Builder>>): void {
  if (!('WorkerGlobalScope' in globalThis)) {
    throw new PecosError('state', 'serve works only in a Web Worker. Call it in the script that spawn starts.');
  }
  const perform = performer((module) => {
    const name = nameOf(module);
    if (Object.hasOwn(builders, name)) return builders[name];
    throw new PecosError('worker', `It does not serve "${name}". Add that to the call of serve in its script.`);
  });
  addEventListener('message', async ({ data }) => {
    if (data?.pecos) postMessage({ pecos: await perform(data.pecos) });
  });
  postMessage(READY);
}
