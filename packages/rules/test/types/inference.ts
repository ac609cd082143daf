import { type Constraint, createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { defineConstraint } from '@pecos/rules';
import { checkRules } from '@pecos/rules/tools';
import { SetVar, sets } from '@pecos/sets';

const model = createModel().use(intervals).use(sets);
const x = model.int(0, 3);
const s = model.set(['a', 'b']);
const c = defineConstraint(
  'c(x, s, k, v, table, allowed)',
  [IntVar, SetVar, Number, [IntVar], [Number], Set],
  'x >= k',
);

export const constraints: Constraint[] = [
  c(x, s, 1, [x, 2, x.plus(1), model.bool()], [1], new Set([1])),
  c(1, ['a'], 1, [], [], [1]),
  // @ts-expect-error A set is no integer.
  c(s, s, 1, [], [], []),
  // @ts-expect-error An integer is no set.
  c(x, x, 1, [], [], []),
  // @ts-expect-error A constant cannot be a variable.
  c(x, s, x, [], [], []),
  // @ts-expect-error An array is needed.
  c(x, s, 1, x, [], []),
  // @ts-expect-error Arguments are missing.
  c(x, s),
];

checkRules(c, (x, s, k, v, table, allowed) => x + s.length + k + v[0] + table[0] > allowed.size);
// @ts-expect-error The value of an integer has no length.
checkRules(c, (x) => x.length > 0);
// @ts-expect-error Strings are no domain.
defineConstraint('d(x)', [String], 'x = 1');
