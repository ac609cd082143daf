import { setTimeout as sleep } from 'node:timers/promises';
import { PecosError } from '@pecos/core';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { uniqueName } from './channel.js';
import type { Coordinator } from './coordinator.js';
import { FORMAT, idOf, type Task } from './messages.js';
import { checkOptions, checkRange, type PoolOptions } from './options.js';
import { type Pool, poolOver } from './pool.js';
import { atMost, checkKey, type RedisOptions, Server } from './redis-connection.js';
import { RunStore } from './redis-store.js';

/** How to reach the workers. */
export interface RedisPoolOptions extends RedisOptions {
  /** A search fails once Redis has been away for this many milliseconds. The default is 60,000. */
  outageLimit?: number;
}

/** The options of a search on many machines. */
export interface RedisRunOptions extends PoolOptions {
  /** Names the run. A coordinator that restarts and makes the same call takes it up where it is. */
  id?: string;
}

/** The data of a job. */
export interface JobData {
  readonly version: number;
  readonly run: string;
  readonly nonce: string;
  readonly task: Task;
}

const enum Milliseconds {
  /** How long a read of the log waits for an entry. */
  Poll = 100,
  BetweenChecks = 200,
  /** How long tidying up waits for a Redis that is away. */
  Tidy = 2000,
  Outage = 60_000,
  /** How long a run with an id outlives its coordinator. */
  Abandoned = 24 * 3600 * 1000,
}

const enum Jobs {
  Attempts = 5,
  ChecksBetweenRepairs = 10,
  /** How many jobs are added or removed, or entries read, in one round trip. */
  Batch = 500,
  Subproblems = 1000,
  Portfolio = 2,
  /** A job that fails after its coordinator has left is kept this many seconds. */
  KeepFailed = 3600,
}

/** Gets one run's tasks done by the workers of a queue. */
class Dispatch {
  private readonly jobIds = new Set<string>();
  private isInterrupted = false;
  private read = 0;

  constructor(
    private readonly coordinator: Coordinator,
    private readonly queue: Queue,
    private readonly store: RunStore,
  ) {}

  /** Works until the run ends, or fails it. */
  async run(server: Server, reader: Redis, life: number): Promise<void> {
    const { coordinator, store } = this;
    const fail = (error: unknown): void => coordinator.fail(server.error(error));
    await store.attach(coordinator.plan.spec, life).catch(fail);
    await Promise.all([this.follow(reader).catch(fail), this.tend(life).catch(fail)]);
  }

  /** Notes that the connection was lost, and with it perhaps the last writes. */
  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Workers see that the keys are gone, and stop. A job that one of them holds is removed when it does. */
  async remove(): Promise<void> {
    await this.store.remove();
    const ids = [...this.jobIds, ...this.coordinator.ledger.fresh.map((task) => this.jobIdOf(task))];
    while (ids.length > 0) await Promise.all(ids.splice(0, Jobs.Batch).map((id) => this.queue.remove(id)));
  }

  /** Reads the log from its start, and adds a job for each task that it leaves open. */
  private async follow(reader: Redis): Promise<void> {
    const { coordinator, store } = this;
    const { ledger, ended } = coordinator;
    for (let cursor = '0'; !ended.aborted; ) {
      const [entries, last] = await store.read(
        reader,
        cursor,
        Jobs.Batch,
        ledger.fresh.length > 0 ? 1 : Milliseconds.Poll,
      );
      cursor = last;
      for (const entry of entries) {
        if ('best' in entry) coordinator.offer(entry.best);
        else await coordinator.hear(entry.report);
        this.read++;
      }
      if (entries.length < Jobs.Batch) await this.add(ledger.fresh.splice(0).reverse());
    }
  }

  /** Keeps the run alive and its jobs in the queue, also while the caller takes no solutions. */
  private async tend(life: number): Promise<void> {
    const { coordinator, store } = this;
    const { ledger, plan, ended } = coordinator;
    for (let round = 1; ; round++) {
      await sleep(Milliseconds.BetweenChecks, undefined, { signal: ended }).catch(() => {});
      if (ended.aborted) return;
      const { isInterrupted } = this;
      this.isInterrupted = false;
      await store.renew(plan.spec, life, this.read);
      for (const report of await store.progress()) coordinator.record(report);
      await this.checkFailures();
      // Redis may have lost jobs in a crash, or a worker may have dropped one while the run's keys were missing.
      const isIdle = round % Jobs.ChecksBetweenRepairs === 0 && (await this.queue.getWaitingCount()) === 0;
      if (isInterrupted || isIdle) await this.add(ledger.openTasks);
    }
  }

  private jobIdOf(task: Task): string {
    return `${this.store.nonce}-${idOf(task)}`;
  }

  /** BullMQ ignores a job whose id it holds already, and a worker skips one whose task has ended. */
  private async add(tasks: readonly Task[]): Promise<void> {
    const { ledger, ended } = this.coordinator;
    const { id: run, nonce } = this.store;
    const jobs = tasks
      .filter((task) => ledger.isOpen(idOf(task)))
      .map((task) => ({
        name: task.kind,
        data: { version: FORMAT, run, nonce, task } satisfies JobData,
        opts: {
          jobId: this.jobIdOf(task),
          attempts: Jobs.Attempts,
          removeOnComplete: true,
          removeOnFail: { age: Jobs.KeepFailed },
        },
      }));
    for (const { opts } of jobs) this.jobIds.add(opts.jobId);
    while (jobs.length > 0 && !ended.aborted) await this.queue.addBulk(jobs.splice(0, Jobs.Batch));
  }

  private async checkFailures(): Promise<void> {
    const prefix = `${this.store.nonce}-`;
    const failed = await this.queue.getRanges(['failed']);
    const id = failed.find((id) => id.startsWith(prefix) && this.coordinator.ledger.isOpen(id.slice(prefix.length)));
    const job = id && (await this.queue.getJob(id));
    if (job) throw new PecosError('worker', `The task ${id.slice(prefix.length)} was given up. ${job.failedReason}`);
  }
}

/** Calls `giveUp` when a server has been silent for `limit` milliseconds. It returns the function that ends the watch. */
function watch(client: Redis, limit: number, giveUp: () => void): () => void {
  // A server that is frozen or cut off closes no socket, so only an answer counts.
  let asking = false;
  let askedAt = 0;
  const timer = setInterval(() => {
    if (asking) return void (performance.now() - askedAt > limit && giveUp());
    [asking, askedAt] = [true, performance.now()];
    const answered = (): void => {
      asking = false;
    };
    client.ping().then(answered, answered);
  }, Milliseconds.BetweenChecks);
  return () => clearInterval(timer);
}

/** Makes a pool of the workers that listen to a queue in Redis. It rejects if Redis cannot be reached. */
export async function connectPool(options: RedisPoolOptions): Promise<Pool<RedisRunOptions>> {
  const { outageLimit = Milliseconds.Outage, ...where } = checkOptions(options, ['url', 'queue', 'outageLimit']);
  checkRange(outageLimit, 'outageLimit', 1, Number.MAX_SAFE_INTEGER);
  const server = new Server(where);
  const shared = await server.connect();
  // Nothing reads BullMQ's events.
  const queue = new Queue(server.queue, { connection: shared, streams: { events: { maxLen: 100 } } });
  queue.on('error', () => {});

  async function run(coordinator: Coordinator, id: string | undefined): Promise<void> {
    const { ended } = coordinator;
    // Reads of the log block, so each run has a connection of its own.
    const client = shared.duplicate({ lazyConnect: false }).on('error', () => {});
    const nonce = uniqueName();
    const store = new RunStore(shared, server.queue, id ?? nonce, nonce);
    const dispatch = new Dispatch(coordinator, queue, store);
    const unwatch = watch(client, outageLimit, () => {
      const remedy = 'Start it again. A run with an id can then be taken up.';
      coordinator.fail(server.error(`for ${outageLimit} ms`, 'could not be reached', remedy), true);
    });
    client.on('close', () => dispatch.interrupt());
    const life = outageLimit + (id === undefined ? Milliseconds.Tidy : Milliseconds.Abandoned);
    const following = dispatch.run(server, client, life);
    while (!ended.aborted) await coordinator.change();
    unwatch();
    const isKept = coordinator.isResumable && id !== undefined;
    const tidying = following.then(() => (isKept ? undefined : dispatch.remove()));
    await new Promise<void>((resolve) => {
      const unwatch = watch(client, Math.min(outageLimit, Milliseconds.Tidy), () => done());
      const done = (): void => resolve(unwatch());
      tidying.then(done, done);
    });
    client.disconnect();
  }

  return poolOver<RedisRunOptions>({
    habits: { portfolio: Jobs.Portfolio, subproblems: Jobs.Subproblems, workers: undefined, repeats: true },
    accept(_, given) {
      if (given?.id === undefined) return [(coordinator) => run(coordinator, undefined), given];
      const { id, ...rest } = given;
      checkKey(id, 'The id');
      return [(coordinator) => run(coordinator, id), rest];
    },
    async close() {
      await atMost(Milliseconds.Tidy, queue.close());
      shared.disconnect();
    },
  });
}
