import { Random } from '@pecos/core';
import { circuit } from '@pecos/globals';
import { element, sum } from '@pecos/intervals';
import { learning as learningPlugin } from '@pecos/learning';
import { branch, Goal, lns } from '@pecos/search';
import { makespan, noOverlap, pecos, precedes, sumOver } from 'pecos';
import { describe, expect, it } from 'vitest';
import { newModel, randomProblem } from './problems.js';

const range = (length) => Array.from({ length }, (_, at) => at);

function tour(size, model = pecos()) {
  const random = new Random(size);
  const places = range(size).map(() => [random.int(0, 999), random.int(0, 999)]);
  const distances = places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const next = model.ints(size, 0, size - 1);
  model.post(circuit(next));
  const lengthOf = (solution) => {
    const after = solution.value(next);
    const seen = new Set();
    let length = 0;
    for (let at = 0; !seen.has(at); at = after[at]) {
      seen.add(at);
      length += distances[at][after[at]];
    }
    return seen.size === size ? length : Number.NaN;
  };
  return { model, next, lengthOf, minimize: sum(next.map((to, from) => element(distances[from], to))) };
}

function jobShop(seed, jobs, machines) {
  const model = pecos();
  const random = new Random(seed);
  const rows = range(jobs).map(() =>
    range(machines).map(() => model.task({ duration: random.int(1, 30), latest: 9999 })),
  );
  const routes = rows.map(() => random.shuffled(range(machines)));
  for (const row of rows) model.post(row.slice(1).map((task, before) => precedes(row[before], task)));
  for (const machine of range(machines)) model.post(noOverlap(rows.map((row, job) => row[routes[job][machine]])));
  const load = rows.reduce((total, row, job) => total + row[routes[job][0]].duration.min, 0);
  return { model, load, starts: rows.flat().map(({ start }) => start), minimize: makespan(rows.flat()) };
}

describe.each([false, true])('large neighbourhood search, with learning %s', (learning) => {
  it('proves the optima that brute force finds, under assumptions and for two objectives', () => {
    for (let seed = 0; seed < 150; seed++) {
      const problem = randomProblem(seed);
      const model = problem.model.use(lns);
      const [[first, f], [second, g], [assumption, holds]] = [problem.linear(), problem.linear(), problem.condition()];
      const costs = problem.rows.filter(holds).map((row) => [f(row) + 0, g(row) + 0]);
      const [best] = costs.sort((a, b) => a[0] - b[0] || b[1] - a[1]);
      const objectives = [{ minimize: first }, { maximize: second }];
      if (learning) model.use(learningPlugin);
      const result = model.solve({ objectives, assume: [assumption], lns: true, seed });
      expect([result.status, result.objectives], `seed ${seed}`).toEqual(best ? ['optimal', best] : ['infeasible', []]);
    }
  });

  it('proves the same optima as branch and bound on schedules, tours and sets', () => {
    const knapsack = () => {
      const model = pecos();
      const items = model.set(range(16));
      model.post(sumOver(items, (item) => 10 + ((item * 7) % 13)).le(100));
      return { model, minimize: sumOver(items, (item) => -10 - ((item * 5) % 17)) };
    };
    for (const { model, minimize } of [jobShop(1, 6, 5), jobShop(2, 7, 4), tour(9), knapsack()]) {
      const [plain, mixed] = [false, true].map((on) => model.solve({ minimize, learning, lns: on }));
      expect([mixed.status, mixed.objective]).toEqual(['optimal', plain.objective]);
      expect(mixed.solution.value(minimize)).toBe(plain.objective);
    }
  });

  it('reports only valid tours, each shorter, and beats branch and bound for the same failures', () => {
    const { model, minimize, lengthOf } = tour(40);
    const lengths = [];
    const options = { minimize, learning, failureLimit: 3000 };
    const result = model.solve({ ...options, onSolution: (solution) => lengths.push(lengthOf(solution)) });
    expect(lengths.every((length, at) => length < (lengths[at - 1] ?? Infinity))).toBe(true);
    expect([result.status, result.objective]).toEqual(['feasible', lengths.at(-1)]);
    expect(result.objective).toBeLessThan(model.solve({ ...options, lns: false }).objective);
  });
});

it("bounds a makespan by a machine's load", () => {
  const { model, minimize, load, starts } = jobShop(1, 30, 8);
  const search = branch(starts, { variable: 'smallestMin' });
  const { bound, objective, stoppedBy } = model.solve({ minimize, search, lns: true, gap: 0.3, failureLimit: 500 });
  expect([stoppedBy, bound >= load, bound < objective]).toEqual(['gap', true, true]);
});

it('repeats a run for one seed', () => {
  const { model, minimize } = tour(30);
  const run = () =>
    Array.from(model.solutions({ minimize, lns: true, seed: 3, failureLimit: 500 }), (found) => found.value(minimize));
  expect(run()).toEqual(run());
});

it('keeps to what a goal lets through', () => {
  const { model, next, minimize } = tour(9);
  const rule = next[0].eq(4).and(next[1].eq(7));
  const result = model.solve({ minimize, lns: true, search: Goal.and(rule, branch(next)) });
  expect(result.solution.value(rule)).toBe(true);
  expect(result.objective).toBe(model.solve({ minimize, assume: [rule], lns: false }).objective);
});

describe("a user's neighbourhood", () => {
  it('gets the best solution so far and a fraction', () => {
    const { model, next, minimize } = tour(25);
    let best = Infinity;
    const calls = [];
    model.solve({
      minimize,
      failureLimit: 2000,
      onSolution: (_, { objective }) => (best = objective),
      neighbourhoods: [
        (solution, random, fraction) => {
          calls.push(solution.value(minimize) === best && fraction > 0 && fraction <= 1);
          return { some: next.filter(() => random.next() < fraction) };
        },
      ],
    });
    expect(new Set(calls)).toEqual(new Set([true]));
  });

  it('is refused if it returns no variables of the model, which stays usable', () => {
    const { model, minimize } = tour(12);
    const solveWith = (neighbourhood) => () => model.solve({ minimize, neighbourhoods: [neighbourhood] });
    expect(solveWith(() => undefined)).toThrow(/variables that a neighbourhood frees/);
    expect(solveWith(() => [pecos().int(0, 1)])).toThrow(/another model/);
    expect(() => model.solve({ minimize, neighbourhoods: [3] })).toThrow(/array of functions/);
    expect(model.solve({ minimize }).status).toBe('optimal');
  });
});

it('names the plugin when it is missing', () => {
  const { model, minimize } = tour(5, newModel());
  expect(() => model.solve({ minimize, lns: true })).toThrow(/model\.use\(lns\)/);
});
