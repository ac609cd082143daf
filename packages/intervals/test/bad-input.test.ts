import { and, createModel, not, or, PecosError } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { search } from '@pecos/search';
import { expect, it } from 'vitest';

const MAX = Number.MAX_SAFE_INTEGER;
const model = () => createModel().use(intervals).use(search);
const stranger = () => model().int(0, 1, 'stranger');

it.each([
  ['NaN as a bound', (m) => m.int(0, Number.NaN), 'argument', /NaN.*Check the calculation/],
  ['NaN as a constant', (_, x) => x.plus(Number.NaN), 'argument', /NaN/],
  ['a fraction as a bound', (m) => m.int(0.5, 2), 'argument', /0\.5.*Round it/],
  ['a fraction as a constant', (_, x) => x.le(2.5), 'argument', /Round it/],
  ['a fraction as a factor', (_, x) => x.times(0.1), 'argument', /Round it/],
  ['a fraction as a weight', (_, x) => sum([x], [1.5]), 'argument', /weight.*Round it/],
  ['a fraction as a value', (_, x) => x.in([1, 1.5]), 'argument', /Round it/],
  ['an infinite bound', (m) => m.int(0, Number.POSITIVE_INFINITY), 'overflow', /finite/],
  ['a missing bound', (m) => m.int(3), 'argument', /upper bound/],
  ['a string as a bound', (m) => m.int('0', 3), 'argument', /"0".*whole number/],
  ['a bigint', (_, x) => x.eq(3n), 'argument', /3n.*whole number/],
  ['undefined as an operand', (_, x) => x.eq(undefined), 'argument', /got undefined/],
  ['an empty range', (m) => m.int(3, 2), 'argument', /empty.*lower bound first/],
  ['an empty range for many', (m) => m.ints(2, 3, 2), 'argument', /empty/],
  ['no values', (m) => m.int([]), 'argument', /at least one/],
  ['a negative count', (m) => m.bools(-1), 'argument', /zero or more/],
  ['a huge count', (m) => m.ints(1e12, 0, 1), 'limit', /at most/],
  ['a name that is no string', (m) => m.int(0, 1, 5), 'argument', /name must be a string/],
  ['a sum of no list', (_, x) => sum(x), 'argument', /must be a list/],
  ['a hole in a list', (_, x) => sum(Object.assign([x], { 2: x })), 'argument', /got undefined/],
  ['too few weights', (_, x, y) => sum([x, y], [1]), 'argument', /one weight for each/],
  ['mixing two models', (_, x) => x.eq(stranger()), 'foreign', /stranger belongs to another model/],
  ['posting to another model', (m, x) => m.post(x.eq(0), stranger().eq(1)), 'foreign', /another model/],
  ['optimising a foreign variable', (m) => m.solve({ minimize: stranger() }), 'foreign', /another model/],
  ['reading a foreign variable', (m) => m.solve().solution.value(stranger()), 'foreign', /another model/],
  ['x + y', (_, x, y) => x + y, 'argument', /x\.plus\(y\)/],
  ['x < y', (_, x, y) => x < y, 'argument', /x\.lt\(y\)/],
  ['x === y', (m, x, y) => m.post(x === y), 'argument', /x\.eq\(y\)/],
  ['post(true)', (m) => m.post(true), 'argument', /got true.*do not build constraints/],
  ['posting an integer', (m, x) => m.post(x), 'argument', /Expected a constraint, but got x/],
  ['posting undefined after a constraint', (m, x) => m.post([x.eq(0), undefined]), 'argument', /got undefined/],
  ['and(true)', (_, x) => and(x.eq(1), true), 'argument', /constraint/],
  ['or(1)', () => or(1), 'argument', /constraint/],
  ['not(false)', () => not(false), 'argument', /not\(c\)/],
  ['a product past the exact range', (_, x) => x.times(MAX), 'overflow', /tighter bounds/],
  ['a sum past the exact range', (_, x) => x.plus(MAX), 'overflow', /tighter bounds/],
  [
    'an inexact sum on the way',
    (_, x) =>
      x
        .plus(MAX - 3)
        .plus(9)
        .minus(MAX),
    'overflow',
    /exact/,
  ],
  ['a missing plugin', () => createModel().int(0, 1), 'plugin', /Install @pecos\/intervals/],
])('refuses %s and stays usable', (_, mistake, code, message) => {
  const m = model();
  const [x, y] = [m.int(0, 3, 'x'), m.int(0, 3, 'y')];
  m.post(x.lt(y));
  expect(() => mistake(m, x, y)).toThrow(PecosError);
  expect(() => mistake(m, x, y)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
  expect([...m.solutions()]).toHaveLength(6);
});

it('never gives negative zero', () => {
  const m = model();
  const x = m.int(-0, 0);
  const y = m.int(-1, 0);
  const result = m.solve({ maximize: y });
  expect([result.objective, result.bound, ...result.solution.value([x, y, y.neg(), x.times(-3)])]).toEqual(
    Array(6).fill(0),
  );
});
