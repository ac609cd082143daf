import { Random } from '@pecos/core';
import { describe, expect, it } from 'vitest';
import { allSolutions, key, product } from './helpers.js';

const dot = (weights, values) => weights.reduce((total, weight, at) => total + weight * values[at], 0);
const same = (a, b) => a.length === b.length && a.every((item) => b.includes(item));
const subset = (a, b) => a.every((item) => b.includes(item));
const times = (values, value) => values.filter((item) => item === value).length;
const odd = (bools) => times(bools, true) % 2 === 1;
const before = (a, b) =>
  b.length > 0 && (a.length === 0 || a[0] < b[0] || (a[0] === b[0] && before(a.slice(1), b.slice(1))));
const power = (base, exponent) =>
  exponent >= 0 ? base ** exponent : base === 0 ? NaN : Math.trunc(1 / base ** -exponent);
const apart = (sets) => new Set(sets.flat()).size === sets.flat().length;
const within = (xs, cover, low, high) => cover.every((v, at) => times(xs, v) >= low[at] && times(xs, v) <= high[at]);
const counted = (xs, cover, counts) => cover.every((v, at) => times(xs, v) === counts[at]);
const at = (index, items, result) => items[index - 1] === result;
const setAt = (index, items, result) => items[index - 1] !== undefined && same(items[index - 1], result);

/**
 * Each builtin's signature and meaning. Letters: i, b and s are variables of type int, bool and set; k, t and c are
 * constants of those types; n is a small count. A capital is an array. Those of one call have the same length,
 * unless followed by *; + asks for at least one item.
 */
const BUILTINS = [
  ['int_eq', 'i i', (a, b) => a === b],
  ['int_ne', 'i i', (a, b) => a !== b],
  ['int_le', 'i i', (a, b) => a <= b],
  ['int_lt', 'i i', (a, b) => a < b],
  ['int_ge', 'i i', (a, b) => a >= b],
  ['int_gt', 'i i', (a, b) => a > b],
  ['int_lin_eq', 'K I k', (ws, xs, c) => dot(ws, xs) === c],
  ['int_lin_ne', 'K I k', (ws, xs, c) => dot(ws, xs) !== c],
  ['int_lin_le', 'K I k', (ws, xs, c) => dot(ws, xs) <= c],
  ['int_plus', 'i i i', (a, b, c) => a + b === c],
  ['int_times', 'i i i', (a, b, c) => a * b === c],
  ['int_div', 'i i i', (a, b, c) => b !== 0 && Math.trunc(a / b) === c],
  ['int_mod', 'i i i', (a, b, c) => b !== 0 && a % b === c],
  ['int_pow', 'i i i', (a, b, c) => power(a, b) === c],
  ['int_pow_fixed', 'i k i', (a, b, c) => power(a, b) === c],
  ['int_abs', 'i i', (a, b) => Math.abs(a) === b],
  ['int_min', 'i i i', (a, b, c) => Math.min(a, b) === c],
  ['int_max', 'i i i', (a, b, c) => Math.max(a, b) === c],
  ['array_int_minimum', 'i I+', (m, xs) => Math.min(...xs) === m],
  ['array_int_maximum', 'i I+', (m, xs) => Math.max(...xs) === m],
  ['array_int_element', 'i K i', at],
  ['array_var_int_element', 'i I i', at],
  ['array_var_int_element_nonshifted', 'i I i', at],
  ['array_bool_element', 'i T b', at],
  ['array_var_bool_element', 'i B b', at],
  ['array_var_bool_element_nonshifted', 'i B b', at],
  ['bool2int', 'b i', (a, b) => Number(a) === b],
  ['bool_eq', 'b b', (a, b) => a === b],
  ['bool_ne', 'b b', (a, b) => a !== b],
  ['bool_le', 'b b', (a, b) => a <= b],
  ['bool_lt', 'b b', (a, b) => a < b],
  ['bool_not', 'b b', (a, b) => a !== b],
  ['bool_and', 'b b', (a, b) => a && b],
  ['bool_and', 'b b b', (a, b, r) => (a && b) === r],
  ['bool_or', 'b b', (a, b) => a || b],
  ['bool_or', 'b b b', (a, b, r) => (a || b) === r],
  ['bool_xor', 'b b', (a, b) => a !== b],
  ['bool_xor', 'b b b', (a, b, r) => (a !== b) === r],
  ['array_bool_and', 'B', (bs) => bs.every(Boolean)],
  ['array_bool_and', 'B b', (bs, r) => bs.every(Boolean) === r],
  ['array_bool_or', 'B', (bs) => bs.some(Boolean)],
  ['array_bool_or', 'B b', (bs, r) => bs.some(Boolean) === r],
  ['array_bool_xor', 'B', odd],
  ['bool_clause', 'B B*', (ps, ns) => ps.includes(true) || ns.includes(false)],
  ['bool_lin_eq', 'K B i', (ws, bs, c) => dot(ws, bs) === c],
  ['bool_lin_ne', 'K B i', (ws, bs, c) => dot(ws, bs) !== c],
  ['bool_lin_le', 'K B k', (ws, bs, c) => dot(ws, bs) <= c],
  ['set_in', 'i s', (x, s) => s.includes(x)],
  ['set_in', 'i c', (x, s) => s.includes(x)],
  ['set_card', 's i', (s, n) => s.length === n],
  ['set_eq', 's s', same],
  ['set_ne', 's s', (a, b) => !same(a, b)],
  ['set_le', 's s', (a, b) => !before(b, a)],
  ['set_lt', 's s', before],
  ['set_subset', 's s', subset],
  ['set_superset', 's s', (a, b) => subset(b, a)],
  ['set_union', 's s s', (a, b, c) => same([...new Set([...a, ...b])], c)],
  [
    'set_intersect',
    's s s',
    (a, b, c) =>
      same(
        a.filter((x) => b.includes(x)),
        c,
      ),
  ],
  [
    'set_diff',
    's s s',
    (a, b, c) =>
      same(
        a.filter((x) => !b.includes(x)),
        c,
      ),
  ],
  [
    'set_symdiff',
    's s s',
    (a, b, c) =>
      same(
        [...a, ...b].filter((x) => a.includes(x) !== b.includes(x)),
        c,
      ),
  ],
  ['array_set_element', 'i C s', setAt],
  ['array_var_set_element', 'i S s', setAt],
  ['array_var_set_element_nonshifted', 'i S s', setAt],
  ['fzn_array_set_union', 'S s', (ss, s) => same([...new Set(ss.flat())], s)],
  ['fzn_disjoint', 's s', (a, b) => apart([a, b])],
  ['fzn_all_disjoint', 'S', apart],
  ['fzn_partition_set', 'S c', (ss, whole) => apart(ss) && same(ss.flat(), whole)],
  [
    'fzn_sum_set',
    'K K s i',
    (vs, ws, s, total) =>
      dot(
        ws,
        vs.map((v) => s.includes(v)),
      ) === total,
  ],
  [
    'pecos_int_set_channel',
    'I k S* k',
    (xs, x0, ss, s0) =>
      xs.every((x, i) => ss[x - s0]?.includes(i + x0)) && ss.every((s, j) => s.every((i) => xs[i - x0] === j + s0)),
  ],
  ['fzn_count_eq', 'I i i', (xs, y, c) => c === times(xs, y)],
  ['fzn_count_neq', 'I i i', (xs, y, c) => c !== times(xs, y)],
  ['fzn_count_leq', 'I i i', (xs, y, c) => c <= times(xs, y)],
  ['fzn_count_lt', 'I i i', (xs, y, c) => c < times(xs, y)],
  ['fzn_count_geq', 'I i i', (xs, y, c) => c >= times(xs, y)],
  ['fzn_count_gt', 'I i i', (xs, y, c) => c > times(xs, y)],
  ['fzn_among', 'i I c', (n, xs, values) => xs.filter((x) => values.includes(x)).length === n],
  ['fzn_at_least_int', 'n I k', (n, xs, v) => times(xs, v) >= n],
  ['fzn_at_most_int', 'n I k', (n, xs, v) => times(xs, v) <= n],
  ['fzn_exactly_int', 'n I k', (n, xs, v) => times(xs, v) === n],
  ['fzn_global_cardinality', 'I* K I', counted],
  ['fzn_global_cardinality_closed', 'I* K I', (xs, cover, counts) => counted(xs, cover, counts) && subset(xs, cover)],
  ['fzn_global_cardinality_low_up', 'I* K N N', within],
  [
    'fzn_global_cardinality_low_up_closed',
    'I* K N N',
    (xs, cover, ...rest) => within(xs, cover, ...rest) && subset(xs, cover),
  ],
];

const FORMS = { '': (holds) => holds, _reif: (holds, r) => holds === r, _imp: (holds, r) => holds || !r };
const subsets = (values) => product(values.map((value) => [[], [value]])).map((parts) => parts.flat());
const literal = (value) => (Array.isArray(value) ? `{${value}}` : `${value}`);

/** A random call: its declarations, the text of each argument, and how to get its value from an assignment. */
function randomCall(signature, random) {
  const variables = [];
  const some = (from, chance) => from.filter(() => random.next() < chance);
  const constant = (value) => ({ text: literal(value), read: () => value });
  const scalar = (letter) => {
    if (letter === 'k') return constant(random.int(-2, 2));
    if (letter === 'n') return constant(random.int(0, 2));
    if (letter === 't') return constant(random.next() < 0.5);
    if (letter === 'c') return constant(some([-1, 0, 1, 2], 0.5));
    const room = variables.reduce((size, { values }) => size * values.length, 1) < 100;
    if (!room || random.next() < 0.15) return scalar({ i: 'k', b: 't', s: 'c' }[letter]);
    const earlier = variables.find((variable) => variable.letter === letter);
    if (earlier && random.next() < 0.15) return earlier;
    const domain =
      letter === 'i' ? [...new Set([...some([-2, -1, 0, 1, 2, 3], 0.6), random.int(0, 2)])] : some([-1, 0, 1, 2], 0.6);
    const index = variables.length;
    const type = { i: literal(domain), b: 'bool', s: `set of ${literal(domain)}` }[letter];
    const values = { i: domain, b: [false, true], s: subsets(domain) }[letter];
    variables.push({ letter, type, values, text: `v${index}`, read: (tuple) => tuple[index] });
    return variables[index];
  };
  const length = random.int(signature.includes('+') ? 1 : 0, 3);
  const args = signature.split(' ').map(([letter, mark]) => {
    if (letter === letter.toLowerCase()) return scalar(letter);
    const items = Array.from({ length: mark === '*' ? random.int(0, 3) : length }, () => scalar(letter.toLowerCase()));
    return { text: `[${items.map(({ text }) => text)}]`, read: (tuple) => items.map(({ read }) => read(tuple)) };
  });
  return { variables, args };
}

describe.each(BUILTINS)('%s(%s)', (name, signature, holds) => {
  it.each(Object.keys(FORMS))('has exactly the solutions of its meaning in the form "%s"', (suffix) => {
    const random = new Random(name.length * 31 + signature.length + suffix.length);
    for (let round = 0; round < 30; round++) {
      const { variables, args } = randomCall(suffix ? `${signature} b` : signature, random);
      const text = `${variables.map(({ type, text }) => `var ${type}: ${text} :: output_var;`).join('\n')}
        constraint ${name}${suffix}(${args.map(({ text }) => text)})${round % 3 ? '' : ' :: domain'}; solve satisfy;`;
      const expected = product(variables.map(({ values }) => values)).filter((tuple) => {
        const values = args.map(({ read }) => read(tuple));
        const result = suffix ? values.pop() : undefined;
        return FORMS[suffix](Boolean(holds(...values)), result);
      });
      expect(allSolutions(text, { learning: round % 2 === 0 }), text).toEqual(expected.map(key).sort());
    }
  });
});
