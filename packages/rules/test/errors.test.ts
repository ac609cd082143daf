import { createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { defineConstraint, RuleError } from '@pecos/rules';
import { search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';
import { describe, expect, it } from 'vitest';

const newModel = () => createModel().use(intervals).use(sets).use(search);
const define = (rules, options?) =>
  defineConstraint('c(x, y, s, v, k)', [IntVar, IntVar, SetVar, [IntVar], Number], rules, options);

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe('a mistake in the rules', () => {
  it('is shown with its line, a caret and a remedy', () => {
    const error = errorOf(() => define('x >= a -> y >= a\n  x <= a -> y <= b'));
    expect(error).toBeInstanceOf(RuleError);
    expect(error).toMatchObject({ code: 'syntax', part: 'rules', line: 2, column: 18 });
    expect(error.message.split('\n')).toEqual([
      `Line 2, column 18 of the rules: ${error.problem}`,
      '  x <= a -> y <= b',
      '                 ^',
    ]);
    expect(error.problem).toMatch(/^Nothing gives b its values\. Check the spelling/);
  });

  // § marks where the caret should stand.
  it.each([
    ['§', /no rules/],
    ['x >= a -> y >= §', /Expected a name or a number/],
    ['x >= a -> y >= (a + 1§', /Close the bracket/],
    ['x >= a -> y >= a §-> x >= a', /end of the rule/],
    ['x >= a -> y >= a §/ 2', /floorDiv/],
    ['x >= §1.5', /whole numbers/],
    ['x >= §9007199254740993', /below 2\^53/],
    ['0 <= x §<= 3', /chained/],
    ['x §⊂ D -> s ⊂ D', /x has no relation "subset". Use one of: =, !=/],
    ['s §>= a -> x >= a', /s has no relation ">="/],
    ['x §constructor a -> fail', /no relation/],
    ['x >= §y', /y is a variable/],
    ['§v >= 1', /v is an array/],
    ['x§[0] >= 1', /x is no array/],
    ['x = a -> y = §f(a)', /no function f/],
    ['x = a -> y = §toString(a)', /no function toString/],
    ['x = a -> y = §mod(a)', /Give it 2/],
    ['∀a, x >= a -> y >= §b', /listed after ∀/],
    ['x != §a -> y >= a', /give it a range/],
    ['s ⊃ §D', /set D is not bound/],
    ['s ⊃ D -> x >= §D', /number is needed/],
    ['x = a -> s ⊃ §a', /set is needed/],
    ['x = a -> a §> 1', /conclusion narrows/],
    ['§k -> fail', /A premise is a relation/],
    ['x >= a -> y §<= a', /a is only a bound/],
    ['x >= a & a §< 5 -> y >= a', /a is only a bound/],
    ['x >= a -> y §= a', /wait for the value/],
    ['x >= a -> s §has a', /a is only a bound/],
    ['x >= a & s §lacks a -> fail', /a is only a bound/],
    ['s ⊂ D -> s §⊃ D', /wrong bound of s/],
    ['s ⊂ D -> x §>= #D', /wrong bound/],
    ['s ⊃ D & x §>= a + #D -> y >= a', /wrong bound/],
    [`x >= ${'('.repeat(31)}§${'('.repeat(5000)}`, /nested more than 32/],
  ])('%s is located', (marked, problem) => {
    const error = errorOf(() => define(marked.replace('§', '')));
    expect(error?.problem).toMatch(problem);
    expect([error.line, error.column]).toEqual([1, marked.indexOf('§') + 1]);
  });

  it('is refused quickly if the text is too large', () => {
    expect(() => define('x >= 1\n'.repeat(1e6))).toThrow(/longer than 50000/);
    expect(() => define(`x in {${'1, '.repeat(5000)}2}`)).toThrow(/longer than 400 tokens/);
    expect(() => define('x = a & y = b -> v[i] = a + b\n'.repeat(1000))).toThrow(/more than 20000 steps/);
  });
});

it('locates a mistake in the signature', () => {
  expect(errorOf(() => defineConstraint('c(x, x)', [IntVar, IntVar], 'x = 1'))).toMatchObject({
    part: 'signature',
    column: 6,
  });
  expect(() => defineConstraint('c(x, 1)', [IntVar, IntVar], 'x = 1')).toThrow(/column 6 of the signature/);
  expect(() => defineConstraint('c(x, y)', [IntVar], 'x = 1')).toThrow(/2 parameters but 1 types/);
  for (const type of [String, undefined, [], [[IntVar]]]) {
    expect(() => defineConstraint('c(x)', [type], 'x = 1')).toThrow(/type of x is unknown/);
  }
});

it('refuses wrong options and malformed relations', () => {
  expect(() => define('x = 1', { f: () => 1 })).toThrow(/no option f/);
  expect(() => define('x = 1', { functions: { f: 1 } })).toThrow(/a function for f/);
  expect(() => define(undefined)).toThrow(/Expected rules/);
  const odd = { relations: { ...IntVar.relations, named: { near: [{ view: '0]; throw 1', is: '=' }] } } };
  expect(() => defineConstraint('c(x)', [odd], 'x near 1')).toThrow(/relation near is malformed/);
});

it('names the parameter of a wrong argument', () => {
  const model = newModel();
  const [x, s] = [model.int(0, 3), model.set([1])];
  const c = define('x >= k');
  expect(() => c(x, x)).toThrow('c(x, y, s, v, k) got 2 arguments. Pass 5.');
  expect(() => c(x, s, s, [], 1)).toThrow(/Wrong argument for y in c\(x, y, s, v, k\)\. Expected an integer/);
  expect(() => c(x, x, x, [], 1)).toThrow(/Wrong argument for s/);
  expect(() => c(x, x, s, x, 1)).toThrow(/Wrong argument for v/);
  expect(() => c(x, x, s, [], 0.5)).toThrow(/Wrong argument for k/);
  expect(() => c(x, newModel().int(0, 1), s, [], 1)).toThrow(/another model/);
  for (const rules of [
    's has e -> x >= e',
    's lacks e -> x != e',
    's ⊃ D -> x <= min(D)',
    'x = a -> s has a',
    's ⊂ 0..3',
  ]) {
    expect(() => define(rules)(x, x, model.set(['a']), [], 1), rules).toThrow(/integer members/);
  }
});

describe.each([true, false])('during a search, with generate: %s', (generate) => {
  function solve(rules, min, max, functions = {}) {
    const model = newModel();
    const c = defineConstraint('c(x, y)', [IntVar, IntVar], rules, { functions, generate });
    const y = model.int(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    model.scope(() => {
      model.post(c(model.int(min, max), y));
      solve.last = model.solve().solution.value(y);
    });
    return solve.last;
  }

  it('arithmetic is exact up to 2^53, and refused beyond', () => {
    expect(solve('x = a -> y = a * a - 1', 94906265, 94906265)).toBe(9007199136250224);
    expect(solve('x = a -> y = ceilDiv(a, 3)', 2 ** 53 - 1, 2 ** 53 - 1)).toBe(3002399751580331);
    expect(solve('x = a -> y = a * -1', 0, 0)).toBe(0);
    for (const rules of ['x = a -> y = a * a', 'x >= a -> y >= a + a - a', 'x = a -> y = -a - a']) {
      expect(errorOf(() => solve(rules, 2 ** 52 + 1, 2 ** 52 + 1))?.code).toBe('overflow');
    }
  });

  it('a guard protects the premises and conclusions after it', () => {
    expect(solve('y = 1; x = b & b != 0 & y >= floorDiv(7, b) -> y = mod(7, b)', 0, 0)).toBe(1);
  });

  it('division by zero and endless ranges are refused', () => {
    expect(() => solve('x = a -> y = mod(1, a)', 0, 0)).toThrow(/divided by zero/);
    expect(() => solve('x = a & b in 0..a -> y != b', 1e12, 1e12)).toThrow(/Narrow its range/);
  });

  it("a function's result is checked", () => {
    expect(() => solve('x = a -> y = f(a)', 1, 1, { f: () => 0.5 })).toThrow(/result of f in c must be an integer/);
    expect(() => solve('x = a -> y = f(a)', 1, 1, { f: () => undefined })).toThrow(/but is undefined/);
    expect(() => solve('x = a & f(a) -> y = 1', 1, 1, { f: () => 1 })).toThrow(/return a Boolean/);
    expect(() => solve('x = a -> y in f(a)', 1, 1, { f: () => 1 })).toThrow(/must be a list/);
  });
});
