import { createModel, Random } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { search } from '@pecos/search';

export const newModel = () => createModel().use(intervals).use(search);

/** The solutions as sorted texts, so that a repeat shows. */
export const listed = (solutions, terms) => Array.from(solutions, (solution) => `${solution.value(terms)}`).sort();
export const texts = (rows) => rows.map(String).sort();

/** A small random model, with its solutions found by brute force, and a way to make random linear expressions. */
export function randomProblem(seed) {
  const random = new Random(seed);
  const model = newModel();
  const domains = Array.from({ length: 4 }, () => [-3, -1, 0, 1, 2, 4].filter((v) => v === 1 || random.next() < 0.7));
  const xs = domains.map((values) => model.int(values));
  const linear = () => {
    const weights = xs.map(() => random.int(-3, 3));
    return [sum(xs, weights), (row) => row.reduce((total, value, at) => total + weights[at] * value, 0)];
  };
  const condition = () => {
    const [[a, f], [b, g], i, j, k] = [linear(), linear(), random.int(0, 3), random.int(0, 3), random.int(-2, 3)];
    return random.pick([
      [a.le(k), (row) => f(row) <= k],
      [xs[i].ne(xs[j].plus(k)), (row) => row[i] !== row[j] + k],
      [xs[i].le(xs[j].plus(k)), (row) => row[i] <= row[j] + k],
      [xs[i].ge(k), (row) => row[i] >= k],
      [a.eq(k).or(b.gt(k)).or(xs[i].lt(xs[j])), (row) => f(row) === k || g(row) > k || row[i] < row[j]],
      [a.le(k).iff(xs[i].eq(1)), (row) => f(row) <= k === (row[i] === 1)],
    ]);
  };
  let rows = domains.reduce((sofar, values) => sofar.flatMap((row) => values.map((value) => [...row, value])), [[]]);
  for (let left = random.int(1, 5); left > 0; left--) {
    const [constraint, holds] = condition();
    model.post(constraint);
    rows = rows.filter(holds);
  }
  return { model, xs, rows, random, linear, condition };
}

/** `count` variables that must all differ within `values` values: hard to refute when there are too few. */
export function pigeons(count, values) {
  const model = newModel();
  const xs = model.ints(count, 1, values);
  for (const [at, x] of xs.entries()) for (const y of xs.slice(0, at)) model.post(x.ne(y));
  return { model, xs };
}

export function queens(size) {
  const { model, xs } = pigeons(size, size);
  for (const [i, x] of xs.entries()) {
    for (let j = 0; j < i; j++) model.post(x.ne(xs[j].plus(i - j)), x.ne(xs[j].minus(i - j)));
  }
  return { model, xs };
}
