// `pecos -p N`, `pecos --redis URL` and `pecos worker`. This module imports the packages rather than holding copies of
// them, so that it shares one core with the problem modules that it loads.
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { PecosError } from '@pecos/core';
import type { FlatZincOptions, FlatZincProblem } from '@pecos/flatzinc';
import { createPool, loadProblem, type PoolOptions } from '@pecos/parallel';
import type * as Redis from '@pecos/parallel/redis';
import type { SolutionsOptions } from '@pecos/search';
import flatZincProblem from '../flatzinc-problem.js';
import type { Flags } from './flags.js';
import type { Streams } from './streams.js';

const HELP = `Usage: pecos worker --redis URL [options] [module.js ...]

Takes jobs from Redis, for FlatZinc and for the problem modules that are listed, and no others.

Options:
      --redis URL      The server, as redis://:password@host:6379; the default is $PECOS_REDIS_URL
      --queue NAME     The queue to take jobs from; the default is "pecos"
  -p, --parallel N     Run N jobs at once; the default is one for each core
  -h, --help           Print this text

Ctrl-C or SIGTERM hands the running jobs back to the queue.
`;

function flatZincModule(): URL {
  return new URL('../flatzinc-problem.js', import.meta.url);
}

function importRedis(): Promise<typeof Redis> {
  return import('@pecos/parallel/redis').catch((cause) => {
    if (cause?.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new PecosError('plugin', '--redis needs two more packages. Run "npm install bullmq ioredis".', { cause });
  });
}

/** The text in UTF-8 or UTF-16, told apart as the reader does. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Each worker takes the objective, the strategy and the outputs from its own reading of the file. */
function withoutTerms(options: SolutionsOptions = {}): PoolOptions {
  const { minimize, maximize, search, neighbourhoods, hint, distinct, ...rest } = options;
  return rest;
}

/** Reads a FlatZinc file, for the workers that the flags ask for. They last as long as the process. */
export async function prepare(
  input: Uint8Array,
  file: string,
  { threads, redis: url, queue }: Flags,
): Promise<{ problem: FlatZincProblem; solver: FlatZincOptions['solver'] }> {
  const pool = url === undefined ? createPool({ threads }) : await (await importRedis()).connectPool({ url, queue });
  const problem = await loadProblem(flatZincModule(), decode(input), (text) => flatZincProblem(text, file));
  return {
    problem,
    solver: {
      solveAsync: (options) => pool.solve(problem, withoutTerms(options)),
      solutionsAsync: (options) => pool.solutions(problem, withoutTerms(options)),
    },
  };
}

function usageError(message: string): PecosError {
  return new PecosError('argument', `${message} See "pecos worker --help".`);
}

/** What `pecos worker` is asked to do; nothing, if it is to print its help. */
export function readWorkerFlags(args: readonly string[]): Redis.RedisWorkerOptions | undefined {
  const options = {
    redis: { type: 'string' },
    queue: { type: 'string' },
    parallel: { type: 'string', short: 'p' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
  const { redis: url = process.env.PECOS_REDIS_URL, queue, parallel, help } = values;
  if (help) return undefined;
  // Taken for a module, a URL would be printed in the error, with its password.
  if (!url || positionals.some((path) => /^rediss?:/.test(path))) throw usageError('Give the server as --redis URL.');
  if (parallel !== undefined && !/^[1-9]\d*$/.test(parallel)) throw usageError('-p needs a whole number from 1 up.');
  const modules = [flatZincModule(), ...positionals.map((path) => pathToFileURL(path))];
  return { url, queue, modules, threads: parallel === undefined ? undefined : Number(parallel) };
}

/** Takes jobs until a signal arrives. */
export async function work(options: Redis.RedisWorkerOptions | undefined, streams: Streams): Promise<void> {
  if (!options) return streams.write(HELP);
  const { startWorker } = await importRedis();
  let latest = '';
  const onError = ({ message }: Error): void => {
    // An outage gives the same error at each try to connect.
    if (message !== latest) streams.log(`pecos: ${message}`);
    latest = message;
  };
  const worker = await startWorker({ ...options, onError });
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  streams.log('Waiting for jobs.');
  await stopped;
  await worker.close();
}
