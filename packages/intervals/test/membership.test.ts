import { createModel } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { search } from '@pecos/search';
import { checkConformance, checkDomain } from '@pecos/testing';
import { expect, it } from 'vitest';

const model = () => createModel().use(intervals).use(search);

it('keeps a variable among listed values, domain consistently', () => {
  checkConformance({
    model,
    rounds: 90,
    consistency: 'domain',
    build(m, random) {
      const x = m.int(random.values(-5, 5));
      const values = random.shuffled(random.subset([-7, -4, -3, -2, -1, 0, 0, 1, 2, 3, 5, 6], random.next()));
      const sign = random.pick([1, -1]);
      return { constraint: x.times(sign).plus(1).in(values), holds: (value) => values.includes(sign * value(x) + 1) };
    },
  });
});

it('keeps a sum within overlapping runs', () => {
  checkConformance({
    model,
    build(m, random) {
      const xs = random.list(0, 3, () => random.operand(() => m.int(random.values(-2, 2))));
      const runs = random.list(0, 3, () => random.int(-5, 4)).map((min) => [min, min + random.int(0, 3)]);
      const within = (total) => runs.some(([min, max]) => min <= total && total <= max);
      return { constraint: sum(xs).in(runs), holds: (value) => within(value(xs).reduce((a, b) => a + b, 0)) };
    },
  });
});

const FAR = [-Number.MAX_SAFE_INTEGER, -(2 ** 40), -300, -1, 0, 1, 299, 300, 2 ** 31, Number.MAX_SAFE_INTEGER];

it('handles values that lie far apart', () => {
  checkConformance({
    model,
    rounds: 90,
    build(m, random) {
      const x = m.int([random.pick(FAR), ...random.subset(FAR)]);
      const values = random.subset(FAR);
      return { constraint: x.in(values), holds: (value) => values.includes(value(x)) };
    },
  });
});

it('gives a variable exactly its listed values', () => {
  checkDomain({
    model,
    build(m, random) {
      const values = new Set([random.pick(FAR), ...random.subset(FAR)]);
      return { variable: m.int(random.shuffled([...values, ...values])), values };
    },
  });
});

it('jumps the long gaps of a wide variable', () => {
  const m = model();
  const x = m.int(0, 1e15);
  m.post(x.in([5, [1e9, 1e9 + 1], 1e14]));
  const solutions = m.solutions();
  expect(Array.from(solutions, (s) => s.value(x)).sort((a, b) => a - b)).toEqual([5, 1e9, 1e9 + 1, 1e14]);
  expect(solutions.result.stats.nodes).toBeLessThan(200);
});
