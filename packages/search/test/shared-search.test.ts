import { learning } from '@pecos/learning';
import { branch, Goal, SharedSearch } from '@pecos/search';
import { describe, expect, it } from 'vitest';
import { listed, newModel, queens, randomProblem, texts } from './problems.js';

/** Runs the steps to their end, and returns the solutions and the result. */
function drain(steps) {
  const found = [];
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return { found, value: step.value };
    if (step.value) found.push(step.value);
  }
}

const copy = (data) => JSON.parse(JSON.stringify(data));

describe.each([false, true])('a shared search, with learning %s', (learns) => {
  /** Two copies of one random problem, each with the options that `choose` makes for it. */
  function twoWorkers(seed, choose, every) {
    return [0, 1].map(() => {
      const problem = randomProblem(seed);
      const { options, expected } = choose(problem);
      const search = new SharedSearch(problem.model.use(learning), { ...options, learning: learns }, every);
      return { ...problem, search, expected };
    });
  }

  it('finds each assignment of the distinct terms in exactly one subproblem, even when one is searched again', () => {
    for (let seed = 0; seed < 150; seed++) {
      const workers = twoWorkers(
        seed,
        ({ xs, rows, linear, condition }) => {
          const [[term, value], [assumed, holds]] = [linear(), condition()];
          const distinct = seed % 2 ? [term, xs[0]] : xs;
          const keys = rows.filter(holds).map((row) => `${seed % 2 ? [value(row), row[0]] : row}`);
          const search = [undefined, branch(xs.toReversed()), Goal.or(xs[1].le(1), xs[1].ge(0))][seed % 3];
          return { options: { distinct, assume: [assumed], search }, expected: { distinct, keys } };
        },
        true,
      );
      const [first] = workers;
      const found = copy(drain(first.search.split(1 + (seed % 9))).value).flatMap((subproblem, at) => {
        const { search } = workers[at % 2];
        drain(search.search(subproblem));
        return drain(search.search(subproblem)).found.map((each) => first.search.unpack(copy(search.pack(each))));
      });
      expect(listed(found, first.expected.distinct)).toEqual(texts([...new Set(first.expected.keys)]));
    }
  });

  it('reaches the optimum of one or two objectives when the workers offer each other their solutions', () => {
    for (let seed = 0; seed < 200; seed++) {
      const workers = twoWorkers(
        seed,
        ({ rows, linear }) => {
          const [[a, f], [b, g]] = [linear(), linear()];
          const costs = rows.map((row) => [f(row) + 0, 0 - g(row)]).sort((p, q) => p[0] - q[0] || p[1] - q[1]);
          const size = 1 + (seed % 2);
          return {
            options: { objectives: [{ minimize: a }, { maximize: b }].slice(0, size) },
            expected: costs[0]?.slice(0, size),
          };
        },
        false,
      );
      let best: readonly number[] | undefined;
      for (const [at, subproblem] of drain(workers[0].search.split(6)).value.entries()) {
        const { search } = workers[at % 2];
        const last = drain(search.search(subproblem)).found.at(-1);
        if (!last) continue;
        best = search.costs;
        expect(best[0]).toBeGreaterThanOrEqual(subproblem.bound);
        workers[1 - (at % 2)].search.offer(search.pack(last), best);
      }
      expect(best?.map((cost) => cost + 0)).toEqual(workers[0].expected);
    }
  });

  it('looks only for solutions better than one that is offered', () => {
    const { model, xs } = queens(8);
    const options = { maximize: xs[3].times(8).plus(xs[5]), learning: learns };
    const { solution, objective } = model.use(learning).solve(options);
    const search = new SharedSearch(model, options, false);
    search.offer(search.pack(solution), [0 - objective]);
    expect(drain(search.searchAll()).found).toEqual([]);
    expect(search.result).toMatchObject({ status: 'optimal', objective });
  });

  it('does not climb a wide objective one unit at a time', () => {
    const model = newModel().use(learning);
    const x = model.int(0, 1e12);
    const search = new SharedSearch(model, { maximize: x.plus(model.int(0, 1e12)), learning: learns }, false);
    drain(search.search({ ranges: [] }));
    expect(search.costs).toEqual([-2e12]);
    expect(search.result.stats.solutions).toBeLessThan(2000);
  });
});

it('refuses the subproblems and solutions of another model', () => {
  const search = new SharedSearch(queens(4).model, {}, true);
  expect(() => search.unpack([1, 2, 3])).toThrow(/another model/);
  expect(() => drain(search.search({ ranges: [[4, 1, 2]] }))).toThrow(/another model/);
});
