import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { branch, explorers, Goal, search } from '@pecos/search';
import { expect, test } from 'vitest';
import { pigeons } from './random-models.js';

const newModel = () => createModel().use(intervals).use(search).use(learning);

function queens(model, n) {
  const rows = model.ints(n, 0, n - 1);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) model.post([0, a - b, b - a].map((shift) => rows[a].ne(rows[b].plus(shift))));
  }
  return rows;
}

test('learning is on once registered, and can be turned off', () => {
  const model = newModel();
  pigeons(model, 5);
  expect(model.solve().stats.nogoods).toBeGreaterThan(0);
  expect(model.solve({ learning: false })).toMatchObject({ status: 'infeasible', stats: { nogoods: 0 } });
});

test('a conflict among late variables is not found again for each value of the early ones', () => {
  const model = newModel();
  const idle = model.bools(40);
  const crowded = pigeons(model, 3);
  const result = model.solve({ search: branch([...idle, ...crowded]), failureLimit: 100 });
  expect(result.status).toBe('infeasible');
});

test('a given strategy is followed, so solutions come in its order', () => {
  const model = newModel();
  const rows = queens(model, 8);
  const list = (learn) => [...model.solutions({ search: branch(rows), learning: learn })].map((s) => s.value(rows));
  expect(list(true)).toHaveLength(92);
  expect(list(true)).toEqual(list(false));
});

test('an enumeration that has to learn between solutions yields each solution once', () => {
  const model = newModel();
  const rows = queens(model, 6);
  const switches = model.bools(2);
  // Each switch opens a part of the search that has no solution and takes many failures to refute.
  for (const on of switches) {
    const xs = model.ints(8, 1, 7);
    for (const [at, x] of xs.entries()) model.post(xs.slice(0, at).map((y) => on.implies(x.ne(y))));
  }
  const solutions = model.solutions({ distinct: [...rows, ...switches] });
  const found = [...solutions].map((solution) => solution.value(rows).join());
  expect([found.length, new Set(found).size]).toEqual([4, 4]);
  expect(solutions.result.stats.nogoods).toBeGreaterThan(500);
});

test('where solutions are dense, an enumeration learns next to nothing', () => {
  const model = newModel();
  const rows = queens(model, 10);
  const solutions = model.solutions();
  expect(new Set([...solutions].map((solution) => solution.value(rows).join())).size).toBe(724);
  expect(solutions.result.stats.nogoods).toBeLessThan(300);
});

test('the store of nogoods is reduced on a long run', () => {
  const model = newModel();
  pigeons(model, 12);
  const service = model.service(explorers);
  const makeLearner = service.learning;
  let clauses;
  service.learning = (context) => {
    clauses = context.engine.clauses;
    return makeLearner(context);
  };
  const { stats } = model.solve({ failureLimit: 20_000 });
  expect(stats.nogoods).toBeGreaterThan(15_000);
  expect(clauses.learned().length).toBeLessThan(stats.nogoods / 2);
});

test('goals that post constraints keep their meaning', () => {
  const model = newModel();
  const [x, y] = model.ints(2, 0, 3);
  model.post(x.plus(y).eq(3));
  const goal = Goal.or(x.gt(y.plus(1)), () => y.eq(2));
  expect([...model.solutions({ search: goal })].map((solution) => solution.value([x, y]))).toEqual([
    [3, 0],
    [1, 2],
  ]);
});

test('nogoods stay exact when their bounds pass 32 bits', () => {
  const model = newModel();
  const epoch = 1_800_000_000_000;
  const starts = model.ints(6, epoch, epoch + 1e11);
  const length = 7_000_000_001;
  for (const [at, a] of starts.entries()) {
    for (const b of starts.slice(0, at)) model.post(a.plus(length).le(b).or(b.plus(length).le(a)));
  }
  const end = model.int(epoch, epoch + 1e11);
  model.post(starts.map((start) => start.le(end)));
  const result = model.solve({ minimize: end });
  expect([result.status, result.objective]).toEqual(['optimal', epoch + 5 * length]);
  expect(result.stats.nogoods).toBeGreaterThan(50);
});

test.each([200_000, 2_000_000])('learns from a failure in which bounds crept through %i values', (width) => {
  const model = newModel();
  const [isOn, step] = [model.bool(), model.int(0, 1)];
  const [x, y] = model.ints(2, 0, width);
  model.post(isOn.implies(x.plus(step).lt(y)), y.lt(x));
  const { solution, stats } = model.solve({ search: branch([isOn], { value: 'max' }) });
  expect([solution?.value(isOn), stats.nogoods]).toEqual([false, 1]);
});
