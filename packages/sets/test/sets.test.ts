import { createModel, PecosError } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { branch, search } from '@pecos/search';
import { asSet, disjoint, intersection, sets, union } from '@pecos/sets';
import { expect, test } from 'vitest';

const newModel = () => createModel().use(intervals).use(sets).use(search);
const all = (model, terms, options?) => Array.from(model.solutions(options), (solution) => solution.value(terms));

test('elements are any values, by identity, and come back in the order of the universe', () => {
  const model = newModel();
  const [x, first, second] = [model.int(0, 0), {}, {}];
  const set = model.set(['1', second, 1, x, first, 1, null]);
  model.post(set.eq([first, x, 1, null]));
  const [value] = all(model, set);
  expect(set.universe).toHaveLength(6);
  expect(value.map((element) => set.indexOf(element))).toEqual([2, 3, 4, 5]);
});

test.each([
  [undefined, '312'],
  ['min', '312'],
  ['max', '312'],
  ['excludeMin', ''],
  ['excludeMax', ''],
])('the value order %s starts from the right set', (value, first) => {
  const model = newModel();
  const set = model.set([3, 1, 2]);
  const found = all(model, set, { search: branch([set], { value }) }).map((elements) => elements.join(''));
  const second = { max: '12', excludeMin: '2', excludeMax: '3' }[value] ?? '31';
  expect(found.slice(0, 2)).toEqual([first, second]);
});

test.each(['min', 'max', 'excludeMin', 'excludeMax', 'upperHalf'])(
  'the value order %s walks large sets as it does small ones, in each search',
  (value) => {
    const free = [7, 90, 91, 180];
    const walks = (universe, variable) => {
      const model = newModel();
      const pair = [model.set(universe), model.set(universe)];
      model.post(pair[0].subsetOf(free), pair[1].subsetOf(free), pair[0].disjointFrom(pair[1]));
      return [1, 2].map(() => all(model, pair, { search: branch(pair, { variable, value }) }));
    };
    for (const variable of ['input', 'largestDomain']) {
      const small = walks(free, variable);
      expect(small[0]).toHaveLength(3 ** free.length);
      expect(walks([...Array(200).keys()], variable)).toEqual(small);
    }
  },
);

test('sets are ordered as a dictionary orders their sorted elements', () => {
  const model = newModel();
  const chain = Array.from({ length: 8 }, () => model.set([10, 9, -1]));
  model.post(chain.slice(1).map((set, at) => chain[at].lt(set)));
  expect(all(model, chain)).toEqual([[[], [-1], [9, -1], [10, 9, -1], [10, -1], [9], [10, 9], [10]]]);
});

test('objects are ordered as their universe has them, and refused where two universes disagree', () => {
  const model = newModel();
  const [p, q] = [{ id: 'p' }, { id: 'q' }];
  const set = model.set([q, p]);
  expect(() => set.lt(model.scope(() => model.set([p, q])))).toThrow(/no order/);
  model.post(set.lt([p, q]));
  expect(all(model, set)).toEqual([[q], []]);
});

test('an equality with a variable shares its views, even with itself on the other side', () => {
  const model = newModel();
  const [a, b, c] = [model.set([1, 2]), model.set([2, 3]), model.set([3, 2, 7])];
  model.post(c.eq(a.union(b)), a.eq(a.intersection(b)));
  const found = all(model, [a, b, c]).map((row) => row.map((set) => set.join('')).join('|'));
  expect(found.sort()).toEqual(['2|23|32', '2|2|2', '|23|32', '|2|2', '|3|3', '||']);
});

test('many disjoint sets propagate and enumerate as few do', () => {
  const model = newModel();
  const list = Array.from({ length: 20 }, () => model.set(['a']));
  model.post(disjoint(list));
  expect(
    all(model, list)
      .map((row) => row.flat().length)
      .sort(),
  ).toEqual([0, ...Array(20).fill(1)]);
  model.post(list[7].has('a'));
  const domains = model.propagate();
  expect(list.filter((set) => domains.max(set).length > 0)).toEqual([list[7]]);
});

test('a long chain of operations overflows no stack', () => {
  const model = newModel();
  const [a, b] = [model.set([1, 2]), model.set([1, 2])];
  let chain = a;
  for (let step = 0; step < 20_000; step++) chain = step % 2 ? chain.union(a) : chain.difference(b);
  model.post(chain.eq([2]));
  expect(model.solve().solution.value([a, chain])).toEqual([[2], [2]]);
});

test('constraints are written in set notation', () => {
  const model = newModel();
  const [a, b] = [model.set([1], 'a'), model.set(['x'], 'b')];
  expect(`${a.union(b).ne([1, 'x'])}`).toBe('(a ∪ b) ≠ {1, "x"}');
  expect(`${a.has(1)}`).toBe('1 ∈ a');
});

test('bad input is refused with a remedy, and the model stays usable', () => {
  const model = newModel();
  const set = model.set([1, 2], 's');
  const x = model.int(1, 1, 'x');
  function* endless() {
    for (let value = 0; ; value++) yield value;
  }
  for (const [action, message] of [
    [() => model.set(5), /Pass an array/],
    [() => model.set('abc'), /Pass an array/],
    [() => model.set([1, undefined]), /Check the index/],
    [() => model.set(endless()), /at most 1000000/],
    [() => set.has(Number.NaN), /Check the index or calculation/],
    [() => set.has(x), /member\(x, set\)/],
    [() => set.eq(x), /a set or a list/],
    [() => set.union(newModel().set([1])), /another model/],
    [() => union(set), /must be a list/],
    [() => union([1, 2]), /a set or a list/],
    [() => intersection([]), /at least one/],
    [() => asSet(null), /a set or a list/],
  ]) {
    expect(action).toThrow(PecosError);
    expect(action).toThrow(message);
  }
  expect(all(model, set)).toHaveLength(4);
});
