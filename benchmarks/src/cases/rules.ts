// The paper's four definitions against the built-in constraints. A case has the same model and the same search
// whichever way its constraint is made, so it meets the same failures. Most of its work is that constraint's.
import { type Constraint, createModel, type Model, Random } from '@pecos/core';
import { type IntExpr, IntVar, intervals } from '@pecos/intervals';
import { defineConstraint } from '@pecos/rules';
import { branch, type SearchMethods, type SolutionsOptions, search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';

/** How the constraint under test is made. */
export type Way = 'built-in' | 'generated' | 'fallback';

/** A model, and the options to pass to `model.solutions`, which is to be run to its end. */
export interface RuleCase {
  readonly model: Model & SearchMethods;
  readonly options: SolutionsOptions;
}

function notEqualBy(way: Way): (x: IntExpr, y: IntExpr) => Constraint {
  if (way === 'built-in') return (x, y) => x.ne(y);
  const rules = 'x = a -> y != a; y = a -> x != a';
  return defineConstraint('notEqual(x, y)', [IntVar, IntVar], rules, { generate: way === 'generated' });
}

function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, at) => items.slice(at + 1).map((second): [Item, Item] => [first, second]));
}

/** The arcs of a random acyclic graph: each of `inner` has three predecessors among `sources` and the earlier ones. */
function arcs<Item>(sources: readonly Item[], inner: readonly Item[]): [Item, Item][] {
  const random = new Random(1);
  return inner.flatMap((item, at) => {
    const earlier = random.shuffled([...sources, ...inner.slice(0, at)]);
    return earlier.slice(0, 3).map((before): [Item, Item] => [before, item]);
  });
}

/** x ≠ y: the ways to place `size` queens, up to 300,000 failures. */
export function notEqualCase(way: Way, size = 13): RuleCase {
  const notEqual = notEqualBy(way);
  const model = createModel().use(intervals).use(search);
  const queens = model.ints(size, 0, size - 1);
  for (const [i, j] of pairs([...queens.keys()])) {
    for (const shift of [0, j - i, i - j]) model.post(notEqual(queens[i], queens[j].plus(shift)));
  }
  return { model, options: { search: branch(queens), failureLimit: 300_000 } };
}

/** x ≠ y again: nine pigeons in eight holes, which all differ from 200 variables of `values` values, 10 or more. */
export function domainSizeCase(way: Way, values: number): RuleCase {
  const notEqual = notEqualBy(way);
  const model = createModel().use(intervals).use(search);
  const pigeons = model.ints(9, 1, 8);
  for (const [x, y] of pairs(pigeons)) model.post(notEqual(x, y));
  for (const y of model.ints(200, 0, values - 1)) for (const x of pigeons) model.post(notEqual(x, y));
  return { model, options: { search: branch(pigeons) } };
}

/** x ≤ y: `size` tasks in one slot too few, on which a graph of 250 others waits. */
export function atMostCase(way: Way, size = 10): RuleCase {
  const rules = 'x >= a -> y >= a; y <= a -> x <= a';
  const atMost =
    way === 'built-in'
      ? (x: IntExpr, y: IntExpr) => x.le(y)
      : defineConstraint('atMost(x, y)', [IntVar, IntVar], rules, { generate: way === 'generated' });
  const model = createModel().use(intervals).use(search);
  const tasks = model.ints(size, 1, size - 1);
  for (const [x, y] of pairs(tasks)) model.post(x.ne(y));
  for (const [before, after] of arcs(tasks, model.ints(250, 0, 1000))) model.post(atMost(before.plus(1), after));
  return { model, options: { search: branch(tasks) } };
}

/** x = y + z: no subset of `size` even weights has an odd sum, which partial sums find out the hard way. */
export function plusCase(way: Way, size = 24): RuleCase {
  const rules = `
    y >= a & z >= b -> x >= a + b
    y <= a & z <= b -> x <= a + b
    x >= a & y <= b -> z >= a - b
    x >= a & z <= b -> y >= a - b
    x <= a & y >= b -> z <= a - b
    x <= a & z >= b -> y <= a - b`;
  const plus =
    way === 'built-in'
      ? (x: IntExpr, y: IntExpr, z: IntExpr) => x.eq(y.plus(z))
      : defineConstraint('plus(x, y, z)', [IntVar, IntVar, IntVar], rules, { generate: way === 'generated' });
  const random = new Random(1);
  const model = createModel().use(intervals).use(search);
  const weights = Array.from({ length: size }, () => 2 * random.int(500, 1000));
  const most = weights.reduce((total, weight) => total + weight);
  const items = weights.map((weight) => model.int([0, weight]));
  const total = items.reduce((before, item) => {
    const after = model.int(0, most);
    model.post(plus(after, before, item));
    return after;
  });
  model.post(total.eq((most / 2) | 1));
  return { model, options: { search: branch(items) } };
}

/** s ⊂ t: `size` disjoint sets that need an element each, of one too few, which a graph of 100 other sets includes. */
export function inclusionCase(way: Way, size = 9): RuleCase {
  const inclusion =
    way === 'built-in'
      ? (s: SetVar<number>, t: SetVar<number>) => s.subsetOf(t)
      : defineConstraint('inclusion(s, t)', [SetVar, SetVar], 's ⊃ D → t ⊃ D; t ⊂ D → s ⊂ D', {
          generate: way === 'generated',
        });
  const model = createModel().use(sets).use(search);
  const universe = Array.from({ length: size - 1 }, (_, at) => at);
  const some = (count: number): SetVar<number>[] => Array.from({ length: count }, () => model.set(universe));
  const owners = some(size);
  for (const owner of owners) model.post(owner.ne([]));
  for (const [s, t] of pairs(owners)) model.post(s.disjointFrom(t));
  for (const [s, t] of arcs(owners, some(100))) model.post(inclusion(s, t));
  return { model, options: { search: branch(owners), failureLimit: 300_000 } };
}
