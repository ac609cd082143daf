import { IntVar } from '@pecos/intervals';
import { defineConstraint } from '@pecos/rules';
import { SetVar } from '@pecos/sets';

export const setUpTime = (from, to) => (from === to ? 0 : 1 + ((from + 2 * to + 12) % 3));

/** Definitions, each with the predicate that it should mean and the consistency that it should reach. */
export function definitions(options = {}) {
  const define = (signature, types, rules, holds, consistency?, functions = {}) => ({
    definition: defineConstraint(signature, types, rules, { ...options, functions }),
    holds,
    consistency,
  });
  const ints = (count) => Array(count).fill(IntVar);
  const same = (s, t) => s.length === t.length && s.every((e) => t.includes(e));
  const within = (s, t) => s.every((e) => t.includes(e));
  return {
    notEqual: define('notEqual(x, y)', ints(2), '∀a, x = a → y ≠ a\n∀a, y = a → x ≠ a', (x, y) => x !== y, 'domain'),
    equal: define('equal(x, y)', ints(2), '∀a, x ≠ a → y ≠ a\n∀a, y ≠ a → x ≠ a', (x, y) => x === y, 'domain'),
    atMost: define('atMost(x, y)', ints(2), '∀a, x ≥ a → y ≥ a\n∀a, y ≤ a → x ≤ a', (x, y) => x <= y, 'domain'),
    plus: define(
      'plus(x, y, z)',
      ints(3),
      `∀a, b, (y ≥ a ∧ z ≥ b) → x ≥ +(a, b)
       ∀a, b, (y ≤ a ∧ z ≤ b) → x ≤ +(a, b)
       ∀a, b, (x ≥ a ∧ y ≤ b) → z ≥ -(a, b)
       ∀a, b, (x ≥ a ∧ z ≤ b) → y ≥ -(a, b)
       ∀a, b, (x ≤ a ∧ y ≥ b) → z ≤ -(a, b)
       ∀a, b, (x ≤ a ∧ z ≥ b) → y ≤ -(a, b)`,
      (x, y, z) => x === y + z,
      'bounds',
    ),
    inclusion: define(
      'inclusion(σ1, σ2)',
      [SetVar, SetVar],
      '∀D, σ1 ⊃ D → σ2 ⊃ D\n∀D, σ2 ⊂ D → σ1 ⊂ D',
      within,
      'domain',
    ),
    maximum: define(
      'maximum(z, x, y)',
      ints(3),
      `x >= a -> z >= a; y >= a -> z >= a
       z <= a -> x <= a & y <= a
       x <= a & y <= a -> z <= a
       z >= a & x < a -> y >= a
       y < a & z >= a -> x >= a`,
      (z, x, y) => z === Math.max(x, y),
      'bounds',
    ),
    apart: define(
      'apart(x, y, k)',
      [IntVar, IntVar, Number],
      `x >= a & x <= b & v in b - k + 1 .. a + k - 1 -> y != v
       y >= a & y <= b & v in b - k + 1 .. a + k - 1 -> x != v`,
      (x, y, k) => Math.abs(x - y) >= k,
      'domain',
    ),
    precedes: define(
      'precedes(start, length, kind, next, nextKind)',
      [IntVar, Number, IntVar, IntVar, Number],
      `start >= a & kind = k -> next >= a + length + setUp(k, nextKind)
       next <= b & kind = k -> start <= b - length - setUp(k, nextKind)
       start >= a & next <= b & a + length + setUp(k, nextKind) > b -> kind != k`,
      (start, length, kind, next, nextKind) => start + length + setUpTime(kind, nextKind) <= next,
      undefined,
      { setUp: setUpTime },
    ),
    union: define(
      'unionOf(u, s, t)',
      [SetVar, SetVar, SetVar],
      `s ⊃ A ∧ t ⊃ B → u ⊃ A ∪ B
       s ⊂ A ∧ t ⊂ B → u ⊂ A ∪ B
       u ⊂ A → s ⊂ A ∧ t ⊂ A
       u ⊃ A ∧ s ⊂ B → t ⊃ A \\ B
       u superset A & t subset B -> s superset A diff B`,
      (u, s, t) => same(u, [...new Set([...s, ...t])]),
      'domain',
    ),
    distinct: define('distinct(x)', [[IntVar]], 'x[i] = a & i != j -> x[j] != a', (x) => new Set(x).size === x.length),
    setOfEqual: define(
      'setOfEqual(s, d, x)',
      [SetVar, Number, [IntVar]],
      `x[i] = d -> i ∈ s; x[i] != d -> i ∉ s
       s has i -> x[i] = d; s lacks i -> x[i] != d
       s ⊂ 0 .. #x - 1`,
      (s, d, x) =>
        same(
          s,
          x.flatMap((value, at) => (value === d ? [at] : [])),
        ),
      'domain',
    ),
    increasing: define(
      'increasing(x)',
      [[IntVar]],
      'x[i] >= a -> x[i + 1] > a; x[i + 1] < a -> x[i] < a - 1',
      (x) => x.every((value, at) => at === 0 || x[at - 1] < value),
      'domain',
    ),
    size: define('size(n, s)', [IntVar, SetVar], 's ⊃ D -> n >= #D; s ⊂ D -> n <= ♯(D)', (n, s) => n === s.length),
    member: define(
      'member(x, s)',
      [IntVar, SetVar],
      's ⊂ D -> x ∈ D; x = a -> s ⊃ {a}',
      (x, s) => s.includes(x),
      'domain',
    ),
    sameDomain: define('sameDomain(x, y)', ints(2), 'x in D -> y in D; y in D -> x in D', (x, y) => x === y, 'domain'),
    among: define('among(x, allowed)', [IntVar, Set], 'x in allowed', (x, allowed) => allowed.has(x), 'domain'),
    lookUp: define(
      'lookUp(y, table, x)',
      [IntVar, [Number], IntVar],
      'x in 0 .. #table - 1; x = i -> y = table[i]; y != table[i] -> x != i',
      (y, table, x) => table[x] === y,
    ),
    oddSum: define(
      'oddSum(x, y)',
      ints(2),
      'x = a & y = b & isEven(a + b) -> fail',
      (x, y) => (x + y) % 2 !== 0,
      undefined,
      { isEven: (n) => n % 2 === 0 },
    ),
    half: define(
      'half(x, y)',
      ints(2),
      `x >= a -> y >= floorDiv(a, 2); x <= a -> y <= floorDiv(a, 2)
       y >= b -> x >= 2 * b; y <= b -> x <= b * 2 + 1`,
      (x, y) => y === Math.floor(x / 2),
      'bounds',
    ),
    remainder: define(
      'remainder(r, x, y)',
      ints(3),
      'y != 0; x = a & y = b & b != 0 -> r = mod(a, b)',
      (r, x, y) => y !== 0 && r === x - y * Math.floor(x / y),
    ),
    light: define(
      'light(s, n)',
      [SetVar, IntVar],
      's ⊃ D -> n >= weight(D)',
      (s, n) => s.reduce((total, e) => total + Math.abs(e), 0) <= n,
      undefined,
      { weight: (set) => [...set].reduce((total, e) => total + Math.abs(e), 0) },
    ),
    least: define(
      'least(x, s)',
      [IntVar, SetVar],
      's ⊃ D -> x <= min(D); s ⊂ D -> x >= min(D)',
      (x, s) => x === Math.min(...s),
    ),
    shifted: define(
      'shifted(s, t)',
      [SetVar, SetVar],
      's has e -> t has e + 1; t lacks e + 1 -> s lacks e',
      (s, t) => s.every((e) => t.includes(e + 1)),
      'domain',
    ),
    disjoint: define(
      'disjoint(s)',
      [[SetVar]],
      's[i] has e & i != j -> s[j] lacks e',
      (s) => new Set(s.flat()).size === s.flat().length,
      'domain',
    ),
    tested: define(
      'tested(s, x, y)',
      [SetVar, IntVar, IntVar],
      's ⊂ {0, 1} & x in {0, 2} -> y in near(1) ∪ {-1}',
      (s, x, y) => !within(s, [0, 1]) || ![0, 2].includes(x) || [0, 2, -1].includes(y),
      undefined,
      { near: (n) => [n - 1, n + 1] },
    ),
  };
}
