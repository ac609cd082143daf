import { and, Constraint, createModel, Demon, not, or } from '@pecos/core';
import { asInt, intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';

const model = () => createModel().use(intervals).use(search);

/** A constraint that is nothing but a predicate. */
class Predicate extends Constraint {
  kind = 'predicate';

  constructor(operands, test) {
    super(operands);
    this.test = test;
  }

  evaluate(values) {
    return this.test(...values);
  }
}

/** Removes every unsupported value of two views, and leaves its reasons to the default. */
class Supports extends Demon {
  constructor(engine, scope, test) {
    super(engine, scope);
    this.test = test;
  }

  propagate() {
    const [xs, ys] = this.scope.map((view) => {
      const values = [];
      for (let value = view.min(); value <= view.max(); value = view.next(value)) values.push(value);
      return values;
    });
    return (
      xs.every((x) => ys.some((y) => this.test(x, y)) || this.scope[0].remove(x)) &&
      ys.every((y) => xs.some((x) => this.test(x, y)) || this.scope[1].remove(y))
    );
  }
}

class Binary extends Predicate {
  post(space) {
    const views = this.operands.map((operand) => space.view(operand));
    space.add(new Supports(space.engine, views, this.test));
  }
}

function randomTest(random) {
  const [a, b, c] = [random.int(1, 6), random.int(1, 6), random.int(0, 6)];
  return (x, y, z = 0) => Math.abs(a * x + b * y * y + z + c) % 7 < 4;
}

/** A view of one of the variables, of every sort: plain, negated, or the indicator of a bound or a value. */
function randomOperand(random, xs) {
  const [x, k] = [random.pick(xs), random.int(-1, 1)];
  return random.pick([
    [x, (value) => value(x)],
    [x, (value) => value(x)],
    [x.neg().plus(k), (value) => k - value(x)],
    [asInt(x.eq(k)), (value) => Number(value(x) === k)],
    [asInt(x.ne(k)), (value) => Number(value(x) !== k)],
    [asInt(x.le(k)), (value) => Number(value(x) <= k)],
  ]);
}

function randomCustom(random, xs, Kind) {
  const operands = random.list(2, Kind === Binary ? 2 : 3, () => randomOperand(random, xs));
  const test = randomTest(random);
  const terms = operands.map(([term]) => term);
  return [new Kind(terms, test), (value) => test(...operands.map(([, read]) => read(value)))];
}

function randomAtom(random, xs, bools) {
  const [x, y, b, k] = [random.pick(xs), random.pick(xs), random.pick(bools), random.int(-1, 1)];
  if (random.chance(0.2)) return randomCustom(random, xs, random.pick([Predicate, Binary]));
  return random.pick([
    [b, (value) => value(b)],
    [x.eq(k), (value) => value(x) === k],
    [x.ge(k), (value) => value(x) >= k],
    [x.in([-2, k, 2]), (value) => [-2, k, 2].includes(value(x))],
    [x.eq(y), (value) => value(x) === value(y)],
    [x.ne(y.plus(k)), (value) => value(x) !== value(y) + k],
    [x.lt(y), (value) => value(x) < value(y)],
    [x.plus(y).plus(b).eq(k), (value) => value(x) + value(y) + value(b) === k],
  ]);
}

it.each([0, 1000, 2000])('nests and shares the connectives at random, from seed %i', (seed) => {
  checkConformance({
    model: () => model().use(learning),
    seed,
    rounds: 90,
    build(m, random) {
      const xs = random.list(2, 2, () => m.int(random.values(-2, 2)));
      const bools = m.bools(random.int(1, 2));
      const formulas = random.list(2, 4, () => randomAtom(random, xs, bools));
      for (let left = random.int(1, 6); left > 0; left--) {
        const [[c, f], [d, g]] = random.shuffled([formulas.at(-1), random.pick(formulas)]);
        const some = random.subset(formulas);
        formulas.push(
          random.pick([
            [not(c), (value) => !f(value)],
            [c.named('name'), f],
            [c.and(d), (value) => f(value) && g(value)],
            [c.or(d), (value) => f(value) || g(value)],
            [c.implies(d), (value) => !f(value) || g(value)],
            [c.iff(d), (value) => f(value) === g(value)],
            [and(some.map(([e]) => e)), (value) => some.every(([, h]) => h(value))],
            [or(some.map(([e]) => e)), (value) => some.some(([, h]) => h(value))],
            [asInt(c).le(d), (value) => f(value) <= g(value)],
          ]),
        );
      }
      const [constraint, holds] = formulas.at(-1);
      return { constraint, holds };
    },
  });
});

it.each([
  ['a predicate alone', Predicate],
  ['a demon with default reasons', Binary],
])('enforces %s over views of every sort', (_, Kind) => {
  checkConformance({
    model,
    rounds: 150,
    build(m, random) {
      const xs = random.list(1, 3, () => m.int(random.values(-2, 2)));
      const [constraint, holds] = randomCustom(random, xs, Kind);
      return { constraint, holds };
    },
  });
});

it('propagates a clause to domain consistency', () => {
  checkConformance({
    model,
    consistency: 'domain',
    build(m, random) {
      const bools = random.list(0, 6, () => random.operand(() => m.bool()));
      const signs = bools.map(() => random.chance());
      return {
        constraint: or(bools.map((b, at) => (signs[at] ? b : b.not()))),
        holds: (value) => bools.some((b, at) => value(b) === signs[at]),
      };
    },
  });
});

describe('a chain 20,000 deep', () => {
  const steps = {
    and: [(c, b) => c.and(b), (c, b) => c && b],
    or: [(c, b) => c.or(b), (c, b) => c || b],
    implies: [(c, b) => c.implies(b), (c, b) => !c || b],
    iff: [(c, b) => c.iff(b), (c, b) => c === b],
    'not and named': [(c) => c.not().named('step'), (c) => !c],
    'and and or in turn': [(c, b, at) => (at % 2 ? c.and(b) : c.or(b)), (c, b, at) => (at % 2 ? c && b : c || b)],
    'counted constraints': [(c, b) => asInt(c).le(b), (c, b) => c <= b],
    'counted constraints of one term': [(c) => asInt(c).eq(0), (c) => !c],
  };

  it.each(Object.entries(steps))('of %s overflows no stack', (_, [step, compute]) => {
    const m = model();
    const bools = m.bools(20_000);
    const chain = bools.reduce(step);
    m.post(chain);
    const { solution } = m.solve();
    expect(solution.value(bools).reduce(compute)).toBe(true);
    expect(solution.value(chain)).toBe(true);
    expect(`${chain}`.length).toBeLessThan(500);
  });
});

it.each([
  ['and of or', (formula, b) => formula.or(b).and(formula.or(b.not()))],
  ['and of names', (formula) => formula.named('left').and(formula.named('right'))],
  ['negated implication', (formula, b) => formula.and(formula.implies(b).not())],
])('compiles %s, which shares each level twice, in linear work', (_, step) => {
  const m = model();
  const bools = m.bools(40);
  const formula = bools.reduce(step, m.int(0, 3).lt(m.int(0, 3)));
  for (const posted of [formula, formula.not(), formula.iff(bools[0])]) {
    m.scope(() => {
      m.post(posted);
      expect(m.solve({ timeLimit: 3000 }).solution?.value(posted)).toBe(true);
    });
  }
});
