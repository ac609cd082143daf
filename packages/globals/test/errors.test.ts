import { createModel, PecosError } from '@pecos/core';
import {
  allDifferent,
  argMin,
  binPacking,
  circuit,
  inverse,
  regular,
  slidingSum,
  table,
  valuePrecedence,
} from '@pecos/globals';
import { intervals } from '@pecos/intervals';
import { expect, test } from 'vitest';

const model = createModel().use(intervals);
const xs = model.ints(2, 0, 3);
const size = model.oneOf(['S', 'M'], 'size');
const automaton = { start: 0, accepting: [0], transitions: [] };
const many = (count, item) => Array(count).fill(item);

test.each([
  ['argument', /must be a list/, () => allDifferent(xs[0])],
  ['argument', /'value', 'bounds' or 'domain'/, () => allDifferent(xs, { strength: 'full' })],
  ['argument', /no option "exept"/, () => allDifferent(xs, { exept: [0] })],
  ['argument', /object of options/, () => allDifferent(xs, xs)],
  ['argument', /excepted value must be an integer/, () => allDifferent(xs, { except: [0.5] })],
  ['argument', /Expected an integer/, () => circuit([xs])],
  ['argument', /Row 1 of a table has 1 values for 2/, () => table(xs, [[0, 1], [0]])],
  ['argument', /must be an integer/, () => table(xs, [[0, undefined]])],
  ['argument', /a value of size, but got "XL"/, () => table([xs[0], size], [[0, 'XL']])],
  ['argument', /must be an integer, but is "S"/, () => table([xs[0], size], [['S', 'S']])],
  ['argument', /but got "XL"/, () => regular([size, size], { ...automaton, transitions: [[0, 'XL', 0]] })],
  ['argument', /but got 0/, () => valuePrecedence([size], [0, 1])],
  ['argument', /A choice is no integer/, () => allDifferent([size, xs[0]])],
  ['argument', /true or false/, () => table(xs, [], { forbidden: 1 })],
  ['argument', /\[from, value, to\]/, () => regular(xs, { ...automaton, transitions: [[0, 1]] })],
  ['argument', /a state/, () => regular(xs, { ...automaton, start: undefined })],
  ['limit', /2\^26/, () => regular(many(10_000, 0), { ...automaton, transitions: many(10_000, [0, 0, 0]) })],
  ['argument', /same length/, () => inverse(xs, [0])],
  ['limit', /at most 16384/, () => inverse(many(20_000, 0), many(20_000, 0))],
  ['argument', /listed twice/, () => valuePrecedence(xs, [1, 2, 1])],
  ['argument', /is empty/, () => argMin([])],
  ['argument', /2 items but 1 sizes/, () => binPacking(xs, [1], { capacities: [1] })],
  ['argument', /negative/, () => binPacking(xs, [1, -1], { capacities: [1] })],
  ['argument', /either loads or capacities/, () => binPacking(xs, [1, 1], {})],
  ['argument', /either loads or capacities/, () => binPacking(xs, [1, 1], { loads: [2], capacities: [2] })],
  ['overflow', /exact only/, () => binPacking(xs, [2 ** 50, 2 ** 50], { capacities: many(4, 2 ** 51) })],
  ['argument', /one or more/, () => slidingSum(xs, { window: 0 })],
  ['overflow', /exact only/, () => slidingSum(model.ints(4, 0, 2 ** 51), { window: 2, max: 9 })],
  ['foreign', /another model/, () => allDifferent([xs[0], createModel().use(intervals).int(0, 1)])],
])('bad input is refused: %s, %s', (code, message, build) => {
  expect(build).toThrow(PecosError);
  expect(build).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});
