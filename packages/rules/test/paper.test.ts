import { createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { defineConstraint } from '@pecos/rules';
import { checkRules } from '@pecos/rules/tools';
import { branch, search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';
import { describe, expect, it } from 'vitest';
import { definitions } from './definitions.js';

const newModel = () => createModel().use(intervals).use(sets).use(search);
const pairs = (items) => items.flatMap((first, at) => items.slice(at + 1).map((second) => [first, second]));

const builtIn = {
  notEqual: (x, y) => x.ne(y),
  atMost: (x, y) => x.le(y),
  plus: (x, y, z) => x.eq(y.plus(z)),
  inclusion: (s, t) => s.subsetOf(t),
};

const problems = {
  notEqual(model, notEqual) {
    const q = model.ints(8, 0, 7);
    for (const [i, j] of pairs([...q.keys()]))
      for (const k of [0, i - j, j - i]) model.post(notEqual(q[i], q[j].plus(k)));
    return q;
  },
  atMost(model, atMost) {
    const x = model.ints(7, 0, 6);
    for (const [a, b] of pairs(x)) model.post(a.ne(b));
    for (let at = 2; at < x.length; at++) model.post(atMost(x[at], x[at - 2].plus(at % 2)));
    return x;
  },
  plus(model, plus) {
    const marks = model.ints(5, 0, 12);
    const gaps = pairs(marks).map(([from, to]) => {
      const gap = model.int(1, 12);
      model.post(plus(to, from, gap));
      return gap;
    });
    for (const [a, b] of pairs(gaps)) model.post(a.ne(b));
    return marks;
  },
  inclusion(model, inclusion) {
    const s = Array.from({ length: 5 }, () => model.set([0, 1, 2, 3]));
    for (const [a, b] of pairs(s)) model.post(a.ne(b));
    for (let at = 1; at < s.length; at++) model.post(inclusion(s[at], s[at - 1]));
    return s;
  },
};

function explore(name, constraint) {
  const model = newModel();
  const variables = problems[name](model, constraint);
  const run = model.solutions({ search: branch(variables) });
  return { solutions: Array.from(run, (solution) => solution.value(variables)), failures: run.result.stats.failures };
}

describe.each([true, false])("the paper's definitions, with generate: %s", (generate) => {
  const defined = definitions({ generate });

  it.each(Object.keys(problems))('%s has the solutions and failures of the built-in constraint', (name) => {
    const expected = explore(name, builtIn[name]);
    expect(expected.solutions.length).toBeGreaterThan(0);
    expect(expected.failures).toBeGreaterThan(0);
    expect(explore(name, defined[name].definition)).toEqual(expected);
  });

  it('x ≠ y does the same work whatever the size of the domains', () => {
    const work = [10, 10_000, 2 ** 50].map((size) => {
      const model = newModel();
      const x = model.ints(10, 1, size);
      for (const [a, b] of pairs(x)) model.post(defined.notEqual.definition(a, b));
      const { solution, stats } = model.solve({ search: branch(x) });
      expect(solution.value(x)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
      return stats.propagations;
    });
    expect(work).toEqual([work[0], work[0], work[0]]);
  });
});

describe('the checker', () => {
  it('names the rule of the misprinted x ≠ y that removes a solution', () => {
    const printed = defineConstraint('notEqual(x, y)', [IntVar, IntVar], '∀a, x ≠ a → y ≠ a\n∀a, y ≠ a → x ≠ a');
    expect(checkRules(printed, (x, y) => x !== y)).toEqual({
      problem: 'removes',
      rule: { definition: 'notEqual', text: '∀a, x ≠ a → y ≠ a', line: 1, column: 1 },
      values: { x: 0, y: 1 },
      message: 'The rule "∀a, x ≠ a → y ≠ a" on line 1 of notEqual removes the solution x = 0, y = 1.',
    });
  });

  it('finds that the second rule of the misprinted inclusion does nothing', () => {
    const printed = defineConstraint('inclusion(σ1, σ2)', [SetVar, SetVar], '∀D, σ1 ⊃ D → σ2 ⊃ D\n∀D, σ2 ⊂ D → σ2 ⊂ D');
    const found = checkRules(printed, (s, t) => s.every((e) => t.includes(e)));
    expect(found).toMatchObject({ problem: 'idle', rule: { line: 2 } });
    expect(found.message).toContain('never narrows');
  });

  it('shows a non-solution that the rules accept', () => {
    const less = defineConstraint('less(x, y)', [IntVar, IntVar], 'x >= a -> y >= a');
    expect(checkRules(less, (x, y) => x < y)).toMatchObject({ problem: 'accepts', values: { x: 0, y: 0 } });
  });

  it('finds a rule that is right on values but not monotone', () => {
    const square = defineConstraint('square(x, y)', [IntVar, IntVar], 'x = a -> y >= a * a\nx >= a -> y >= a * a');
    const found = checkRules(square, (x, y) => y >= x * x);
    expect(found).toMatchObject({ problem: 'removes', rule: { line: 2 } });
    expect(found.values.y).toBeGreaterThanOrEqual(found.values.x ** 2);
    expect(found.message).toContain('not monotone');
  });

  it('names a rule that fails too early', () => {
    const functions = { isLow: (a) => a < 0 };
    const natural = defineConstraint('natural(x)', [IntVar], 'x >= a & isLow(a) -> fail', { functions });
    expect(checkRules(natural, (x) => x >= 0)).toMatchObject({ problem: 'removes', rule: { line: 1 } });
  });

  it('tries given arguments, whose values may lie anywhere', () => {
    const capped = defineConstraint('capped(x, y)', [IntVar, IntVar], 'x >= a -> y >= min(a, 100)');
    const model = newModel();
    const args = [model.int(99, 102), model.int(99, 102)];
    expect(checkRules(capped, (x, y) => x <= y)).toBeUndefined();
    expect(checkRules(capped, (x, y) => x <= y, args)).toMatchObject({
      problem: 'accepts',
      values: { x: 101, y: 100 },
    });
    expect(() => checkRules(capped, () => true, model.ints(2, 0, 1e9))).toThrow(/smaller domains/);
    expect(() => checkRules(capped, () => undefined)).toThrow(/true or false/);
    expect(() =>
      checkRules(
        () => {},
        () => true,
      ),
    ).toThrow(/defineConstraint/);
  });
});
