// Threads load the built package, so these tests do too.
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it } from 'vitest';
import { createPool, loadProblem } from '../dist/index.js';
import { listed, moduleUrl, queens } from './support.js';

const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

const SHARES = [{}, { portfolio: 0 }, { portfolio: 1, subproblems: 7 }, { portfolio: 0, subproblems: 1 }];

describe('enumeration', () => {
  it.each([1, 2, 13, 5000])('lists each solution once, from %i subproblems', async (subproblems) => {
    const problem = await queens({ size: 7 });
    const expected = await listed(problem.model.solutions(), problem.rows);
    for (const learning of [true, false]) {
      const solutions = pool.solutions(problem, { subproblems, learning });
      expect(await listed(solutions, problem.rows)).toEqual(expected);
      expect(solutions.result).toMatchObject({ status: 'feasible', stoppedBy: undefined, stats: { solutions: 40 } });
    }
  });

  it('counts, and sums the work of the threads', async () => {
    const { count, stoppedBy, stats } = await pool.count(await queens({ size: 9 }), { learning: false });
    expect([count, stoppedBy]).toEqual([352, undefined]);
    expect(stats.nodes).toBeGreaterThan(352);
    expect(stats.propagations).toBe(Object.values(stats.kinds).reduce((total, { runs }) => total + runs, 0));
    expect((await pool.count(await queens({ size: 3 }))).count).toBe(0);
    expect((await pool.count(await queens({ size: 1 }))).count).toBe(1);
  });

  it('gives each assignment of the distinct terms once', async () => {
    const problem = await queens({ size: 8, shown: 2 });
    const shown = problem.rows.slice(0, 2);
    const expected = await listed(problem.model.solutions(problem.options), shown);
    expect(await listed(pool.solutions(problem), shown)).toEqual(expected);
    expect((await pool.count(problem)).count).toBe(expected.length);
  });

  it("works on sets, choices and the module's own constraints", async () => {
    const problem = await loadProblem(moduleUrl('teams'), ['Ada', 'Ben', 'Cy', 'Dee']);
    const expected = await listed(problem.model.solutions(), problem.shown);
    expect(expected).toHaveLength(62);
    expect(await listed(pool.solutions(problem), problem.shown)).toEqual(expected);
  });

  it('holds the threads back for a slow reader, and stops them when it leaves', async () => {
    const problem = await loadProblem(moduleUrl('teams'), [...'abcdefghijklmnopqrstuvwxyz']);
    const solutions = pool.solutions(problem, { subproblems: 2 });
    await solutions.next();
    await sleep(1000);
    // Three batches for each thread hold fewer than 8,000 solutions, of about two nodes each.
    expect(solutions.result.stats.nodes).toBeLessThan(40_000);
    let taken = 1;
    for await (const _ of solutions) if (++taken === 12_000) break;
    expect(solutions.result.stats.solutions).toBe(12_000);
    expect(() => problem.model.int(0, 1)).not.toThrow();
    expect((await pool.count(await queens({ size: 6 }))).count).toBe(4);
  });

  it('serves several problems at once', async () => {
    const counts = await Promise.all([4, 5, 6, 7, 8].map(async (size) => pool.count(await queens({ size }))));
    expect(counts.map(({ count }) => count)).toEqual([2, 10, 4, 40, 92]);
  });
});

describe.each(SHARES)('solving with %o', (share) => {
  it.each(['least', 'most', 'both'])('proves the same optimum as one thread: %s', async (aim) => {
    const problem = await queens({ size: 8, aim });
    const { objectives } = problem.model.solve(problem.options);
    const seen = [];
    const result = await pool.solve(problem, { ...share, onSolution: (_, { objective }) => seen.push(objective) });
    expect(result).toMatchObject({ status: 'optimal', objectives, bound: objectives[0], stoppedBy: undefined });
    expect(result.solution.value(problem.model.constraints)).not.toContain(false);
    expect(result.solution.value(problem.options.objectives.flatMap(Object.values))).toEqual(objectives);
    expect(seen).toEqual(seen.toSorted((a, b) => (aim === 'most' ? a - b : b - a)));
    expect(seen).toHaveLength(result.stats.solutions);
  });

  it('finds one solution, under the assumptions', async () => {
    const problem = await queens({ size: 12, pinned: [[3, 5]] });
    const { status, solution, stats } = await pool.solve(problem, share);
    expect([status, stats.solutions, solution.value(problem.rows[3])]).toEqual(['feasible', 1, 5]);
    expect(solution.value(problem.model.constraints)).not.toContain(false);
  });

  it('proves that there is none, and blames assumptions', async () => {
    const problem = await queens({ size: 6, aim: 'least', pinned: [[0, 0]] });
    const { status, conflict, bound } = await pool.solve(problem, share);
    expect([status, bound]).toEqual(['infeasible', undefined]);
    expect(conflict.map((assumption) => problem.options.assume.indexOf(assumption))).toEqual([0]);
  });

  it('stops within the gap, with a bound that holds', async () => {
    const problem = await queens({ size: 9, aim: 'most', pace: 0.2 });
    const best = problem.model.solve({ objectives: problem.options.objectives }).objective;
    const { status, stoppedBy, objective, bound } = await pool.solve(problem, { ...share, gap: 100 });
    expect([status, stoppedBy]).toEqual(['feasible', 'gap']);
    expect(objective).toBeLessThanOrEqual(best);
    expect(bound).toBeGreaterThanOrEqual(best);
  });
});

describe('stopping', () => {
  it('runs every member of a portfolio to the right answer', async () => {
    const wide = createPool({ threads: 4 });
    const problem = await queens({ size: 8, aim: 'least', pace: 0.1 });
    const { objective } = problem.model.solve({ objectives: problem.options.objectives });
    for (const learning of [true, false]) {
      expect(await wide.solve(problem, { portfolio: 4, learning })).toMatchObject({ status: 'optimal', objective });
    }
    await wide.close();
  });

  it.each([{ timeLimit: 300 }, { timeLimit: 0 }, { nodeLimit: 500 }, { failureLimit: 200 }])(
    'claims no proof after %o',
    async (limit) => {
      const [stoppedBy] = Object.keys(limit);
      expect(await pool.count(await queens({ size: 30 }), limit)).toMatchObject({ stoppedBy });
      const result = await pool.solve(await queens({ size: 40, aim: 'least' }), limit);
      expect(result.stoppedBy).toBe(stoppedBy);
      expect(['feasible', 'unknown']).toContain(result.status);
    },
  );

  it('claims no proof when a goal gives up', async () => {
    const problem = await queens({ size: 8, aim: 'least', discrepancies: 0 });
    for (const portfolio of [0, 1]) {
      expect((await pool.solve(problem, { portfolio, subproblems: 3 })).stoppedBy).toBe('strategy');
    }
  });

  it('reports progress, and delivers nothing after an abort', async () => {
    const problem = await queens({ size: 13, pace: 0.05 });
    const stop = new AbortController();
    const onProgress = ({ subproblems, solutions }) => subproblems === 200 && solutions > 0 && stop.abort();
    const onSolution = () => expect(stop.signal.aborted).toBe(false);
    const solutions = pool.solutions(problem, { signal: stop.signal, onProgress, onSolution });
    expect((await listed(solutions, problem.rows)).length).toBeGreaterThan(0);
    expect(solutions.result.stoppedBy).toBe('signal');
    expect(await pool.solve(problem, { signal: stop.signal })).toMatchObject({
      status: 'unknown',
      stoppedBy: 'signal',
    });
  });

  it('ends threads that do not stop, and goes on with new ones', async () => {
    const stuck = await loadProblem(moduleUrl('faulty'), 1e9);
    expect((await pool.solve(stuck, { timeLimit: 300 })).stoppedBy).toBe('timeLimit');
    expect((await pool.count(await queens({ size: 6 }))).count).toBe(4);
  });

  it('fails the searches of a pool that is closed', async () => {
    const brief = createPool({ threads: 1 });
    const problem = await queens({ size: 30 });
    const counting = expect(brief.count(problem)).rejects.toMatchObject({ code: 'state' });
    await brief.close();
    await counting;
    await expect(brief.solve(problem)).rejects.toThrow(/pool is closed/);
  });

  it('lets the process exit without a call of close', async () => {
    const script = `import('@pecos/parallel').then(async ({ createPool, loadProblem }) => {
      const problem = await loadProblem('${moduleUrl('queens')}', { size: 6 });
      console.log((await createPool({ threads: 2 }).count(problem)).count);
    })`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], {
      cwd: new URL('.', import.meta.url),
      timeout: 30_000,
    });
    expect(Number.parseInt(stdout.replace(/.\[\d+m/g, ''), 10)).toBe(4);
  });
});

describe('faults', () => {
  it.each([
    ['throws', /file of rates is missing/],
    ['exits', /thread died/],
    ['differs', /built another model/],
  ])('reports a module that %s in a thread, and stays usable', async (fault, message) => {
    const failing = pool.count(await loadProblem(moduleUrl('faulty'), fault));
    await expect(failing).rejects.toMatchObject({ code: 'worker', message: expect.stringMatching(message) });
    expect((await pool.count(await queens({ size: 6 }))).count).toBe(4);
  });

  it('notices a constraint that was posted after loading', async () => {
    const problem = await queens({ size: 6 });
    problem.model.post(problem.rows[0].eq(1));
    await expect(pool.count(problem)).rejects.toThrow(/do not change the model/);
  });

  it("passes on a callback's error", async () => {
    const fail = () => {
      throw new RangeError('mine');
    };
    await expect(pool.solve(await queens({ size: 6 }), { onSolution: fail })).rejects.toThrow(RangeError);
    await expect(pool.count(await queens({ size: 30 }), { onProgress: fail })).rejects.toThrow(RangeError);
  });

  it('refuses bad arguments', async () => {
    const problem = await queens({ size: 4 });
    const cyclic = {};
    cyclic.self = cyclic;
    const calls = [
      [() => pool.solve(problem, { minimize: problem.rows[0] }), /options of the problem's module/],
      [() => pool.solve(problem, { timelimit: 1 }), /no option "timelimit"/],
      [() => pool.solve(problem, { timeLimit: -1 }), /from 0 up/],
      [() => pool.solve(problem, { portfolio: 0, subproblems: 0 }), /from 1 to/],
      [() => pool.solve(problem, null), /object of options/],
      [() => pool.solve(problem.model), /loadProblem/],
      [() => pool.solutions(problem, { portfolio: 2 }), /several times/],
      [async () => pool.count(await queens({ size: 4, aim: 'least' })), /cannot be counted/],
      [async () => pool.solve(await loadProblem('queens', 0, () => problem)), /full URL/],
      [() => createPool({ threads: 0 }), /from 1 to/],
      [() => loadProblem('./queens.js'), /full URL/],
      [() => loadProblem(moduleUrl('missing')), /could not be loaded/],
      [() => loadProblem('queens', 0, () => problem.model), /\{ model, options \}/],
      [() => queens({ size: Number.NaN }), /JSON in the data, at "size"/],
      [() => queens({ size: 4, pinned: new Map() }), /JSON in the data/],
      [() => queens({ size: 4, when: new Date() }), /JSON in the data/],
      [() => queens(cyclic), /cannot be written as JSON/],
    ];
    for (const [call, message] of calls) {
      await expect((async () => call())()).rejects.toMatchObject({
        code: 'argument',
        message: expect.stringMatching(message),
      });
    }
  });
});
