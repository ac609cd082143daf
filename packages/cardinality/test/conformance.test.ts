import {
  among,
  atLeast,
  atMost,
  card,
  cardinality,
  channel,
  count,
  countTrue,
  exactly,
  globalCardinality,
  largest,
  member,
  setElement,
  setOfEqual,
  smallest,
  sumOver,
  valuesOf,
} from '@pecos/cardinality';
import { and, createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { disjoint, partition, sets } from '@pecos/sets';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';

const model = () => createModel().use(intervals).use(sets).use(cardinality).use(search).use(learning);
const int = (model, random, min, max) => random.operand(() => model.int(random.values(min, max)));
const set = (model, random, elements) => random.operand(() => model.set(random.subset(elements, 0.75)), 'sets');
const times = (list, value) => list.filter((item) => item === value).length;
const same = (a, b) => a.every((item) => b.includes(item)) && b.every((item) => a.includes(item));

/** A variable, a constant, or a shifted or negated variable. */
function term(model, random, min, max) {
  const shape = random.next();
  if (shape < 0.1) return random.int(min, max);
  if (shape < 0.2) return int(model, random, min - 1, max - 1).plus(1);
  return shape < 0.3 ? int(model, random, 0 - max, 0 - min).neg() : int(model, random, min, max);
}

function conforms(build, consistency?, rounds = 24) {
  const coverage = checkConformance({ model, build, consistency, rounds });
  expect(coverage.solutions).toBeGreaterThan(0);
  expect(coverage.violations).toBeGreaterThan(0);
}

describe('card', () => {
  it('conforms', () => {
    conforms((model, random) => {
      const [s, n] = [set(model, random, ['a', 'b', 0, -1, 7]), term(model, random, -1, 5)];
      return { constraint: card(s).eq(n), holds: (value) => value(s).length === value(n) };
    }, 'domain');
  });

  it.each([
    ['union', (a, b) => a || b],
    ['intersection', (a, b) => a && b],
    ['difference', (a, b) => a && !b],
    ['symmetricDifference', (a, b) => a !== b],
  ])('loses no solution to the laws of %s', (method, keeps) => {
    conforms((model, random) => {
      const [a, b] = [0, 1].map(() => set(model, random, [0, 1, 2, 3]));
      const [p, q, r] = [random.int(0, 2), random.int(1, 3), random.int(0, 3)];
      const size = (value) => [0, 1, 2, 3].filter((e) => keeps(value(a).includes(e), value(b).includes(e))).length;
      return {
        constraint: and(card(a).ge(p), card(a[method](b)).eq(r), card(b).le(q)),
        holds: (value) => value(a).length >= p && value(b).length <= q && size(value) === r,
      };
    });
  });

  it('applies the laws of a relation only while the relation holds', () => {
    const relations = [
      [(a, b) => a.subsetOf(b), (a, b) => a.every((e) => b.includes(e))],
      [(a, b) => a.eq(b), same],
      [(a, b) => disjoint([a, b]), (a, b) => !a.some((e) => b.includes(e))],
      [(a, b) => partition([a, b], [0, 1, 2]), (a, b) => [...a, ...b].sort().join() === '0,1,2'],
    ];
    conforms((model, random) => {
      const [a, b] = [0, 1].map(() => set(model, random, [0, 1, 2]));
      const [relation, predicate] = random.pick(relations);
      model.post(card(a).ge(random.int(0, 2)), card(b).ne(random.int(0, 3)));
      return { constraint: relation(a, b), holds: (value) => predicate(value(a), value(b)) };
    });
  });
});

describe('count', () => {
  it('conforms for a constant value', () => {
    conforms(
      (model, random) => {
        const xs = random.list(0, 4, () => term(model, random, -1, 1));
        const [v, n] = [random.int(-1, 2), term(model, random, -1, 4)];
        return { constraint: count(xs, v).eq(n), holds: (value) => times(value(xs), v) === value(n) };
      },
      'domain',
      48,
    );
  });

  it('conforms for a variable value', () => {
    conforms((model, random) => {
      const xs = random.list(0, 3, () => term(model, random, -1, 1));
      const [v, n] = [term(model, random, -1, 1), term(model, random, 0, 3)];
      return { constraint: count(xs, v).eq(n), holds: (value) => times(value(xs), value(v)) === value(n) };
    });
  });

  it('conforms past 32 bits', () => {
    const big = [-(2 ** 45), 0, 2 ** 32, 2 ** 32 + 1, 2 ** 50];
    conforms((model, random) => {
      const xs = random.list(1, 3, () => random.operand(() => model.int([random.pick(big), ...random.subset(big)])));
      const values = random.subset(big);
      const limits = values.map(() => random.int(0, 1));
      return {
        constraint: and(values.map((v, at) => count(xs, v).ne(limits[at]))),
        holds: (value) => values.every((v, at) => times(value(xs), v) !== limits[at]),
      };
    });
  });

  it('conforms when bounds pass long runs of counted values, with holes among them', () => {
    const all = Array.from({ length: 40 }, (_, at) => at - 3);
    conforms(
      (model, random) => {
        const xs = random.list(2, 3, () => {
          const x = random.operand(() => model.int([random.pick(all), ...random.subset(all, 0.13)]));
          return random.chance(0.2) ? x.neg().plus(33) : x;
        });
        const values = random.subset(all, random.pick([0.8, 1]));
        const [first, second] = [random.pick(values), random.pick(values)];
        const limit = (v) => (v % 5 === 0 ? 0 : 1);
        const n = model.int(0, 1);
        return {
          constraint: and(
            values.map((v) => count(xs, v).le(limit(v))),
            count(xs, first).plus(count(xs, second)).eq(n),
          ),
          holds: (value) =>
            values.every((v) => times(value(xs), v) <= limit(v)) &&
            times(value(xs), first) + times(value(xs), second) === value(n),
        };
      },
      undefined,
      9,
    );
  });

  it.each([
    ['atLeast', atLeast, (found, n) => found >= n],
    ['atMost', atMost, (found, n) => found <= n],
    ['exactly', exactly, (found, n) => found === n],
  ])('%s conforms', (_, make, predicate) => {
    conforms((model, random) => {
      const xs = random.list(0, 4, () => term(model, random, 0, 2));
      const [v, n] = [random.int(0, 2), random.int(-1, 3)];
      return { constraint: make(xs, v, n), holds: (value) => predicate(times(value(xs), v), n) };
    }, 'domain');
  });

  it('setOfEqual conforms, counted or not', () => {
    conforms((model, random) => {
      const xs = random.list(0, 3, () => int(model, random, 0, 2));
      const [v, s, n] = [random.chance(0.7) ? 1 : int(model, random, 0, 2), set(model, random, xs), random.int(0, 2)];
      const equal = setOfEqual(xs, v);
      const parts = [equal.subsetOf(s), card(equal).ge(n)];
      const expected = (value) => [...new Set(xs)].filter((x) => value(x) === value(v));
      return {
        constraint: and(random.chance() ? parts : parts.reverse()),
        holds: (value) => expected(value).length >= n && expected(value).every((x) => value(s).includes(x)),
      };
    });
  });

  it('among conforms', () => {
    conforms((model, random) => {
      const xs = random.list(0, 3, () => term(model, random, -1, 2));
      const [values, n] = [random.subset([-2, -1, 0, 1, 2]), term(model, random, 0, 3)];
      const found = (value) => value(xs).filter((x) => values.includes(x)).length;
      return { constraint: among(xs, values).eq(n), holds: (value) => found(value) === value(n) };
    }, 'domain');
  });

  it('countTrue conforms', () => {
    conforms((model, random) => {
      const [x, y, b] = [int(model, random, -1, 3), int(model, random, 0, 2), model.bool()];
      const tests = [
        [b, (value) => value(b)],
        [b.not(), (value) => !value(b)],
        [x.le(0), (value) => value(x) <= 0],
        [x.ge(2), (value) => value(x) >= 2],
        [x.ne(1), (value) => value(x) !== 1],
        [x.lt(y), (value) => value(x) < value(y)],
      ];
      const chosen = random.list(0, 5, () => random.pick(tests));
      const n = term(model, random, 0, 4);
      return {
        constraint: countTrue(chosen.map(([constraint]) => constraint)).eq(n),
        holds: (value) => chosen.filter(([, holds]) => holds(value)).length === value(n),
      };
    });
  });

  it('globalCardinality conforms', () => {
    conforms(
      (model, random) => {
        const xs = random.list(0, 3, () => term(model, random, -1, 1));
        const values = random.list(0, 3, () => random.int(-1, 2));
        const counts = values.map(() =>
          random.chance() ? term(model, random, 0, 2) : [random.int(-1, 1), random.int(0, 3)],
        );
        const closed = random.chance();
        const fits = (found, wanted) =>
          Array.isArray(wanted) ? found >= wanted[0] && found <= wanted[1] : found === wanted;
        return {
          constraint: globalCardinality(xs, values, counts, { closed }),
          holds: (value) =>
            values.every((v, at) => fits(times(value(xs), v), value(counts[at]))) &&
            (!closed || value(xs).every((x) => values.includes(x))),
        };
      },
      undefined,
      36,
    );
  });
});

describe('sets and integers', () => {
  it.each([true, false])('member conforms where it is %s', (expected) => {
    conforms((model, random) => {
      const [x, s] = [term(model, random, -2, 3), set(model, random, [2, -1, 0, 1, 9])];
      const constraint = expected ? member(x, s) : member(x, s).not();
      return { constraint, holds: (value) => value(s).includes(value(x)) === expected };
    }, 'domain');
  });

  it('sumOver conforms', () => {
    conforms((model, random) => {
      const s = set(model, random, [0, 1, 2, 3]);
      const weights = [0, 1, 2, 3].map((at) =>
        at < 2 && random.chance(0.4) ? term(model, random, -1, 1) : random.int(-3, 3),
      );
      const total = term(model, random, -3, 4);
      return {
        constraint: sumOver(s, (element) => weights[element]).eq(total),
        holds: (value) => value(s).reduce((all, element) => all + value(weights[element]), 0) === value(total),
      };
    });
  });

  it.each([
    ['smallest', smallest, Math.min],
    ['largest', largest, Math.max],
  ])('%s conforms, and has no value for the empty set', (_, make, pick) => {
    conforms((model, random) => {
      const [s, x] = [set(model, random, [2, -2, 0, 1]), term(model, random, -2, 3)];
      return { constraint: make(s).eq(x), holds: (value) => pick(...value(s)) === value(x) };
    });
  });

  it('setElement conforms', () => {
    conforms((model, random) => {
      const list = random.list(1, 3, () => (random.chance() ? random.subset([0, 1, 2]) : set(model, random, [0, 1])));
      const [index, result] = [term(model, random, -1, 3), set(model, random, [0, 1, 2])];
      return {
        constraint: setElement(list, index).eq(result),
        holds: (value) => value(index) in list && same(value(list[value(index)]), value(result)),
      };
    }, 'domain');
  });

  it('a constraint on a set without a value is false', () => {
    conforms((model, random) => {
      const list = random.list(1, 2, () => set(model, random, [0, 1]));
      const index = term(model, random, -1, 2);
      const chosen = setElement(list, index);
      const [constraint, holds] = random.pick([
        [chosen.has(1), (s) => s.includes(1)],
        [chosen.ne([0]), (s) => !same(s, [0])],
        [card(chosen).le(1), (s) => s.length <= 1],
        [sumOver(chosen, (element) => element).eq(0), (s) => !s.includes(1)],
        [smallest(chosen).eq(0), (s) => s.includes(0)],
        [member(0, chosen), (s) => s.includes(0)],
      ]);
      return { constraint, holds: (value) => value(index) in list && holds(value(list[value(index)])) };
    });
  });

  it('channel conforms', () => {
    conforms((model, random) => {
      const xs = random.list(0, 2, () => term(model, random, -1, 2));
      const groups = random.list(0, 2, () => set(model, random, [0, 1, 2]));
      const positions = (value, j) => xs.flatMap((x, i) => (value(x) === j ? [i] : []));
      return {
        constraint: channel(xs, groups),
        holds: (value) =>
          value(xs).every((j) => j in groups) && groups.every((s, j) => same(value(s), positions(value, j))),
      };
    }, 'domain');
  });

  it('valuesOf conforms', () => {
    conforms((model, random) => {
      const xs = random.list(0, 3, () => term(model, random, -1, 1));
      const s = set(model, random, [-1, 0, 1, 2]);
      const n = random.int(0, 2);
      return {
        constraint: and(valuesOf(xs).eq(s), card(s).ge(n)),
        holds: (value) => same(value(xs), value(s)) && value(s).length >= n,
      };
    });
  });
});

describe('choices', () => {
  const COLORS = ['red', 'green', 'blue'];
  const choice = (model, random) =>
    random.operand(() => model.oneOf(random.pick([COLORS, COLORS, ['blue', 'red'], ['green']])), 'choices');
  const choices = (model, random) => [model.oneOf(COLORS), ...random.list(0, 2, () => choice(model, random))];

  it('are counted by value, whatever the order of their lists', () => {
    conforms((model, random) => {
      const xs = choices(model, random);
      const [v, n] = [random.chance(0.7) ? random.pick(COLORS) : choice(model, random), random.int(0, 2)];
      return { constraint: exactly(xs, v, n), holds: (value) => times(value(xs), value(v)) === n };
    });
  });

  it('work in among, globalCardinality, member and valuesOf', () => {
    conforms((model, random) => {
      const xs = choices(model, random);
      const s = set(model, random, ['blue', 'black', 'red']);
      const [constraint, holds] = random.pick([
        [among(xs, ['red', 'blue']).eq(1), (values) => values.length - times(values, 'green') === 1],
        [
          globalCardinality(xs, ['blue', 'red'], [1, [0, 1]], { closed: true }),
          (values) => times(values, 'blue') === 1 && times(values, 'red') <= 1 && !values.includes('green'),
        ],
        [member(xs.at(-1), s), (values, elements) => elements.includes(values.at(-1))],
        [valuesOf(xs).eq(s), same],
      ]);
      return { constraint, holds: (value) => holds(value(xs), value(s)) };
    });
  });
});
