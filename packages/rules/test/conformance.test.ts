import { and, createModel, or } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { defineConstraint } from '@pecos/rules';
import { checkRules } from '@pecos/rules/tools';
import { search } from '@pecos/search';
import { sets } from '@pecos/sets';
import { checkConformance } from '@pecos/testing';
import { describe, expect, it } from 'vitest';
import { definitions } from './definitions.js';

const rounds = Number(process.env.PECOS_ROUNDS ?? 12);

function argument(type, model, random, small) {
  if (Array.isArray(type)) return random.list(0, 3, () => argument(type[0], model, random, true));
  if (type === Number) return random.int(-1, 2);
  if (type === Set) return new Set(random.subset([-2, -1, 0, 1, 3]));
  if (type !== IntVar) {
    const universe = () => random.shuffled(random.subset(small ? [0, 1, 2] : [-1, 0, 1, 2], 0.65));
    return random.operand(() => model.set(universe()), 'set');
  }
  const x = random.operand(() => model.int(small ? random.values(-1, 2) : random.values(-3, 3)));
  return random.pick([x, x, x, x.neg(), x.plus(1)]);
}

describe.each([true, false])('with generate: %s', (generate) => {
  for (const [name, { definition, holds, consistency }] of Object.entries(definitions({ generate }))) {
    it(`${name} conforms`, () => {
      expect(definition.isGenerated).toBe(generate);
      checkConformance({
        model: () => createModel().use(intervals).use(sets).use(search).use(learning),
        rounds,
        seed: generate ? 1 : 1000,
        consistency,
        build(model, random) {
          const args = definition.types.map((type) => argument(type, model, random, definition.types.length > 2));
          const read = (value, arg) =>
            arg instanceof Set || typeof arg === 'number'
              ? arg
              : Array.isArray(arg)
                ? arg.map((item) => read(value, item))
                : value(arg);
          return { constraint: definition(...args), holds: (value) => holds(...read(value, args)) };
        },
      });
    });
  }

  it('explains each of many rules that share an event, in instances with and without a guard', () => {
    const rules = Array.from(
      { length: 11 },
      (_, k) => `x != a & a = ${k - 5} -> y != a; x >= a & a > ${k - 5} -> y >= ${k - 5}`,
    );
    const definition = defineConstraint('follows(x, y)', [IntVar, IntVar], rules.join('\n'), { generate });
    const follows = (x, y) => (Math.abs(y) > 5 || x === y) && (x < -4 || y >= Math.min(5, x - 1));
    checkConformance({
      model: () => createModel().use(intervals).use(search).use(learning),
      rounds,
      build(model, random) {
        // One bound passes too many values for a firing each.
        const [x, y, z] = [0, 1, 2].map(() => model.int([-400, ...random.values(-6, 6), 400]));
        return {
          constraint: and(definition(x, y), or(definition(y, z), definition(z, x))),
          holds: (value) => follows(value(x), value(y)) && (follows(value(y), value(z)) || follows(value(z), value(x))),
        };
      },
    });
  });

  describe.each([1, -1])('weakens a reason exactly near %i × 2^53', (sign) => {
    const is = sign > 0 ? '>=' : '<=';
    const top = Number.MAX_SAFE_INTEGER;
    const check = (rule, build) => {
      const definition = defineConstraint('c(x, y, k)', [IntVar, IntVar, Number], rule, { generate });
      checkConformance({
        model: () => createModel().use(intervals).use(search).use(learning),
        rounds,
        build: (model, random) => build(definition, (values) => model.int(values.map((v) => sign * v + 0)), random),
      });
    };

    it('where the conclusion is exact, but not once the shift of its view is taken off', () => {
      check(`x ${is} a -> y ${is} a + k`, (definition, int, random) => {
        const [x, y] = [int([0, 1, random.int(12, 19)]), int([top - 11, top - 10])];
        return {
          constraint: definition(x, y.minus(sign * 10), sign * (top - 20)),
          holds: (value) => sign * value(y) - 10 >= sign * value(x) + (top - 20),
        };
      });
    });

    it('where the weakened premise lies past the exact numbers', () => {
      check(`x ${is} a - k -> y ${is} a`, (definition, int, random) => {
        const [x, y] = [int([0 - top, 3 - top]), int([-9, ...random.values(-8, 4)])];
        return {
          constraint: definition(x, y, sign * top),
          holds: (value) => sign * value(y) >= sign * value(x) + top,
        };
      });
    });
  });
});

describe('the checker', () => {
  for (const [name, { definition, holds }] of Object.entries(definitions())) {
    it(`finds nothing wrong with ${name}`, () => expect(checkRules(definition, holds)?.message).toBeUndefined());
  }
});
