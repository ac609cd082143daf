export type { PoolOptions, PoolProgress } from './options.js';
export type { Count, Pool } from './pool.js';
export { type Builder, type Built, loadProblem, type Problem } from './problem.js';
export type { RedisOptions } from './redis-connection.js';
export { connectPool, type RedisPoolOptions, type RedisRunOptions } from './redis-pool.js';
export { type RedisWorker, type RedisWorkerOptions, startWorker } from './redis-worker.js';
