import { and, createModel, not, or } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';

export function pigeons(model, holes) {
  const xs = model.ints(holes + 1, 1, holes);
  for (const [at, x] of xs.entries()) for (const y of xs.slice(0, at)) model.post(x.ne(y));
  return xs;
}

/** Constraints, each beside a predicate over an assignment that shares no code with it. */
function atoms(random, xs) {
  const index = () => random.int(0, xs.length - 1);
  return [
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
  const model = createModel().use(intervals).use(search).use(learning);
  const domains = Array.from({ length: 5 }, () => random.shuffled([-1, 0, 1, 2, 3, 400]).slice(0, random.int(2, 5)));
  const xs = domains.map((values) => model.int(values));
  const makers = atoms(random, xs);
  const rules = Array.from({ length: constraints }, () => formula(random, makers, random.int(1, 2)));
  model.post(rules.map(({ constraint }) => constraint));
  const assignments = product(domains).map((x) => ({ x }));
  const solutions = assignments.filter((value) => rules.every(({ holds }) => holds(value)));
  return { model, xs, terms: { x: xs }, rules, assignments, solutions };
}
