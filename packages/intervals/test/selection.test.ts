import { element, ifThenElse, max, min, xor } from '@pecos/intervals';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';
import { among, MAX, model, operand } from './operands.js';

const rounds = Number(process.env.ROUNDS ?? 30);
const LARGE = [0, 2 ** 32, 2 ** 32 + 128, MAX - 1, MAX];

describe.each([
  ['min', min],
  ['max', max],
])('%s', (name, extremum) => {
  it.each([
    ['small integers', (m, random) => operand(m, random, -2, 2), 'bounds'],
    ['0/1 variables', (m, random) => random.operand(() => m.int(0, 1)), 'domain'],
    ['large integers', (m, random) => among(m, random, LARGE, 3), undefined],
  ])('conforms on %s', (_, make, consistency) => {
    checkConformance({
      model,
      rounds,
      consistency,
      build(m, random) {
        const terms = random.list(1, 3, () => make(m, random));
        const z = make(m, random);
        return { constraint: extremum(terms).eq(z), holds: (value) => Math[name](...value(terms)) === value(z) };
      },
    });
  });

  it('refuses an empty list', () => {
    expect(() => extremum([])).toThrow(/at least one/);
  });
});

describe('element', () => {
  const lookUp = (array, index, z) => ({
    constraint: element(array, index).eq(z),
    holds: (value) => value(array)[value(index)] === value(z),
  });

  it('is domain consistent over constants', () => {
    checkConformance({
      model,
      rounds: rounds * 2,
      consistency: 'domain',
      build(m, random) {
        const array = random.list(0, 6, () => random.int(-2, 4));
        return lookUp(array, operand(m, random, -1, 6), operand(m, random, -2, 4));
      },
    });
  });

  it('is domain consistent over a long array of constants', () => {
    checkConformance({
      model,
      rounds: Math.ceil(rounds / 10),
      consistency: 'domain',
      build(m, random) {
        const array = Array.from({ length: 260 }, () => random.pick([0, 2, 3, 5]));
        return lookUp(array, m.int(0, 259), m.int(random.values(0, 4)));
      },
    });
  });

  it.each([1, -1])('conforms over shifted variables near %i × 2^53', (sign) => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        // The result spans few values, and some of them lie past 2^53 once the shift of an entry is taken off.
        const near = (shift) => m.int(random.values(0, 5).map((gap) => sign * (MAX - shift - gap)));
        const [inwards, outwards] = [random.int(1, 3), random.int(1, 3)];
        const array = [near(inwards).minus(sign * inwards), near(outwards).plus(sign * outwards)];
        return lookUp(array, m.int(0, 1), near(0));
      },
    });
  });

  it('is domain consistent over variables', () => {
    checkConformance({
      model,
      rounds,
      consistency: 'domain',
      build(m, random) {
        const array = random.list(1, 3, () => (random.chance(0.2) ? random.int(0, 3) : operand(m, random, 0, 3)));
        return lookUp(array, operand(m, random, -1, 3), operand(m, random, 0, 3));
      },
    });
  });

  it.each([31, 32, 90])('is domain consistent over variables whose values lie %i apart', (span) => {
    checkConformance({
      model,
      rounds,
      consistency: 'domain',
      build(m, random) {
        const spread = () => m.int(random.shuffled([-1, 0, span - 2, span - 1, span]).slice(0, random.int(1, 3)));
        return lookUp(random.list(1, 3, spread), m.int(0, 2), m.int([-1, 0, span - 1]));
      },
    });
  });

  it('conforms when the result and the entries are too wide to be listed', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const wide = () => random.operand(() => m.int(random.values(0, 3))).times(2000);
        const array = random.chance() ? random.list(1, 6, () => random.int(0, 6) * 1000) : random.list(1, 3, wide);
        return lookUp(array, operand(m, random, -1, array.length), wide());
      },
    });
  });

  it('conforms on large values, with a result of its own', () => {
    checkConformance({
      model,
      rounds,
      build(m, random) {
        const isConstant = random.chance();
        const array = random.list(1, 3, () => (isConstant ? random.pick(LARGE) : among(m, random, LARGE, 3)));
        const [index, z] = [m.int(random.values(-1, 3)), among(m, random, LARGE, 3)];
        if (random.chance()) return lookUp(array, index, z);
        return { constraint: element(array, index).le(z), holds: (value) => value(array)[value(index)] <= value(z) };
      },
    });
  });

  it.each([false, true])('gives a wide result only the values of the array, with learning %s', (learning) => {
    const m = model();
    const [index, z] = [m.int(-5, 5), m.int(-MAX, MAX)];
    m.post(z.eq(element([MAX, -7, 2 ** 40, -7], index)));
    const found = Array.from(m.solutions({ learning }), (solution) => solution.value([index, z]).join());
    expect(found.sort()).toEqual([`0,${MAX}`, '1,-7', `2,${2 ** 40}`, '3,-7']);
  });
});

it('chooses with ifThenElse', () => {
  checkConformance({
    model,
    rounds,
    build(m, random) {
      const [x, a, b] = [0, 1, 2].map(() => operand(m, random, -2, 2));
      return {
        constraint: ifThenElse(x.gt(0), a, b).ge(x),
        holds: (value) => value(value(x) > 0 ? a : b) >= value(x),
      };
    },
  });
});

it('needs a value only for the branch that ifThenElse takes', () => {
  checkConformance({
    model,
    rounds,
    build(m, random) {
      const [x, y, z] = [0, 1, 2].map(() => operand(m, random, -2, 2));
      const chosen = ifThenElse(y.gt(x), x.div(y).plus(1), ifThenElse(x.eq(0), 1, element([2, 0], y)));
      const expected = (a, b) => (b > a ? Math.trunc(a / b) + 1 : a === 0 ? 1 : [2, 0][b]);
      const isEquation = random.chance();
      const holds = (value) => {
        const found = expected(value(x), value(y));
        return Number.isFinite(found) && (isEquation ? found === value(z) : found < value(z));
      };
      return { constraint: isEquation ? chosen.eq(z) : chosen.lt(z), holds };
    },
  });
});

it('keeps an odd number true with xor, domain consistently', () => {
  checkConformance({
    model,
    rounds,
    consistency: 'domain',
    build(m, random) {
      const bits = random.list(0, 6, () => random.operand(() => m.bool()));
      const terms = bits.map((bit) => (random.chance(0.3) ? bit.not() : bit));
      return { constraint: xor(terms), holds: (value) => value(terms).filter(Boolean).length % 2 === 1 };
    },
  });
});
