import { createModel, or, Random } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { expect, test } from 'vitest';

const newModel = () => createModel().use(intervals).use(search).use(learning);

test('propagation narrows domains without deciding anything', () => {
  const model = newModel();
  const [x, y] = model.ints(2, 0, 9);
  model.post(x.plus(6).le(y), x.ne(1));
  const domains = model.propagate();
  expect(domains?.values(x)).toEqual([0, 2, 3]);
  expect([domains?.min(y), domains?.max(x.plus(y))]).toEqual([6, 12]);
  expect(model.propagate({ assume: [y.le(7)] })?.values(x)).toEqual([0]);
  expect(model.propagate({ assume: [y.le(5)] })).toBeUndefined();
});

test.each([true, false])('possible values are exactly those of the solutions (learning: %s)', (learn) => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const model = newModel();
    const xs = model.ints(4, 0, 3);
    const weights = xs.map(() => random.int(-3, 3));
    const total = random.int(-4, 8);
    model.post(sum(xs, weights).eq(total), or(xs[0].eq(xs[1]), xs[2].gt(xs[3])));
    const rows = Array.from({ length: 256 }, (_, code) => xs.map((_, at) => (code >> (2 * at)) & 3)).filter(
      (row) =>
        row.reduce((left, value, at) => left + value * weights[at], 0) === total &&
        (row[0] === row[1] || row[2] > row[3]) &&
        row[1] !== 2,
    );
    const { values, stoppedBy } = model.possibleValues({ xs }, { assume: [xs[1].ne(2)], learning: learn });
    expect(values.xs).toEqual(xs.map((_, at) => [...new Set(rows.map((row) => row[at]))].sort()));
    expect(stoppedBy).toBeUndefined();
  }
});

test('a stopped search hides no value that might be possible', () => {
  const model = newModel();
  const x = model.int(1, 3);
  model.post(x.ne(2));
  expect(model.possibleValues(x, { timeLimit: 0 })).toEqual({ values: [1, 2, 3], stoppedBy: 'timeLimit' });
});

test.each([true, false])('an expression that may have no value hides none of the others (learning: %s)', (learn) => {
  const model = newModel();
  const x = model.int(0, 2);
  const terms = [x, sum([6]).div(x), x.div(x.minus(x))];
  expect(model.possibleValues(terms, { learning: learn }).values).toEqual([[0, 1, 2], [3, 6], []]);
  expect(model.possibleValues(terms, { learning: learn, assume: [x.eq(0)] }).values).toEqual([[0], [], []]);
});
