import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createModel, not, or } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { defineConstraint } from '@pecos/rules';
import { traceRules } from '@pecos/rules/tools';
import { branch, search } from '@pecos/search';
import { SetVar, sets } from '@pecos/sets';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { definitions } from './definitions.js';

const newModel = () => createModel().use(intervals).use(sets).use(search).use(learning);
const all = (model, terms, options = {}) =>
  Array.from(model.solutions(options), (solution) => solution.value(terms)).sort();
const steps = (model, then?) =>
  Array.from(traceRules(model, then), ({ rule, variable, before, after }) => [
    rule?.line,
    variable?.name,
    before,
    after,
  ]);

describe.each([true, false])('with generate: %s', (generate) => {
  const defined = Object.fromEntries(
    Object.entries(definitions({ generate })).map(([name, { definition }]) => [name, definition]),
  );

  it('takes numbers, expressions and constraints for integers, and lists for sets', () => {
    const model = newModel();
    const [x, b, s] = [model.int(0, 9), model.bool(), model.set([1, 2])];
    model.post(defined.plus(7, x.times(2), b), defined.inclusion([2], s), defined.inclusion(s, [2, 3]));
    expect(all(model, [x, b, s])).toEqual([[3, true, [2]]]);
  });

  it('works under not and or', () => {
    const model = newModel();
    const [x, y] = model.ints(2, 0, 2);
    model.post(not(defined.atMost(x, y)), or(defined.plus(x, y, 2), defined.plus(x, y, y)));
    expect(all(model, [x, y])).toEqual([
      [2, 0],
      [2, 1],
    ]);
  });

  it('falsifies a guard as soon as a conclusion is impossible', () => {
    const model = newModel();
    const [x, y, b] = [model.int(0, 9, 'x'), model.int(0, 9, 'y'), model.bool('b')];
    model.post(b.implies(defined.atMost(x, y)));
    expect(steps(model, [x.ge(5), y.le(4)]).at(-1)).toEqual([1, 'b', '0..1', '0']);
  });

  it('relates sets of any values, and passes those values to functions', () => {
    const model = newModel();
    const thing = { weight: 3 };
    const [s, t] = [model.set(['a', thing, 0.5, 7]), model.set([7, 0.5, 'b', thing])];
    const functions = { isHeavy: (e) => e === thing || e === 0.5 };
    const heavy = defineConstraint('heavy(s, names)', [SetVar, Set], 'e in names & isHeavy(e) -> s has e', {
      functions,
      generate,
    });
    model.post(defined.inclusion(s, t), heavy(s, ['a', thing, 0.5]), t.has('b').not(), t.has(7).not());
    expect(all(model, [s, t])).toEqual([
      [
        [thing, 0.5],
        [0.5, thing],
      ],
    ]);
  });

  it.each([false, true])('stays correct on domains too wide to go through, with learning: %s', (learns) => {
    for (const same of [defined.equal, defined.sameDomain]) {
      const model = newModel();
      const [x, y] = [model.int(0, 2 ** 40), model.int(0, 2 ** 40)];
      model.post(same(x, y), x.in([5, 900, 2 ** 40]), y.in([4, 900, 901, 2 ** 40]));
      expect(all(model, [x, y], { learning: learns })).toEqual([
        [2 ** 40, 2 ** 40],
        [900, 900],
      ]);
    }
  });

  it.each([false, true])('follows a bound that passes many values, with learning: %s', (learns) => {
    const model = newModel();
    const [x, y, z] = model.ints(3, 0, 999);
    model.post(defined.equal(x, y), x.plus(z).eq(999), y.plus(z.times(2)).le(1001));
    const options = { learning: learns, search: branch([z], { value: 'upperHalf' }) };
    expect(all(model, [x, y, z], options)).toEqual([
      [997, 997, 2],
      [998, 998, 1],
      [999, 999, 0],
    ]);
  });

  it('settles a long chain in linear time', () => {
    const model = newModel();
    const x = model.ints(20_000, 0, 19_999);
    for (let at = 1; at < x.length; at++) model.post(defined.atMost(x[at - 1].plus(1), x[at]));
    const { solution, stats } = model.solve({ learning: false });
    expect(solution.value(x[12_345])).toBe(12_345);
    expect(stats.propagations).toBeLessThan(10 * x.length);
  });

  it('is named in an explanation', () => {
    const model = newModel();
    const [x, y] = [model.int(0, 9, 'x'), model.int(0, 9, 'y')];
    model.post(defined.apart(x, y, 7), defined.notEqual(x, y), defined.among(x, [4, 5]), defined.increasing([x, y]));
    expect(model.explain().constraints.map(String)).toEqual(['apart(x, y, 7)', 'among(x, {…})']);
  });

  it('traces which rule narrowed which domain', () => {
    const model = newModel();
    const [x, y, s] = [model.int(1, 5, 'x'), model.int(0, 3, 'y'), model.set([1, 2, 3], 's')];
    model.post(defined.atMost(x, y), defined.member(x, s));
    expect(steps(model, [s.has(2).not(), x.ge(2), s.has(3).not()]).slice(0, -1)).toEqual([
      [1, 'y', '0..3', '1..3'],
      [2, 'x', '1..5', '1..3'],
      [undefined, 's', '{} .. {1, 2, 3}', '{} .. {1, 3}'],
      [1, 'x', '1..3', '1, 3'],
      [undefined, 'x', '1, 3', '3'],
      [1, 'y', '1..3', '3'],
      [1, 's', '{} .. {1, 3}', '{3} .. {1, 3}'],
    ]);
    model.post(defined.atMost(y, 0));
    expect([...traceRules(model)].at(-1)).toMatchObject({ rule: { definition: 'atMost' }, variable: undefined });
  });
});

it('reads rules over several lines, with comments', () => {
  const rules = '// a comment\nx >= a // another\n  & y >= b\n  -> z >= a +\n b;; z >= 0\r\n';
  const c = defineConstraint('c(x, y, z)', [IntVar, IntVar, IntVar], rules);
  expect(c.rules.map(({ line, column }) => [line, column])).toEqual([
    [2, 1],
    [5, 6],
  ]);
});

it('keeps names and literals out of the generated code', () => {
  const functions = { process: (a) => a, __proto__x: () => 0 };
  const rules = 'store = globalThis -> eval != process(globalThis) + 987654 // */ throw';
  const c = defineConstraint('require(store, eval)', [IntVar, IntVar], rules, { functions });
  expect(c.source).toContain('store.remove(');
  expect(c.source).not.toMatch(/require|globalThis|eval|process|987654|throw/);
  const model = newModel();
  const y = model.int(987654, 987655);
  model.post(c(0, y));
  expect(all(model, y)).toEqual([987655]);
});

it('gives the same results where code cannot be made from text', () => {
  const root = fileURLToPath(new URL('../../..', import.meta.url));
  const entryPoints = [fileURLToPath(new URL('./count-solutions.ts', import.meta.url))];
  const bundle = buildSync({ entryPoints, bundle: true, write: false, tsconfig: `${root}/tsconfig.json` });
  const run = (...flags) => JSON.parse(execFileSync(process.execPath, flags, { input: bundle.outputFiles[0].text }));
  const [free, strict] = [run(), run('--disallow-code-generation-from-strings')];
  expect([free.generated, strict.generated]).toEqual([[true], [false]]);
  expect(free.results.notEqual[0]).toBe(12);
  expect(strict.results).toEqual(free.results);
});
