import { Constraint } from '@pecos/core';
import { sum } from '@pecos/intervals';
import { branch, Goal, luby, restarting } from '@pecos/search';
import { describe, expect, it } from 'vitest';
import { listed, newModel, pigeons, queens } from './problems.js';

const changing = expect.objectContaining({ code: 'state', message: expect.stringMatching(/during its own search/) });

/** A model whose first propagation would take years. */
function creeping() {
  const model = newModel();
  const [x, y, z] = model.ints(3, 0, 1e14);
  model.post(x.plus(z).lt(y), y.plus(z).lt(x));
  return model;
}

describe('limits', () => {
  it('stop at the given number of nodes or failures', () => {
    const { model } = pigeons(12, 11);
    for (const limit of [1, 2, 7, 50, 333]) {
      const byNodes = model.solve({ nodeLimit: limit });
      expect(byNodes).toMatchObject({ status: 'unknown', stoppedBy: 'nodeLimit' });
      expect(byNodes.stats.nodes).toBe(limit);
      expect(model.solve({ failureLimit: limit })).toMatchObject({
        stoppedBy: 'failureLimit',
        stats: { failures: limit },
      });
    }
  });

  it('do not stop a search that needs no more', () => {
    const { model, xs } = queens(6);
    for (const search of [undefined, branch(xs)]) {
      const { nodes, failures } = model.solve({ search }).stats;
      expect(model.solve({ search, nodeLimit: nodes, failureLimit: failures + 1 }).status).toBe('feasible');
    }
    expect(pigeons(3, 3).model.solve({ failureLimit: 0 }).status).toBe('feasible');
  });

  it('stop a search, a long propagation and an endless goal in time', () => {
    const endless = () => endless;
    const runs = [[pigeons(14, 13).model], [creeping()], [newModel(), endless]];
    for (const [model, search] of runs) {
      expect(model.solve({ timeLimit: 30, search })).toMatchObject({ status: 'unknown', stoppedBy: 'timeLimit' });
    }
  });

  it('tell whether an enumeration was cut short', () => {
    const { model } = queens(8);
    const [cut, whole] = [model.solutions({ nodeLimit: 200 }), model.solutions()];
    expect([...cut].length).toBeLessThan([...whole].length);
    expect([cut.result.stoppedBy, whole.result.stoppedBy]).toEqual(['nodeLimit', undefined]);
  });

  it('count the time that a loop spends between solutions', () => {
    const model = newModel();
    model.ints(30, 0, 9);
    const solutions = model.solutions({ timeLimit: 20 });
    let late = 0;
    const start = performance.now();
    for (const _ of solutions) {
      while (performance.now() < start + 60);
      if (++late > 5) break;
    }
    expect(solutions.result.stoppedBy).toBe('timeLimit');
  });
});

describe('asynchronous search', () => {
  it('gives the same results as the blocking one', async () => {
    const { model, xs } = queens(7);
    const found = [];
    for await (const solution of model.solutionsAsync()) found.push(solution);
    expect(listed(found, xs)).toEqual(listed(model.solutions(), xs));
    const minimize = xs[0].plus(xs[1]);
    expect(await model.solveAsync({ minimize })).toMatchObject({ status: 'optimal', objective: 4 });
  });

  it.each([
    ['a search', () => pigeons(14, 13).model],
    ['a long propagation', creeping],
  ])('lets a timer abort %s', async (_, make) => {
    const result = await make().solveAsync({ signal: AbortSignal.timeout(20) });
    expect(result).toMatchObject({ status: 'unknown', stoppedBy: 'signal' });
  });

  it('lets a timer abort a stream of easy solutions', async () => {
    const model = newModel();
    model.ints(30, 0, 9);
    const solutions = model.solutionsAsync({ signal: AbortSignal.timeout(20), timeLimit: 5000 });
    for await (const _ of solutions);
    expect(solutions.result.stoppedBy).toBe('signal');
  });

  it('does nothing if it is aborted already', async () => {
    const result = await queens(8).model.solveAsync({ signal: AbortSignal.abort() });
    expect(result).toMatchObject({ status: 'unknown', stoppedBy: 'signal', stats: { nodes: 0 } });
  });

  it('reports progress, and keeps the best solution when it is aborted', async () => {
    const { model, xs } = pigeons(14, 30);
    const controller = new AbortController();
    let last;
    const onProgress = (progress) => {
      last = progress;
      controller.abort();
    };
    const result = await model.solveAsync({ minimize: sum(xs), signal: controller.signal, onProgress });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal', objective: last.objective });
    expect(last.bound).toBeLessThan(last.objective);
  });

  it('serves overlapping calls of next in order, and two searches at once', async () => {
    const { model, xs } = queens(9);
    const solutions = model.solutionsAsync();
    const [results, other] = await Promise.all([
      Promise.all(Array.from({ length: 353 }, () => solutions.next())),
      model.solveAsync(),
    ]);
    expect(results.map(({ value }) => value?.value(xs))).toEqual([
      ...Array.from(model.solutions(), (s) => s.value(xs)),
      undefined,
    ]);
    expect(other.status).toBe('feasible');
  });

  it('rejects bad options', async () => {
    await expect(newModel().solveAsync({ timeLimit: '1' })).rejects.toThrow(/timeLimit/);
  });
});

describe('the model stays usable', () => {
  const error = new Error('from the user');
  const fail = () => {
    throw error;
  };
  class Throwing extends Constraint {
    kind = 'throwing';
    evaluate = fail;
  }

  it.each([
    ['onSolution', () => ({ onSolution: fail })],
    ['a goal', (xs) => ({ search: Goal.and(xs[0].eq(2), fail) })],
    ['a variable order', (xs) => ({ search: branch(xs, { variable: fail }) })],
    ['an observer', () => ({ observer: { onFailure: fail } })],
    ['a demon', (xs) => ({ assume: [new Throwing(xs)] })],
  ])('after %s throws', async (_, options) => {
    const { model, xs } = queens(6);
    expect(() => model.solve(options(xs))).toThrow(error);
    expect(() => [...model.solutions(options(xs))]).toThrow(error);
    await expect(model.solveAsync(options(xs))).rejects.toBe(error);
    model.post(xs[0].le(3));
    expect([...model.solutions()]).toHaveLength(2);
  });

  it('after an iterator is left early or dropped', async () => {
    const { model, xs } = queens(6);
    for (const _ of model.solutions()) break;
    for await (const _ of model.solutionsAsync()) break;
    model.solutions().next();
    model.post(xs[0].le(3));
    expect([...model.solutions()]).toHaveLength(2);
  });

  it('after a change during its search is refused', async () => {
    const { model, xs } = pigeons(12, 11);
    expect(() => model.solve({ search: () => model.post(xs[0].eq(1)) })).toThrow(changing);
    expect(() => model.solve({ observer: { onDecision: () => model.bool() } })).toThrow(changing);
    const controller = new AbortController();
    const running = model.solveAsync({ signal: controller.signal });
    expect(() => model.post(xs[0].eq(1))).toThrow(changing);
    controller.abort();
    await running;
    model.post(xs[0].eq(xs[1]));
    expect(model.solve().status).toBe('infeasible');
  });

  it('after a change inside a loop over its solutions', () => {
    const { model, xs } = queens(6);
    expect(() => {
      for (const _ of model.solutions()) model.post(xs[0].le(3));
    }).toThrow(changing);
    expect([...model.solutions()]).toHaveLength(2);
  });

  it('when a search is started from within another', () => {
    const { model, xs } = queens(6);
    const inner = [];
    const onSolution = (solution) => inner.push(model.solve({ assume: [xs[0].gt(solution.value(xs[0]))] }).status);
    expect([...model.solutions({ onSolution, search: branch(xs) })]).toHaveLength(4);
    expect(inner).toEqual(['feasible', 'feasible', 'feasible', 'infeasible']);
  });
});

describe('insight', () => {
  it('tells an observer of what the statistics count', () => {
    const { model, xs } = pigeons(6, 5);
    const seen = { decisions: 0, failures: 0, restarts: 0, depths: [] };
    const observer = {
      onDecision(domains, depth) {
        seen.decisions++;
        seen.depths.push(depth);
        expect(xs.some((x) => !domains.isFixed(x))).toBe(true);
      },
      onFailure: () => seen.failures++,
      onRestart: () => seen.restarts++,
    };
    const { stats } = model.solve({ observer, search: restarting(branch(xs), luby(20)) });
    expect(stats).toMatchObject({ failures: seen.failures, restarts: seen.restarts, solutions: 0 });
    expect([seen.depths[0], Math.max(...seen.depths) + 1]).toEqual([0, stats.depth]);
    expect(seen.restarts).toBeGreaterThan(0);
  });

  it('lets an observer read new expressions without changing the solutions', () => {
    const { model, xs } = queens(6);
    const observer = { onDecision: (domains) => domains.max(sum(xs).plus(xs[0].lt(xs[1]))) };
    expect(listed(model.solutions({ observer }), xs)).toEqual(listed(model.solutions(), xs));
  });

  it('counts the work of each kind of constraint', () => {
    const { model, xs } = queens(6);
    model.post(sum(xs.slice(0, 3)).le(12));
    const solutions = model.solutions();
    const count = [...solutions].length;
    const { kinds, propagations, solutions: counted } = solutions.result.stats;
    expect([Object.keys(kinds).sort(), counted]).toEqual([['disequality', 'linear'], count]);
    expect(kinds.linear.runs + kinds.disequality.runs).toBe(propagations);
    expect(kinds.linear.demons).toBe(1);
  });
});
