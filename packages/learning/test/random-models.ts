import { card, cardinality, count, member } from '@pecos/cardinality';
import { and, createModel, not, or } from '@pecos/core';
import { IntVar, intervals, max, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { defineConstraint } from '@pecos/rules';
import { search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';

const apart = defineConstraint('apart(x, y, k)', [IntVar, IntVar, Number], 'x = a -> y != a + k; y = a -> x != a - k');
const below = defineConstraint('below(x, y)', [IntVar, IntVar], 'x >= a -> y >= a + 1; y <= a -> x <= a - 1');
const within = defineConstraint('within(s, t)', [SetVar, SetVar], 's ⊃ D -> t ⊃ D; t ⊂ D -> s ⊂ D');

export function pigeons(model, holes) {
  const xs = model.ints(holes + 1, 1, holes);
  for (const [at, x] of xs.entries()) for (const y of xs.slice(0, at)) model.post(x.ne(y));
  return xs;
}

/** Constraints, each beside a predicate over an assignment that shares no code with it. */
function atoms(random, xs, ss) {
  const index = () => random.int(0, xs.length - 1);
  const pair = () => random.shuffled([0, 1]);
  const isWithin = (left, right) => left.every((value) => right.includes(value));
  return [
    () => {
      const [a, b, k] = [index(), index(), random.int(-1, 1)];
      return { constraint: apart(xs[a], xs[b], k), holds: ({ x }) => x[b] !== x[a] + k };
    },
    () => {
      const [a, b] = [index(), index()];
      return { constraint: below(xs[a], xs[b]), holds: ({ x }) => x[a] < x[b] };
    },
    () => {
      const [p, q] = pair();
      const constraint = random.int(0, 1) ? within(ss[p], ss[q]) : ss[p].subsetOf(ss[q]);
      return { constraint, holds: ({ s }) => isWithin(s[p], s[q]) };
    },
    () => {
      const [a, [p]] = [index(), pair()];
      return { constraint: member(xs[a], ss[p]), holds: ({ x, s }) => s[p].includes(x[a]) };
    },
    () => {
      const a = index();
      return { constraint: card(ss[0].union(ss[1])).le(xs[a]), holds: ({ x, s }) => new Set(s.flat()).size <= x[a] };
    },
    () => {
      const [a, v] = [index(), random.int(0, 2)];
      return { constraint: count(xs, v).eq(xs[a]), holds: ({ x }) => x.filter((value) => value === v).length === x[a] };
    },
    () => {
      const [a, b, c] = [index(), index(), index()];
      return { constraint: max([xs[a], xs[b]]).ge(xs[c]), holds: ({ x }) => Math.max(x[a], x[b]) >= x[c] };
    },
    () => {
      const [a, b, k] = [index(), index(), random.int(-2, 2)];
      return { constraint: xs[a].ne(xs[b].plus(k)), holds: ({ x }) => x[a] !== x[b] + k };
    },
    () => {
      const [a, b, k] = [index(), index(), random.int(-2, 3)];
      return { constraint: xs[a].le(xs[b].plus(k)), holds: ({ x }) => x[a] <= x[b] + k };
    },
    () => {
      const [a, b] = [index(), index()];
      return { constraint: xs[a].eq(xs[b]), holds: ({ x }) => x[a] === x[b] };
    },
    () => {
      const [a, v] = [index(), random.int(-1, 3)];
      return { constraint: xs[a].eq(v), holds: ({ x }) => x[a] === v };
    },
    () => {
      const weights = xs.map(() => random.int(-3, 3));
      const bound = random.int(-3, 6);
      const total = (x) => x.reduce((left, value, at) => left + value * weights[at], 0);
      if (random.int(0, 2) === 0)
        return { constraint: sum(xs, weights).eq(bound), holds: ({ x }) => total(x) === bound };
      return { constraint: sum(xs, weights).le(bound), holds: ({ x }) => total(x) <= bound };
    },
  ];
}

function formula(random, makers, depth) {
  if (depth === 0) return random.pick(makers)();
  const [a, b, c] = [0, 1, 2].map(() => formula(random, makers, random.int(0, depth - 1)));
  const both = [a.constraint, b.constraint];
  return random.pick([
    () => ({ constraint: or(both), holds: (v) => a.holds(v) || b.holds(v) }),
    () => ({ constraint: or(both, c.constraint), holds: (v) => a.holds(v) || b.holds(v) || c.holds(v) }),
    () => ({ constraint: not(and(both)), holds: (v) => !(a.holds(v) && b.holds(v)) }),
    () => ({ constraint: a.constraint.implies(b.constraint), holds: (v) => !a.holds(v) || b.holds(v) }),
    () => ({ constraint: a.constraint.iff(b.constraint), holds: (v) => a.holds(v) === b.holds(v) }),
    () => ({
      constraint: sum([...both, c.constraint]).ne(1),
      holds: (v) => a.holds(v) + b.holds(v) + c.holds(v) !== 1,
    }),
  ])();
}

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

/** A model small enough for brute force, with every assignment of its variables and its true solutions. */
export function randomModel(random, constraints) {
  const model = createModel().use(intervals).use(sets).use(cardinality).use(search).use(learning);
  const domains = Array.from({ length: 4 }, () => random.shuffled([-1, 0, 1, 2, 3, 400]).slice(0, random.int(2, 5)));
  const xs = domains.map((values) => model.int(values));
  const universes = [0, 1].map((first) => [first, first + 1]);
  const ss = universes.map((universe) => model.set(universe));
  const makers = atoms(random, xs, ss);
  const rules = Array.from({ length: constraints }, () => formula(random, makers, random.int(1, 2)));
  model.post(rules.map(({ constraint }) => constraint));
  const subsets = product(universes.map(([a, b]) => [[], [a], [b], [a, b]]));
  const assignments = product(domains).flatMap((x) => subsets.map((s) => ({ x, s })));
  const solutions = assignments.filter((value) => rules.every(({ holds }) => holds(value)));
  return { model, xs, terms: { x: xs, s: ss }, rules, assignments, solutions };
}
