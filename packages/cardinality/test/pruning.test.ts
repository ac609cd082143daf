import {
  among,
  atMost,
  card,
  cardinality,
  channel,
  count,
  countTrue,
  globalCardinality,
  member,
  setElement,
  setOfEqual,
  smallest,
  sumOver,
  valuesOf,
} from '@pecos/cardinality';
import { createModel, PecosError, Random } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { branch, search } from '@pecos/search';
import { disjoint, partition, sets } from '@pecos/sets';
import { describe, expect, test } from 'vitest';

const newModel = () => createModel().use(intervals).use(sets).use(cardinality).use(search).use(learning);
const FIVE = [1, 2, 3, 4, 5];

describe.each(['as listed', 'in reverse'])('sizes prune through relations, posted %s', (order) => {
  /** The bounds that propagation leaves to `n`, or nothing if it fails. */
  function bounds(build) {
    const model = newModel();
    const n = model.int(0, 9);
    const constraints = build(n, model.set(FIVE), model.set(FIVE), model.set(FIVE), model);
    model.post(order === 'as listed' ? constraints : constraints.reverse());
    const domains = model.propagate();
    return domains && [domains.min(n), domains.max(n)];
  }

  test.each([
    ['a union too large', (_, a, b) => [card(a).le(2), card(b).le(2), a.union(b).eq(FIVE)], undefined],
    ['a union', (n, a, b, c) => [card(a).eq(2), card(b).le(1), c.eq(a.union(b)), card(c).eq(n)], [2, 3]],
    [
      'nested unions',
      (n, a, b, c) => [card(a).le(1), card(b).le(1), a.union(b).union(c).eq(FIVE), card(c).eq(n)],
      [3, 5],
    ],
    ['a partition', (n, a, b, c) => [card(a).eq(2), card(b).eq(1), partition([a, b, c], FIVE), card(c).eq(n)], [2, 2]],
    ['disjointness', (n, a, b) => [card(a).ge(3), disjoint([a, b]), card(b).eq(n)], [0, 2]],
    ['an intersection', (n, a, b) => [card(a).eq(4), card(b).eq(3), card(a.intersection(b)).eq(n)], [2, 3]],
    ['a difference', (n, a, b) => [card(a).eq(4), card(b).eq(2), card(a.difference(b)).eq(n)], [2, 3]],
    [
      'a symmetric difference',
      (n, a, b) => [card(a).eq(4), card(b).eq(3), card(a.symmetricDifference(b)).eq(n)],
      [1, 3],
    ],
    ['a chain of inclusions', (n, a, b, c) => [card(a).ge(3), a.subsetOf(b), b.subsetOf(c), card(c).eq(n)], [3, 5]],
    ['a set counted twice', (n, a) => [card(a).ge(3), card(a).le(4), card(a).eq(n)], [3, 4]],
    ['a lookup', (n, a, b) => [card(a).eq(1), card(b).eq(4), card(setElement([a, b], n)).ge(2)], [1, 1]],
    ['values', (n, _a, _b, _c, m) => [card(valuesOf(m.ints(3, 0, 8))).eq(n)], [1, 3]],
    [
      'a channel',
      (n, _a, _b, _c, m) => {
        const [first, second] = [0, 1].map(() => m.set([0, 1, 2, 3, 4]));
        return [channel(m.ints(5, 0, 1), [first, second]), card(first).eq(3), card(second).eq(n)];
      },
      [2, 2],
    ],
    [
      'a set of variables',
      (n, _a, _b, _c, m) => {
        const xs = m.ints(4, 0, 2);
        const [equal, chosen] = [setOfEqual(xs, 1), m.set(xs)];
        return [card(equal).ge(3), equal.subsetOf(chosen), card(chosen).eq(n)];
      },
      [3, 4],
    ],
    [
      'the sum of global counts',
      (n, _a, _b, _c, m) => [globalCardinality(m.ints(6, 0, 2), [0, 1, 2], [[1, 2], 3, n])],
      [1, 2],
    ],
  ])('%s', (_, build, expected) => {
    expect(bounds(build)).toEqual(expected);
  });
});

test('a long chain of inclusions overflows no stack', () => {
  const model = newModel();
  const chain = Array.from({ length: 10_000 }, () => model.set([1, 2]));
  model.post(chain.slice(1).map((set, at) => chain[at].subsetOf(set)));
  model.post(card(chain[0]).ge(1), card(chain.at(-1)).le(0));
  expect(model.propagate()).toBeUndefined();
});

test('many counts over one list prune exactly as one reified equality per variable and value does', () => {
  const random = new Random(1);
  let alive = 0;
  for (let round = 0; round < 12; round++) {
    const domains = Array.from({ length: 7 }, () =>
      [0, 1, 2].map(() => random.int(0, 69)).concat([[random.int(20, 30), random.int(30, 45)]]),
    );
    const limits = Array.from({ length: 70 }, (_, value) => (value === 30 ? [1, 2] : [0, random.int(0, 1)]));
    const [shared, plain] = [count, (xs, value) => countTrue(xs.map((x) => x.eq(value)))].map((counter) => {
      const model = newModel();
      const xs = domains.map((values) => model.int(values));
      limits.forEach(([min, max], value) => {
        model.post(counter(xs, value).eq(model.int(min, max)));
      });
      model.post(sum(xs).eq(230), xs[0].lt(xs[1]));
      const search = branch(xs, { variable: 'smallestDomain', value: round % 2 ? 'upperHalf' : 'median' });
      const found = [];
      const solutions = model.solutions({ search, learning: false, nodeLimit: 1500 });
      for (const solution of solutions) found.push(solution.value(xs).join());
      return found;
    });
    expect(shared).toEqual(plain);
    alive += shared.length;
  }
  expect(alive).toBeGreaterThan(100);
});

test.each([false, true])('a long magic series has its one solution, with learning %s', (learning) => {
  const n = 500;
  const model = newModel();
  const xs = model.ints(n + 1, 0, n);
  model.post(xs.map((times, value) => count(xs, value).eq(times)));
  model.post(sum(xs).eq(n + 1));
  const search = branch(xs, { variable: 'smallestDomain', value: 'lowerHalf' });
  const expected = xs.map((_, at) => ({ 0: n - 3, 1: 2, 2: 1, [n - 3]: 1 })[at] ?? 0);
  expect(model.solve({ search, learning }).solution.value(xs)).toEqual(expected);
});

test('count counts each listing, and setOfEqual each variable', () => {
  const model = newModel();
  const x = model.int(3, 3);
  const { solution } = model.solve();
  expect(solution.value(count([x, x, 3, 3, 4], 3))).toBe(4);
  expect(solution.value(setOfEqual([x, x, 3, 3, 4], 3))).toEqual([x, 3]);
});

test('a count is written with the variables and the value that it was given', () => {
  const model = newModel();
  const shifts = Array.from({ length: 10 }, (_, day) => model.oneOf(['day', 'night'], `s${day}`));
  const other = model.oneOf(['night', 'off'], 'other');
  const xs = shifts.map((_, at) => model.int(0, 3, `x${at}`));
  const texts = [
    atMost(shifts.slice(0, 2), 'night', 1),
    count([shifts[0], other], 'off'),
    setOfEqual(shifts.slice(0, 2), other),
    count(shifts, 'day'),
    count(xs.slice(0, 2), 3),
    count(xs.slice(0, 8), xs[9]),
    count(xs, 3),
  ].map(String);
  expect(texts).toEqual([
    'count([s0, s1], "night") ≤ 1',
    'count([s0, other], "off")',
    'setOfEqual([s0, s1], other)',
    'count([s0, s1, s2, s3, s4, s5, s6, s7, …], "day")',
    'count([x0, x1], 3)',
    'count([x0, x1, x2, x3, x4, x5, x6, x7], x9)',
    'count([x0, x1, x2, x3, x4, x5, x6, x7, …], 3)',
  ]);
});

test('bad input is refused with a remedy, and the model stays usable', () => {
  const model = newModel();
  const xs = model.ints(2, 0, 1);
  const color = model.oneOf(['red']);
  for (const [action, message] of [
    [() => count(xs[0], 1), /must be a list/],
    [() => count(xs, 0.5), /Round it/],
    [() => count(xs, 'red'), /an integer/],
    [() => count(xs, true), /Write 1 for true/],
    [() => count(xs, [0, 1]), /among\(/],
    [() => atMost(xs, 1), /\(variables, value, times\)/],
    [() => count([xs], 1), /an integer/],
    [() => count([color], 'rde'), /Pass one of "red"/],
    [() => count([color], xs[0]), /Pass one of "red"/],
    [() => among([color], ['rde']), /Pass one of "red"/],
    [() => card(xs[0]), /a set or a list/],
    [() => countTrue([true]), /a constraint/],
    [() => globalCardinality(xs, [0, 1], [1]), /one count for each value/],
    [() => globalCardinality(xs, [0], [[1, 2, 3]]), /\[min, max\]/],
    [() => globalCardinality(xs, [0], [1], true), /closed: true/],
    [() => member(xs[0], xs), /valuesOf/],
    [() => sumOver([1], [5]), /a function/],
    [() => sumOver([1, 2], () => 2 ** 52), /exact only below/],
    [() => smallest(['a']), /must be an integer/],
    [() => setElement([], 0), /at least one/],
    [() => valuesOf([xs[0].times(2 ** 40)]), /tighter bounds/],
    [() => createModel().use(intervals).use(cardinality), /needs @pecos\/sets/],
  ]) {
    expect(action).toThrow(PecosError);
    expect(action).toThrow(message);
  }
  expect([...model.solutions()]).toHaveLength(4);
});
