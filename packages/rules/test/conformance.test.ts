import { createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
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
});

describe('the checker', () => {
  for (const [name, { definition, holds }] of Object.entries(definitions())) {
    it(`finds nothing wrong with ${name}`, () => expect(checkRules(definition, holds)?.message).toBeUndefined());
  }
});
