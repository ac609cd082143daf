import { asInt, isPower, isProduct } from '@pecos/intervals';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';
import { among, MAX, model, operand } from './operands.js';

const rounds = Number(process.env.ROUNDS ?? 30);

function power(base, exponent) {
  if (base === 0n && exponent < 0n) return undefined;
  // Past 64, only the parity of an exponent can matter to a safe integer.
  const size = exponent < 0n ? -exponent : exponent;
  const positive = base ** (size > 64n ? 64n + (size % 2n) : size);
  return exponent < 0n ? 1n / positive : positive;
}

const EXACT = {
  times: (a, b) => a * b,
  div: (a, b) => (b === 0n ? undefined : a / b),
  mod: (a, b) => (b === 0n ? undefined : a % b),
  pow: power,
};

function equation(name, z, x, y, constraint = x[name](y).eq(z)) {
  return { constraint, holds: (value) => EXACT[name](BigInt(value(x)), BigInt(value(y))) === BigInt(value(z)) };
}

describe.each(Object.keys(EXACT))('%s', (name) => {
  it('conforms over all signs', () => {
    checkConformance({
      model,
      rounds,
      build: (m, random) =>
        equation(name, operand(m, random, -5, 6), operand(m, random, -4, 5), operand(m, random, -3, 3)),
    });
  });

  it('conforms on operands from zero up, and on constants', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const y = random.chance() ? asInt(random.int(-3, 4)) : m.int(random.values(0, 4));
        return equation(name, m.int(random.values(0, 9)), m.int(random.values(0, 7)), y);
      },
    });
  });

  it('conforms inside a larger expression', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const [x, y, limit] = [operand(m, random, -4, 4), operand(m, random, -3, 3), random.int(-3, 3)];
        const holds = (value) => EXACT[name](BigInt(value(x)), BigInt(value(y))) + 0n <= limit;
        const valued = (value) => EXACT[name](BigInt(value(x)), BigInt(value(y))) !== undefined;
        return {
          constraint: x[name](y)
            .plus(1)
            .le(limit + 1),
          holds: (value) => valued(value) && holds(value),
        };
      },
    });
  });

  it('is exact past 32 bits and near 2^53', () => {
    const large = [0, 1, 2, 3, 2 ** 31, 2 ** 32 + 1, 94906265, 94906267, 3002399751580331, 2 ** 52, MAX - 1, MAX];
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const x = among(m, random, name === 'pow' ? [0, 1, 2, 3, 208063, 94906265, MAX] : large, 3);
        const y = among(m, random, name === 'pow' ? [0, 1, 2, 3, 33, 34, 52, 53, MAX - 1, MAX] : large, 3);
        const near = [x.min, x.max].flatMap((a) => [y.min, y.max].map((b) => EXACT[name](BigInt(a), BigInt(b)) ?? 0n));
        const results = near.flatMap((each) => [each, each - 1n]).filter((each) => each <= MAX && each >= -MAX);
        const z = m.int([MAX, ...results.map(Number)]);
        return equation(name, z, x, y, { times: isProduct, pow: isPower }[name]?.(z, x, y));
      },
    });
  });
});

it.each([
  ['div', 0, 9, [-3, -1, 2, 3]],
  ['pow', 0, 3, [0, 1, 2, 3]],
  ['pow', -3, 3, [2]],
])('is bounds consistent on %s of %i to %i by a constant', (name, low, high, constants) => {
  checkConformance({
    model,
    rounds,
    consistency: 'bounds',
    build: (m, random) =>
      equation(name, m.int(random.values(-3, 9)), m.int(random.values(low, high)), asInt(random.pick(constants))),
  });
});

describe('times', () => {
  it('is bounds consistent with a 0/1 factor', () => {
    checkConformance({
      model,
      rounds,
      consistency: 'bounds',
      build(m, random) {
        const [low, high] = random.pick([
          [0, 1],
          [0, 4],
          [-4, 0],
        ]);
        return equation('times', operand(m, random, -3, 4), m.int(0, 1), m.int(random.values(low, high)));
      },
    });
  });

  it('conforms on squares', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const root = random.pick([0, 0, 94906262]);
        const x = m.int(random.values(root - 3, root + 3));
        const y = random.pick([x, x.neg()]);
        const squares = [-3, -1, 0, 2, 3].flatMap((step) => [(root + step) ** 2, (root + step) ** 2 - 1]);
        const z = m.int([0, ...random.subset(squares)]);
        const result = y === x ? z : z.neg();
        return equation('times', result, x, y, isProduct(result, x, y));
      },
    });
  });

  it('stays linear with a constant factor on either side', () => {
    const x = model().int(0, 9, 'x');
    expect([x.times(3), asInt(3).times(x), x.times(asInt(3))].map(String)).toEqual(['3·x', '3·x', '3·x']);
  });

  it('refuses bounds that multiply past the exact range', () => {
    const x = model().int(0, 2 ** 30);
    expect(() => x.times(x)).toThrow(/exact only below 2\^53/);
    expect(() => x.pow(2)).toThrow(/exact only below 2\^53/);
  });
});

describe('abs', () => {
  it.each([
    ['domain', 5, 0],
    ['bounds', 5, 20],
  ])('is %s consistent', (consistency, reach, far) => {
    checkConformance({
      model,
      rounds,
      consistency,
      build(m, random) {
        const x = far ? m.int([-far, ...random.values(-reach, reach)]) : operand(m, random, -reach, reach);
        const z = operand(m, random, -1, reach);
        return { constraint: x.abs().eq(z), holds: (value) => Math.abs(value(x)) === value(z) };
      },
    });
  });

  it('is exact near 2^53', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const [x, z] = [0, 1].map(() => among(m, random, [0, 2 ** 32, MAX - 1, MAX]));
        return { constraint: x.abs().eq(z), holds: (value) => Math.abs(value(x)) === value(z) };
      },
    });
  });
});

it.each([
  ['a square root', (x) => isProduct(94906265 ** 2, x, x), [-94906265, 94906265]],
  ['a cube root', (x) => isPower(-(208063 ** 3), x, 3), [-208063]],
  ['a logarithm', (x) => isPower(5559060566555523, 3, x), [33]],
  ['a dividend', (x) => x.div(2).eq(2 ** 52 - 1), [MAX - 1, MAX]],
  [
    'a divisor',
    (x) =>
      asInt(MAX)
        .div(x)
        .eq(2 ** 52 - 1),
    [2],
  ],
  ['a remainder', (x) => x.mod(2 ** 52).eq(5), [5, 2 ** 52 + 5]],
])('finds %s in the whole safe range', (_, constraintOn, expected) => {
  const m = model();
  const x = m.int(-MAX, MAX);
  m.post(constraintOn(x));
  expect(Array.from(m.solutions(), (solution) => solution.value(x)).sort((a, b) => a - b)).toEqual(expected);
});

it('writes operations with brackets where they are needed', () => {
  const [x, y] = model().ints(2, 1, 3, 'v');
  expect(`${x.plus(1).times(y).mod(y.abs())}`).toBe('((v[0] + 1)·v[1]) mod abs(v[1])');
});
