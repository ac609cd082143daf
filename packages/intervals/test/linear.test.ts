import { and, createModel, PecosError, Random } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';

const MAX = Number.MAX_SAFE_INTEGER;
const model = () => createModel().use(intervals).use(search);
const RELATIONS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  le: (a, b) => a <= b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
};
const total = (values, weights) => values.reduce((sofar, value, at) => sofar + value * weights[at], 0);

/** `±x + k` and its value, in arithmetic that cannot round. */
function shifted(x, sign, offset) {
  return [(sign < 0 ? x.neg() : x).plus(offset), (value) => BigInt(sign) * BigInt(value(x)) + BigInt(offset)];
}

describe.each(Object.entries(RELATIONS))('%s', (name, compare) => {
  it('compares two shifted or negated variables, domain consistently', () => {
    checkConformance({
      model,
      consistency: 'domain',
      build(m, random) {
        const [[left, a], [right, b]] = random.list(2, 2, () =>
          shifted(
            random.operand(() => m.int(random.values(-3, 3))),
            random.pick([1, -1]),
            random.int(-2, 2),
          ),
        );
        return { constraint: left[name](right), holds: (value) => compare(a(value), b(value)) };
      },
    });
  });

  it('compares a short sum with zero, negative and repeated terms', () => {
    checkConformance({
      model,
      consistency: name === 'eq' ? undefined : 'domain',
      build(m, random) {
        const xs = random.list(0, 4, () => random.operand(() => m.int(random.values(-2, 2))));
        const weights = xs.map(() => random.int(-4, 4));
        const bound = random.int(-5, 5);
        return {
          constraint: sum(xs, weights)[name](bound),
          holds: (value) => compare(total(value(xs), weights), bound),
        };
      },
    });
  });

  it('compares a long sum', () => {
    checkConformance({
      model,
      rounds: 12,
      consistency: name === 'eq' ? undefined : 'domain',
      build(m, random) {
        const make = (at) => (at === 0 ? m.int(random.values(-2, 1)) : random.chance() ? m.bool() : m.int([-1, 1]));
        const xs = random.list(7, 8, (at) => random.operand(() => make(at)));
        const weights = xs.map(() => random.pick([-5, -2, -1, 1, 1, 2, 3]));
        const bound = random.int(-4, 4);
        return {
          constraint: sum(xs, weights)[name](bound),
          holds: (value) => compare(total(value(xs), weights), bound),
        };
      },
    });
  });

  it('is exact over the whole safe range, or refuses', () => {
    const centres = [0, 2 ** 28, 2 ** 31, 2 ** 32, 2 ** 51, 2 ** 52, MAX - 2];
    checkConformance({
      model,
      rounds: 60,
      build(m, random) {
        const own = [random.pick(centres), random.pick([0, MAX - 2])];
        const large = () => random.pick(own) * random.pick([1, -1]) + random.int(-2, 2);
        const side = () => {
          if (random.chance(0.15)) {
            const constant = large();
            return [sum([]).plus(0), () => 0n, constant];
          }
          const x = random.operand(() => m.int(random.list(1, 5, large)));
          try {
            if (random.chance(0.7)) return shifted(x, random.pick([1, -1]), large());
            const weight = random.pick([2, -3]);
            return [x.times(weight), (value) => BigInt(weight) * BigInt(value(x))];
          } catch (error) {
            if (!(error instanceof PecosError && error.code === 'overflow')) throw error;
            return [x, (value) => BigInt(value(x))];
          }
        };
        const [[left, a], [right, b, constant]] = [side(), side()];
        return {
          constraint: left[name](constant ?? right),
          holds: (value) => compare(a(value), constant === undefined ? b(value) : BigInt(constant)),
        };
      },
    });
  });
});

it('keeps a sum of unit weights bounds consistent', () => {
  checkConformance({
    model,
    consistency: 'bounds',
    build(m, random) {
      const xs = random.list(3, 3, () => m.int(random.values(-2, 3)));
      const weights = xs.map(() => random.pick([1, -1]));
      return { constraint: sum(xs, weights).eq(1), holds: (value) => total(value(xs), weights) === 1 };
    },
  });
});

it('multiplies out nested and shared sums', () => {
  checkConformance({
    model,
    rounds: 90,
    build(m, random) {
      const terms = random.list(2, 3, () => m.int(random.values(-2, 2))).map((x) => [x, (value) => value(x)]);
      for (let left = random.int(2, 6); left > 0; left--) {
        const [[a, f], [b, g], k] = [random.pick(terms), random.pick(terms), random.int(-2, 2)];
        terms.push(
          random.pick([
            [a.plus(b), (value) => f(value) + g(value)],
            [a.minus(b), (value) => f(value) - g(value)],
            [a.times(k), (value) => f(value) * k],
            [a.neg().plus(k), (value) => k - f(value)],
            [a.plus(b.le(k)), (value) => f(value) + Number(g(value) <= k)],
            [a.minus(b.eq(k)), (value) => f(value) - Number(g(value) === k)],
          ]),
        );
      }
      const [[a, f], [b, g]] = [terms.at(-1), random.pick(terms)];
      const name = random.pick(Object.keys(RELATIONS));
      return { constraint: a[name](b), holds: (value) => RELATIONS[name](f(value), g(value)) };
    },
  });
});

it('solves systems in which variables are aliases of each other', () => {
  checkConformance({
    model: () => model().use(learning),
    rounds: 90,
    build(m, random) {
      const xs = random.list(3, 3, () => m.int(random.values(-2, 2)));
      const link = (name) => {
        const x = random.pick(xs);
        if (random.chance(0.2)) {
          const [y, k] = [random.pick(xs), random.int(-1, 1)];
          return [x[name](y.eq(k)), (value) => RELATIONS[name](value(x), Number(value(y) === k))];
        }
        const [right, b] = shifted(random.pick(xs), random.pick([1, -1]), random.int(-1, 1));
        return [x[name](right), (value) => RELATIONS[name](BigInt(value(x)), b(value))];
      };
      for (const [alias] of random.list(0, 2, () => link('eq'))) m.post(alias);
      const links = random.list(1, 3, () => link(random.pick(Object.keys(RELATIONS))));
      return { constraint: and(links.map(([c]) => c)), holds: (value) => links.every(([, holds]) => holds(value)) };
    },
  });
});

it('stays exact when aliases add their offsets up past the safe range', () => {
  checkConformance({
    model,
    rounds: 45,
    build(m, random) {
      const sign = random.pick([1, -1]);
      const near = (centre) => m.int(sign * centre - 2, sign * centre + 2);
      const distance = random.pick([101, 2 ** 40, 2 ** 51 + 1]);
      const middle = near(0);
      m.post(middle.eq(near(0 - distance).plus(sign * distance)));
      const far = near(MAX - 9);
      const [name, offset] = [random.pick(Object.keys(RELATIONS)), sign * (MAX - 9 - random.int(0, 1))];
      return {
        constraint: middle.plus(offset)[name](far),
        holds: (value) => RELATIONS[name](value(middle) + offset, value(far)),
      };
    },
  });
});

describe('wide domains', () => {
  it('allows exactly the choices of differences that close no positive cycle', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const m = model().use(learning);
      const xs = m.ints(4, 0, 1e12);
      const guards = m.bools(6);
      const arcs = guards.map(() => [random.int(0, 3), random.int(0, 3), random.int(-2, 3)]);
      for (const [at, [from, to, gap]] of arcs.entries()) m.post(guards[at].implies(xs[from].plus(gap).le(xs[to])));
      const isFeasible = (mask) => {
        const least = xs.map(() => 0);
        const relax = ([from, to, gap], at) => {
          const rises = mask & (1 << at) && least[from] + gap > least[to];
          if (rises) least[to] = least[from] + gap;
          return rises;
        };
        return xs.some(() => arcs.filter(relax).length === 0);
      };
      const expected = Array.from({ length: 64 }, (_, mask) => mask).filter(isFeasible);
      const mask = sum(guards, [1, 2, 4, 8, 16, 32]);
      for (const learns of [false, true]) {
        const found = Array.from(m.solutions({ distinct: guards, learning: learns }), (s) => s.value(mask));
        expect(
          found.sort((a, b) => a - b),
          `seed ${seed}`,
        ).toEqual(expected);
      }
    }
  });

  it.each([
    ['x < y < z < x', ([x, y, z]) => [x.lt(y), y.lt(z), z.lt(x)]],
    ['x < x', ([x]) => [x.lt(x)]],
    ['x = y + 1 = z + 2 = x', ([x, y, z]) => [x.eq(y.plus(1)), y.eq(z.plus(1)), z.eq(x)]],
    ['2x = 2y + 1', ([x, y]) => [x.times(2).eq(y.times(2).plus(1))]],
    ['3x < 3y < 3x', ([x, y]) => [x.times(3).lt(y.times(3)), y.times(3).lt(x.times(3))]],
    ['a cycle under each guard', ([x, y, z], b) => [x.lt(y), x.lt(z), b.implies(y.lt(x)), b.or(z.lt(x))]],
  ])('refutes %s without creeping to the horizon', (_, constraints) => {
    const m = model();
    m.post(constraints(m.ints(3, 0, 1e14), m.bool()));
    const { status, stats } = m.solve({ timeLimit: 20_000 });
    expect(status).toBe('infeasible');
    expect(stats.propagations).toBeLessThan(100_000);
  });

  it('reaches both ends of the safe range', () => {
    const m = model();
    const [x, y] = m.ints(2, -MAX, MAX);
    m.post(x.lt(y), x.ne(-MAX), y.ne(MAX));
    expect(m.solve({ minimize: x }).objective).toBe(1 - MAX);
    expect(m.solve({ maximize: x }).objective).toBe(MAX - 2);
    expect(m.solve({ minimize: y }).objective).toBe(2 - MAX);
  });

  it('enumerates a sparse domain that spans the safe range', () => {
    const m = model();
    const values = [-MAX, -1, 0, 2 ** 40, MAX - 1, MAX];
    const x = m.int(values);
    for (const seed of [undefined, 1, 2, 3]) {
      expect(Array.from(m.solutions({ seed }), (s) => s.value(x)).sort((a, b) => a - b)).toEqual(values);
    }
  });
});

describe('long chains', () => {
  it('adds up 100,000 calls of plus', () => {
    const m = model();
    const xs = m.ints(100_000, 0, 1);
    const chain = xs.reduce((left, x) => left.plus(x));
    m.post(chain.eq(99_999));
    expect(m.solve().solution.value(chain)).toBe(99_999);
  });

  it('shifts one variable 100,000 times', () => {
    const m = model();
    const x = m.int(0, 9);
    let chain = x;
    for (let step = 0; step < 100_000; step++) chain = chain.plus(1);
    m.post(chain.eq(100_004));
    expect(m.solve().solution.value([x, chain])).toEqual([4, 100_004]);
  });

  it('orders 50,000 variables in linear work', () => {
    const m = model();
    const xs = m.ints(50_000, 1, 50_000);
    for (let at = xs.length - 1; at > 0; at--) m.post(xs[at - 1].lt(xs[at]));
    const { solution, stats } = m.solve();
    expect(solution.value(xs[777])).toBe(778);
    expect(stats.propagations).toBeLessThan(1_000_000);
  });
});
