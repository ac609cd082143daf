import { createModel } from '@pecos/core';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { disjoint, intersection, partition, sets, union } from '@pecos/sets';
import { checkConformance, checkDomain } from '@pecos/testing';
import { describe, expect, it } from 'vitest';

const model = () => createModel().use(sets).use(search).use(learning);
const shuffled = (random, items) =>
  items
    .map((item) => [random.next(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
const ELEMENTS = [-1, 0, 2, 2 ** 40];

/** A variable, or now and then a constant, over some of the elements in any order. */
function someSet(model, random, elements = ELEMENTS) {
  const universe = shuffled(random, random.subset(elements, 0.7));
  return random.chance(0.15) ? universe : random.operand(() => model.set(universe));
}
const someVar = (model, random, elements = ELEMENTS) =>
  random.operand(() => model.set(shuffled(random, random.subset(elements, 0.75))));

const within = (a, b) => a.every((element) => b.includes(element));
const same = (a, b) => within(a, b) && within(b, a);
const apart = (lists) => lists.every((a, i) => lists.slice(i + 1).every((b) => !a.some((item) => b.includes(item))));

function compare(a, b) {
  const [left, right] = [a, b].map((list) => [...list].sort((x, y) => (x < y ? -1 : 1)));
  for (let at = 0; at < Math.min(left.length, right.length); at++) {
    if (left[at] !== right[at]) return left[at] < right[at] ? -1 : 1;
  }
  return left.length - right.length;
}

function conforms(build, consistency?, rounds = 24) {
  const coverage = checkConformance({ model, build, consistency, rounds });
  expect(coverage.solutions).toBeGreaterThan(0);
  expect(coverage.violations).toBeGreaterThan(0);
}

describe('relations between two sets', () => {
  it.each([
    ['subsetOf', within, 'domain'],
    ['supersetOf', (a, b) => within(b, a), 'domain'],
    ['eq', same, 'domain'],
    ['ne', (a, b) => !same(a, b), 'domain'],
    ['disjointFrom', (a, b) => apart([a, b]), 'domain'],
    ['lt', (a, b) => compare(a, b) < 0, undefined],
    ['le', (a, b) => compare(a, b) <= 0, undefined],
  ])('%s conforms', (method, predicate, consistency) => {
    conforms((model, random) => {
      const [a, b] = [someVar(model, random), someSet(model, random)];
      return { constraint: a[method](b), holds: (value) => predicate(value(a), value(b)) };
    }, consistency);
  });

  it('strings are ordered by their code units', () => {
    conforms((model, random) => {
      const [a, b] = [0, 1].map(() => someVar(model, random, ['b', 'a', 'B', '']));
      return { constraint: a.lt(b), holds: (value) => compare(value(a), value(b)) < 0 };
    });
  });

  it('has conforms', () => {
    conforms((model, random) => {
      const [set, element] = [someVar(model, random), random.pick(ELEMENTS)];
      return { constraint: set.has(element), holds: (value) => value(set).includes(element) };
    }, 'domain');
  });
});

describe('operations', () => {
  const elements = [-1, 0, 3];
  const operations = [
    ['union', (a, b) => a || b],
    ['intersection', (a, b) => a && b],
    ['difference', (a, b) => a && !b],
    ['symmetricDifference', (a, b) => a !== b],
  ];

  it.each(operations)('%s conforms', (method, keeps) => {
    conforms((model, random) => {
      const a = someVar(model, random, elements);
      const [b, c] = [0, 1].map(() => someSet(model, random, elements));
      const result = (value) => elements.filter((e) => keeps(value(a).includes(e), value(b).includes(e)));
      return { constraint: a[method](b).eq(c), holds: (value) => same(result(value), value(c)) };
    }, 'domain');
  });

  it.each([
    ['union', union, 'some', 0],
    ['intersection', intersection, 'every', 1],
  ])('the %s of a list conforms', (_, operation, quantifier, fewest) => {
    conforms((model, random) => {
      const list = random.list(fewest, 3, () => someSet(model, random, [0, 1]));
      const result = someVar(model, random, [0, 1]);
      const expected = (value) => [0, 1].filter((e) => value(list)[quantifier]((set) => set.includes(e)));
      return { constraint: result.eq(operation(list)), holds: (value) => same(expected(value), value(result)) };
    }, 'domain');
  });
});

describe('relations between many sets', () => {
  it('disjoint conforms', () => {
    conforms((model, random) => {
      const list = random.list(0, 4, () => someSet(model, random, [0, 1]));
      return { constraint: disjoint(list), holds: (value) => apart(value(list)) };
    }, 'domain');
  });

  it('partition conforms', () => {
    conforms((model, random) => {
      const list = random.list(0, 3, () => someSet(model, random, [0, 1]));
      const whole = someSet(model, random, [0, 1, 2]);
      return {
        constraint: partition(list, whole),
        holds: (value) => apart(value(list)) && same(value(list).flat(), value(whole)),
      };
    }, 'domain');
  });
});

it('a set variable takes each subset once, under every value order', () => {
  checkDomain({
    model,
    rounds: 10,
    build(model, random) {
      const universe = random.subset([3, 'a', null, 0]);
      const values = universe.reduce((subsets, item) => subsets.flatMap((set) => [set, [...set, item]]), [[]]);
      return { variable: model.set(universe), values };
    },
  });
});
