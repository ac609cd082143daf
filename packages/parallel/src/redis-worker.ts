import { availableParallelism } from 'node:os';
import { checkList, PecosError, unexpected } from '@pecos/core';
import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { delegate, type Threads, uniqueName } from './channel.js';
import { checkThreads } from './local.js';
import {
  beats,
  checkMessage,
  type Incumbent,
  idOf,
  isTask,
  isText,
  type Reply,
  type Report,
  type Spec,
} from './messages.js';
import { nodeThreads } from './node-threads.js';
import { checkOptions, checkRange } from './options.js';
import { checkUrl, importBuilder, nameOf } from './problem.js';
import { atMost, type RedisOptions, Server } from './redis-connection.js';
import type { JobData } from './redis-pool.js';
import { RunStore } from './redis-store.js';

/** What a worker serves, and how. */
export interface RedisWorkerOptions extends RedisOptions {
  /** The URLs of the problem modules that it may load. A job picks one by its file name, and can name no other. */
  modules: Iterable<URL | string>;
  /** How many jobs it runs at once, each on a thread. The default is one for each core. */
  threads?: number;
  /** After about this many milliseconds of silence from a worker, its jobs go to others. The default is 30,000. */
  lockDuration?: number;
  /** Called with each failed job and each fault of the connection. The worker goes on. */
  onError?: (error: PecosError) => void;
}

/** A worker that is taking jobs. */
export interface RedisWorker {
  /** Stops it, and hands its jobs back to the queue. */
  close(): Promise<void>;
}

const enum Milliseconds {
  BetweenReports = 200,
  Lock = 30_000,
  /** How long closing waits for a Redis that is away. */
  Close = 3000,
}

const enum Most {
  /** A job that has outlasted this many workers is probably what kills them. */
  Stalls = 10,
  /** Listing pauses while the coordinator is this many entries of the log behind. */
  Unread = 256,
}

/** The host of one attempt at a task: it passes reports to Redis, and the best solution back. */
class Relay {
  private readonly attempt = uniqueName();
  private sent = 0;
  known: Incumbent | undefined = undefined;

  constructor(
    private readonly store: RunStore,
    private readonly task: string,
    private readonly stopper: AbortController,
  ) {}

  /** Files a report; without one, only looks whether the task is still wanted. */
  async hear(report?: Report): Promise<Reply> {
    const { store, task, attempt, stopper } = this;
    const isListing = report !== undefined && report.found.length > 0;
    if (report?.best && beats(report.best, this.known)) this.known = report.best;
    let receipt = await store.file(task, attempt, this.known, report, isListing || report?.end ? ++this.sent : 0);
    while (isListing && receipt.unread > Most.Unread && !stopper.signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, Milliseconds.BetweenReports));
      receipt = await store.file(task, attempt, this.known);
    }
    if (receipt.verdict === 'void') throw new Error('it has lost some of the solutions that a task listed');
    if (receipt.verdict === 'stop') stopper.abort();
    if (report && receipt.best && beats(receipt.best, this.known)) this.known = receipt.best;
    return { stop: stopper.signal.aborted, best: receipt.best };
  }
}

/** Performs jobs on threads, so that this one is always free to renew their locks. */
class Processor {
  private readonly stoppers = new Set<AbortController>();
  private isClosing = false;
  /** The description of the latest run, whose data may be large. */
  private latest: { readonly nonce: string; readonly spec: Spec } | undefined = undefined;

  constructor(
    private readonly server: Server,
    private readonly client: Redis,
    private readonly threads: Threads,
    private readonly modules: ReadonlyMap<string, string>,
  ) {}

  async process(job: Job, token: string | undefined): Promise<void> {
    const stopper = new AbortController();
    this.stoppers.add(stopper);
    try {
      if (!this.isClosing) await this.perform(job.data, stopper);
    } catch (error) {
      throw error instanceof UnrecoverableError ? error : this.server.error(error);
    } finally {
      this.stoppers.delete(stopper);
    }
    if (!this.isClosing) return;
    await job.moveToWait(token);
    throw new WaitingError();
  }

  close(): void {
    this.isClosing = true;
    for (const stopper of this.stoppers) stopper.abort();
  }

  private async perform(data: unknown, stopper: AbortController): Promise<void> {
    const { run, nonce, task } = await lasting(() =>
      checkMessage<JobData>(data, 'A job', { run: isText, nonce: isText, task: isTask }),
    );
    const store = new RunStore(this.client, this.server.queue, run, nonce);
    const relay = new Relay(store, idOf(task), stopper);
    const { stop, best } = await relay.hear();
    const spec = this.latest?.nonce === nonce ? this.latest.spec : await lasting(() => store.spec());
    if (stop || !spec) return;
    this.latest = { nonce, spec };
    const module = this.modules.get(spec.name);
    if (module === undefined) {
      const name = JSON.stringify(spec.name.slice(0, 100));
      throw new UnrecoverableError(`A worker does not serve the module ${name}. List it when starting each worker.`);
    }
    // A thread that is building its model sends no reports, and must be stopped all the same.
    const timer = setInterval(() => {
      if (this.client.status === 'ready') relay.hear().catch(() => {});
    }, Milliseconds.BetweenReports * 5);
    const order = { run: nonce, module, task, best, interval: Milliseconds.BetweenReports };
    const host = { spec, signal: stopper.signal, hear: (report: Report) => relay.hear(report) };
    const error = await delegate(this.threads, order, host).finally(() => clearInterval(timer));
    if (error && !(await relay.hear()).stop) throw new UnrecoverableError(error.message);
  }
}

/** Runs a check, whose failure another attempt would only repeat. */
async function lasting<Value>(check: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await check();
  } catch (error) {
    throw error instanceof PecosError ? new UnrecoverableError(error.message) : error;
  }
}

async function readModules(given: Iterable<URL | string>): Promise<Map<string, string>> {
  const modules = new Map<string, string>();
  for (const url of checkList(given, 'The modules').map(checkUrl)) {
    const rival = modules.get(nameOf(url)) ?? url;
    if (rival !== url) throw new PecosError('argument', `${rival} and ${url} have the same name. Rename one of them.`);
    await importBuilder(url);
    modules.set(nameOf(url), url);
  }
  if (modules.size > 0) return modules;
  throw new PecosError('argument', 'The list of modules is empty. Give the URL of each problem module to serve.');
}

/** Starts taking jobs from a queue in Redis. It rejects if Redis cannot be reached, but outlasts any later outage. */
export async function startWorker(options: RedisWorkerOptions): Promise<RedisWorker> {
  const known = ['url', 'queue', 'modules', 'threads', 'lockDuration', 'onError'];
  const { modules, threads: size, lockDuration = Milliseconds.Lock, onError, ...where } = checkOptions(options, known);
  const concurrency = checkThreads(size ?? availableParallelism());
  checkRange(lockDuration, 'lockDuration', 100, 2 ** 31 - 1);
  if (onError && typeof onError !== 'function') throw unexpected(onError, 'a function for onError', 'Or leave it out.');
  const server = new Server(where);
  const listed = await readModules(modules);
  const client = await server.connect();
  const threads = nodeThreads(concurrency);
  const processor = new Processor(server, client, threads, listed);
  const worker = new Worker(server.queue, (job, token) => processor.process(job, token), {
    connection: client,
    concurrency,
    lockDuration,
    stalledInterval: Math.ceil(lockDuration / 2),
    maxStalledCount: Most.Stalls,
    runRetryDelay: Milliseconds.BetweenReports * 5,
  });
  let closing: Promise<void> | undefined;
  worker.on('error', (error) => closing ?? onError?.(server.error(error)));
  worker.on('failed', (_, error) => onError?.(new PecosError('worker', `A job failed. ${error.message}`)));
  await atMost(Milliseconds.Close, worker.waitUntilReady());

  async function close(): Promise<void> {
    const closed = worker.close();
    processor.close();
    await atMost(Milliseconds.Close, closed);
    await atMost(Milliseconds.BetweenReports, worker.disconnect());
    client.disconnect();
    await threads.close();
  }

  return {
    close() {
      closing ??= close();
      return closing;
    },
  };
}
