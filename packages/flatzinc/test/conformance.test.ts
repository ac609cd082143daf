import { sum } from '@pecos/intervals';
import { checkConformance } from '@pecos/testing';
import { pecos } from 'pecos';
import { it } from 'vitest';
// FlatZinc alone can ask for these two, and the kit makes its own models, so they are imported directly.
import { domainConsistent } from '../src/domain-linear.js';
import { ShiftedSet } from '../src/shifted-set.js';

it('makes a linear equality of two or three variables domain consistent', () => {
  checkConformance({
    model: pecos,
    rounds: 150,
    consistency: 'domain',
    build(model, random) {
      const terms = random.list(2, 3, () => random.operand(() => model.int(random.values(-3, 4))));
      const weights = terms.map(() => random.int(1, 3) * (random.chance() ? 1 : -1));
      const total = random.int(-4, 4);
      return {
        constraint: domainConsistent(sum(terms, weights).eq(total), weights, terms, total),
        holds: (value) => terms.reduce((left, term, at) => left - weights[at] * value(term), total) === 0,
      };
    },
  });
});

it('shifts the elements of a set', () => {
  checkConformance({
    model: pecos,
    rounds: 30,
    build(model, random) {
      const [from, to] = [model.set(random.subset([-1, 0, 1, 2])), model.set(random.subset([-1, 0, 1, 2]))];
      const amount = random.int(-2, 2);
      return {
        constraint: new ShiftedSet(from, amount).eq(to),
        holds: (value) => `${value(from).map((element) => element + amount)}` === `${value(to)}`,
      };
    },
  });
});
