// A real redis-server, with workers in processes of their own, which load the built package.
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Queue } from 'bullmq';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { connectPool, loadProblem, startWorker } from '../dist/redis.js';
import { Cluster, PASSWORD } from './cluster.js';
import { findProgram, listed, moduleUrl, queens, unpaced } from './support.js';

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

/** Eight queens take about 1,000 decisions, and so about two seconds of one worker. */
const SLOW = { size: 8, pace: 2 };

describe.skipIf(findProgram('redis-server').skip)('through redis-server, which must be installed', () => {
  let cluster;
  let pool;
  let queue;
  let workers;

  beforeAll(async () => {
    cluster = await Cluster.start();
    workers = await Promise.all([cluster.worker(), cluster.worker()]);
    pool = await connectPool({ url: cluster.url });
    queue = new Queue('pecos', { connection: cluster.client }).on('error', () => {});
  }, 60_000);

  afterEach(() => eventually(() => cluster.leftovers()).toEqual([]), 60_000);

  afterAll(async () => {
    await pool?.close();
    await queue?.close();
    await cluster?.stop();
  });

  /** Options that start `fault` once, when the progress is `ripe`; and the promise that it has happened. */
  function midway(fault, ripe = ({ solutions }) => solutions > 0) {
    let trigger;
    let triggered = false;
    const done = new Promise((resolve) => {
      trigger = resolve;
    }).then(fault);
    const onProgress = (progress) => {
      if (!ripe(progress)) return;
      triggered = true;
      trigger();
    };
    const happened = () => {
      expect(triggered).toBe(true);
      return done;
    };
    return [onProgress, happened];
  }

  /** Lists, counts and optimises at once while a fault strikes, and compares the answers with one thread's. */
  async function expectRightAnswersDespite(fault) {
    const [all, best] = [await queens({ ...SLOW, shown: 3 }), await queens({ ...SLOW, aim: 'least', pace: 1 })];
    const shown = all.rows.slice(0, 3);
    const [onProgress, happened] = midway(fault);
    const listing = listed(pool.solutions(all, { subproblems: 2, onProgress }), shown);
    const [list, { count, stoppedBy }, result] = await Promise.all([
      listing,
      pool.count(await queens({ ...SLOW, pace: 1 }), { subproblems: 4 }),
      pool.solve(best, { portfolio: 0, subproblems: 4 }),
    ]);
    await happened();
    expect(list).toEqual(await listed(all.model.solutions(unpaced(all)), shown));
    expect([count, stoppedBy]).toEqual([92, undefined]);
    expect(result).toMatchObject({ status: 'optimal', objective: best.model.solve(unpaced(best)).objective });
  }

  it('gives the answers of one thread', async () => {
    const all = await queens({ size: 8 });
    expect(await listed(pool.solutions(all, { subproblems: 20 }), all.rows)).toEqual(
      await listed(all.model.solutions(), all.rows),
    );
    expect(await pool.count(await queens({ size: 9 }), { learning: false })).toMatchObject({ count: 352 });
    for (const share of [{}, { portfolio: 0, subproblems: 20 }]) {
      const best = await queens({ size: 8, aim: 'both' });
      const { objectives } = best.model.solve(best.options);
      expect(await pool.solve(best, share)).toMatchObject({ status: 'optimal', objectives });
      expect((await pool.solve(await queens({ size: 6, pinned: [[0, 0]] }), share)).status).toBe('infeasible');
      expect((await pool.solve(all, share)).solution.value(all.model.constraints)).not.toContain(false);
    }
  });

  it('keeps the best solution in Redis, and logs only improvements', async () => {
    const problem = await queens({ size: 8, aim: 'least' });
    const { objective } = problem.model.solve(problem.options);
    await queue.setGlobalConcurrency(1);
    const solutions = pool.solutions(problem, { id: 'shared', portfolio: 0, subproblems: 60 });
    await solutions.next();
    const logged = await cluster.client.xrange('pecos:pecos:shared:log', '-', '+');
    const costs = logged.filter(([, [kind]]) => kind === 'best').map(([, [, json]]) => JSON.parse(json).best.costs[0]);
    expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
    expect(JSON.parse(await cluster.client.hget('pecos:pecos:shared', 'costs'))[0]).toBeLessThanOrEqual(costs.at(-1));
    await queue.removeGlobalConcurrency();
    await listed(solutions, []);
    expect(solutions.result).toMatchObject({ status: 'optimal', objective });
  });

  it('survives workers that are killed in the middle of their jobs', () =>
    expectRightAnswersDespite(async () => {
      await Promise.all(workers.map((worker) => cluster.kill(worker)));
      workers = await Promise.all([cluster.worker(), cluster.worker()]);
    }));

  it('survives a worker that freezes, loses its job to another, and then goes on with it', async () => {
    const problem = await queens(SLOW);
    const [onProgress, happened] = midway(async () => {
      const [job] = await queue.getActive();
      for (const worker of workers) worker.kill('SIGSTOP');
      const third = await cluster.worker();
      await eventually(async () => (await queue.getJob(job.id)).attemptsStarted).toBe(2);
      for (const worker of workers) worker.kill('SIGCONT');
      return third;
    });
    const list = await listed(pool.solutions(problem, { subproblems: 1, onProgress }), problem.rows);
    await cluster.kill(await happened(), 'SIGTERM');
    expect(list).toEqual(await listed(problem.model.solutions(), problem.rows));
  });

  it('counts a job once that is delivered twice', async () => {
    await queue.pause();
    const counting = pool.count(await queens({ ...SLOW, pace: 1 }), { subproblems: 3 });
    const copied = new Set();
    const copy = async () => {
      for (const { id, name, data } of await queue.getJobs(['waiting', 'active'])) {
        if (id.startsWith('copy') || copied.has(id)) continue;
        copied.add(id);
        await queue.add(name, data, { jobId: `copy-${id}`, lifo: true, removeOnComplete: true });
      }
      return copied.size;
    };
    await eventually(copy).toBe(1);
    await queue.resume();
    await eventually(copy).toBeGreaterThan(1);
    expect(await counting).toMatchObject({ count: 92, stoppedBy: undefined });
  });

  it('survives a crash of Redis with persistence on', () =>
    expectRightAnswersDespite(async () => {
      await cluster.kill(cluster.redis);
      await cluster.startRedis();
    }));

  it('survives a crash in which Redis loses its last writes', async () => {
    await expectRightAnswersDespite(() => cluster.loseWritesOf(500));
    // A run that ended in the lost moments is back, and must expire by itself.
    for (const key of await cluster.client.keys('pecos:*')) {
      expect(await cluster.client.pttl(key)).toBeGreaterThan(0);
      await cluster.client.del(key);
    }
  });

  it('lists the solutions that Redis lost before any coordinator had read them', async () => {
    // With one worker and a long lock, the same attempt goes on after the crash.
    const where = { url: cluster.url, queue: 'lone' };
    const lone = await cluster.worker({ ...where, lockDuration: 600_000 });
    const problem = await queens(SLOW);
    const options = { id: 'unread', subproblems: 1 };
    const first = await connectPool(where);
    await first.solutions(problem, options).next();
    await first.close();
    await cluster.loseWritesOf(400);
    const second = await connectPool(where);
    const list = await listed(second.solutions(problem, options), problem.rows);
    await second.close();
    await cluster.kill(lone, 'SIGTERM');
    expect(list).toEqual(await listed(problem.model.solutions(), problem.rows));
  });

  it('survives the loss of everything in Redis', () => expectRightAnswersDespite(() => cluster.client.flushall()));

  it('lets a coordinator that was killed take up its run, without redoing it', async () => {
    const options = { id: 'nightly', subproblems: 12 };
    await cluster.kill(await cluster.node('coordinator', [{ url: cluster.url }, SLOW, options], 'under way'));
    await expect(pool.count(await queens({ size: 9 }), options)).rejects.toThrow(/belongs to a run with another/);
    await eventually(() => queue.getJobCountByTypes('waiting', 'active')).toBe(0);
    await queue.pause();
    expect(await pool.count(await queens(SLOW), options)).toMatchObject({ count: 92, stoppedBy: undefined });
    await queue.resume();
  });

  it('keeps a named optimisation when its pool is closed, for another to finish', async () => {
    const problem = await queens({ ...SLOW, aim: 'most' });
    const options = { id: 'moved', portfolio: 0, subproblems: 8 };
    const first = await connectPool({ url: cluster.url });
    await expect(first.solve(problem, { ...options, onSolution: () => first.close() })).rejects.toThrow(/closed/);
    expect(await cluster.client.exists('pecos:pecos:moved')).toBe(1);
    const { objective } = problem.model.solve(unpaced(problem));
    expect(await pool.solve(problem, options)).toMatchObject({ status: 'optimal', objective });
  });

  it('gives up a run without an id once its coordinator is gone', async () => {
    const where = { url: cluster.url, outageLimit: 1000 };
    const endless = { size: 8, pace: 20 };
    await cluster.kill(await cluster.node('coordinator', [where, endless, { subproblems: 100 }], 'under way'));
    await eventually(() => cluster.client.keys('pecos:*')).toEqual([]);
  });

  it('stops every worker at an abort', async () => {
    const stop = new AbortController();
    const onProgress = ({ nodes }) => nodes > 1000 && stop.abort();
    const result = await pool.solve(await queens({ size: 40, aim: 'least' }), { signal: stop.signal, onProgress });
    expect(result.stoppedBy).toBe('signal');
    expect(await cluster.client.keys('pecos:*')).toEqual([]);
    await eventually(() => queue.getActiveCount()).toBe(0);
  });

  it('keeps the lock of a job whose thread is busy for longer than the lock lasts', async () => {
    const counting = pool.count(await loadProblem(moduleUrl('faulty'), 2500), { subproblems: 1 });
    await eventually(() => queue.getActiveCount()).toBe(1);
    const [{ id }] = await queue.getActive();
    await sleep(2000);
    expect(await queue.getJob(id)).toMatchObject({ attemptsStarted: 1, stalledCounter: 0 });
    expect(await cluster.client.exists(`bull:pecos:${id}:lock`)).toBe(1);
    expect((await counting).count).toBe(4);
  });

  it('hands the jobs of a worker that is closed to another at once', async () => {
    const own = { url: cluster.url, queue: 'other', lockDuration: 600_000 };
    const [leaving, other] = await Promise.all([cluster.worker(own), connectPool({ url: own.url, queue: own.queue })]);
    const [onProgress, happened] = midway(async () => {
      await cluster.kill(leaving, 'SIGTERM');
      return cluster.worker(own);
    });
    expect((await other.count(await queens({ ...SLOW, pace: 2 }), { subproblems: 1, onProgress })).count).toBe(92);
    expect(leaving.exitCode).toBe(0);
    await cluster.kill(await happened(), 'SIGTERM');
    await other.close();
  });

  it('loads no module that the operator did not list', async () => {
    const unlisted = await loadProblem(moduleUrl('teams'), ['Ada']);
    await expect(pool.count(unlisted)).rejects.toThrow(/does not serve the module "teams"/);
  });

  it.each([
    ['throws', /file of rates is missing/],
    ['exits', /thread died/],
    ['differs', /built another model/],
  ])('fails a run whose module %s in the workers', async (fault, message) => {
    await expect(pool.count(await loadProblem(moduleUrl('faulty'), fault))).rejects.toThrow(message);
  });

  it('refuses jobs that are malformed or of another format, and goes on', async () => {
    const good = { version: 1, run: 'a', nonce: 'b', task: { kind: 'split', index: 0 } };
    const cases = [
      [{ ...good, version: 2 }, /format 2, but this Pecos reads format 1/],
      [{ ...good, module: `${moduleUrl('teams')}` }, /malformed at "module"/],
      [{ ...good, task: { kind: 'part', index: 0 } }, /malformed at "task"/],
      [{ ...good, task: { kind: 'part', index: 0, subproblem: { ranges: [[0, 0.5, 1]] } } }, /malformed at "task"/],
      ['text', /malformed at "version"/],
    ];
    for (const [data, reason] of cases) {
      const job = await queue.add('split', data);
      await eventually(async () => (await queue.getJob(job.id)).failedReason ?? '').toMatch(reason);
      await job.remove();
    }
    expect((await pool.count(await queens({ size: 6 }))).count).toBe(4);
  });

  it('refuses a worker without modules, or with two of one name', async () => {
    const { url } = cluster;
    await expect(startWorker({ url, modules: [] })).rejects.toThrow(/list of modules is empty/);
    const modules = [moduleUrl('queens'), moduleUrl('old/queens')];
    await expect(startWorker({ url, modules })).rejects.toThrow(/same name/);
    await expect(pool.count(await queens({ size: 4 }), { id: 'a:b' })).rejects.toThrow(/The id is not a name/);
  });

  it('says clearly that Redis cannot be reached, and never shows the password', async () => {
    const expectClean = async (attempt, message) => {
      const error = await attempt.catch((caught) => caught);
      expect(error).toMatchObject({ name: 'PecosError', message: expect.stringMatching(message) });
      expect(inspect(error, { depth: 10, showHidden: true })).not.toMatch(/sesame/);
    };
    const place = `127.0.0.1:${cluster.port}`;
    await expectClean(connectPool({ url: `redis://:wrong-sesame@${place}` }), /WRONGPASS/);
    await expectClean(connectPool({ url: `redis://:${PASSWORD}@${place}` }), /URL is malformed/);

    const impatient = await connectPool({ url: cluster.url, outageLimit: 500 });
    const [onProgress, happened] = midway(() => cluster.kill(cluster.redis));
    const unreachable = new RegExp(`Redis at ${place} could not be reached`);
    await expectClean(impatient.count(await queens(SLOW), { subproblems: 2, onProgress }), unreachable);
    await happened();
    await expectClean(connectPool({ url: cluster.url }), unreachable);
    await expectClean(startWorker({ url: cluster.url, modules: [moduleUrl('queens')] }), /ECONNREFUSED/);
    await impatient.close();
    await cluster.startRedis();
  });
});
