import { createModel } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { checkConformance, checkDomain } from '@pecos/testing';
import { it } from 'vitest';

const model = () => createModel().use(intervals);

it('has the values false and true', () => {
  checkDomain({ model, rounds: 2, build: (m) => ({ variable: m.bool(), values: [false, true] }) });
});

it.each([
  ['eq', (a, b) => a === b],
  ['ne', (a, b) => a !== b],
  ['le', (a, b) => a <= b],
  ['lt', (a, b) => a < b],
  ['ge', (a, b) => a >= b],
  ['gt', (a, b) => a > b],
])('%s compares a Boolean with a Boolean, an integer or a number', (name, compare) => {
  checkConformance({
    model,
    consistency: 'domain',
    build(m, random) {
      const a = random.operand(() => m.bool());
      const other = random.pick([
        () => random.operand(() => m.bool()),
        () => m.int(random.values(-1, 2)),
        () => random.int(-1, 2),
      ])();
      return { constraint: a[name](other), holds: (value) => compare(Number(value(a)), Number(value(other))) };
    },
  });
});

it('compares a Boolean with true and false', () => {
  checkConformance({
    model,
    rounds: 12,
    build(m, random) {
      const [a, constant, same] = [m.bool(), random.chance(), random.chance()];
      return { constraint: same ? a.eq(constant) : a.ne(constant), holds: (value) => (value(a) === constant) === same };
    },
  });
});

it('counts Booleans and constraints as 1 or 0', () => {
  checkConformance({
    model,
    rounds: 60,
    build(m, random) {
      const [a, b] = m.bools(2);
      const [x, y] = random.list(2, 2, () => m.int(random.values(0, 3)));
      const terms = random.subset([
        [a, (value) => value(a)],
        [a.not(), (value) => !value(a)],
        [b.times(2), (value) => 2 * value(b)],
        [a.minus(b), (value) => value(a) - value(b)],
        [x.eq(1), (value) => value(x) === 1],
        [x.ne(2), (value) => value(x) !== 2],
        [x.ge(2), (value) => value(x) >= 2],
        [x.lt(y).or(b), (value) => value(x) < value(y) || value(b)],
      ]);
      const count = (value) => terms.reduce((total, [, read]) => total + Number(read(value)), 0);
      const counted = sum(terms.map(([term]) => term));
      return random.chance()
        ? { constraint: counted.eq(y), holds: (value) => count(value) === value(y) }
        : { constraint: counted.ge(1), holds: (value) => count(value) >= 1 };
    },
  });
});
