import { createModel, definePlugin, PecosError } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { search } from '@pecos/search';
import { describe, expect, it, vi } from 'vitest';

const model = () => createModel().use(intervals).use(search);
const count = (m) => [...m.solutions()].length;
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe('plugins', () => {
  const greeting = definePlugin({ name: 'greeting', install: () => ({ greet: () => 'hello' }) });

  it('are installed once per model, and in no other model', () => {
    const install = vi.fn(() => ({ answer: () => 42 }));
    const plugin = definePlugin({ name: 'answer', install });
    expect(createModel().use(plugin).use(plugin).answer()).toBe(42);
    expect(install).toHaveBeenCalledTimes(1);
    expect('answer' in createModel()).toBe(false);
  });

  it('name the package to install when they are missing', () => {
    expect(() => createModel().solve()).toThrow(refusal('plugin', /Install @pecos\/search/));
    expect(() => model().set([1])).toThrow(refusal('plugin', /Install @pecos\/sets/));
    expect(() => model().solve({ learning: true })).toThrow(refusal('plugin', /Install @pecos\/learning/));
  });

  it('wait for those that they require', () => {
    const polite = definePlugin({ name: 'polite', requires: [greeting], install: (m) => ({ bow: () => m.greet() }) });
    const m = createModel();
    expect(() => m.use(polite)).toThrow(refusal('plugin', /polite needs greeting/));
    expect(m.use(greeting).use(polite).bow()).toBe('hello');
  });

  it.each(['greet', 'post', 'variables'])('may not redefine %s, and then add nothing', (method) => {
    const m = createModel().use(greeting);
    const rival = definePlugin({ name: 'rival', install: () => ({ extra() {}, [method]() {} }) });
    expect(() => m.use(rival)).toThrow(refusal('plugin', /both define/));
    expect([m.greet(), 'extra' in m]).toEqual(['hello', false]);
  });

  it.each([undefined, null, 'intervals', {}])('are not %s', (value) => {
    expect(() => createModel().use(value)).toThrow(refusal('plugin', /Expected a plugin/));
  });

  it('tell when they come from a second copy of the core', async () => {
    vi.resetModules();
    const [otherCore, otherIntervals] = [await import('@pecos/core'), await import('@pecos/intervals')];
    vi.resetModules();
    expect(otherCore.PecosError).not.toBe(PecosError);
    const other = otherCore.createModel().use(otherIntervals.intervals).int(0, 1);
    const twoCopies = refusal('plugin', /Two copies of @pecos\/core/);
    expect(() => createModel().use(otherIntervals.intervals)).toThrow(twoCopies);
    expect(() => model().post(other.eq(1))).toThrow(twoCopies);
    expect(() => model().int(0, 1).eq(other)).toThrow(twoCopies);
    expect(() => model().solve({ minimize: other })).toThrow(twoCopies);
  });
});

describe('a scope', () => {
  it('takes back its constraints and variables, innermost first', () => {
    const m = model();
    const x = m.int(0, 4);
    const counts = m.scope(() => {
      m.post(x.ge(2));
      const inner = m.scope(() => {
        m.bool();
        return count(m);
      });
      return [inner, count(m)];
    });
    expect([...counts, count(m)]).toEqual([6, 3, 5]);
  });

  it('closes when its action throws', () => {
    const m = model();
    const x = m.int(0, 4);
    expect(() => m.scope(() => [m.post(x.eq(1)), x.plus(0.5)])).toThrow(PecosError);
    expect(count(m)).toBe(5);
  });

  it('stays open until its promise settles', async () => {
    const m = model();
    const x = m.int(0, 4);
    const { solution } = await m.scope(async () => {
      await Promise.resolve();
      m.post(x.eq(3));
      return m.solveAsync();
    });
    expect([solution.value(x), count(m)]).toEqual([3, 5]);
  });

  it('leaves solutions that can still read its variables', () => {
    const m = model();
    const [y, solution] = m.scope(() => [m.int(7, 7), m.solve().solution]);
    m.int(1, 1);
    expect(solution.value(y.plus(1))).toBe(8);
  });

  it('leaves variables that are refused when posted, so that the model stays usable', () => {
    const m = model();
    const x = m.int(0, 4);
    const gone = m.scope(() => m.int(0, 1, 'gone'));
    const older = m.scope(() => x.le(3));
    m.bool();
    const ended = refusal('foreign', /gone was made in a scope that has ended/);
    expect(() => m.post(x.plus(gone).le(2))).toThrow(ended);
    expect(() => m.solve({ minimize: gone })).toThrow(ended);
    m.post(older);
    expect(count(m)).toBe(8);
  });
});

it('writes terms as they were built', () => {
  const m = model();
  const [x, y, b] = [m.int(0, 3, 'x'), m.int(0, 3, 'y'), m.bool('b')];
  expect(`${b.implies(x.minus(y.times(2)).le(1))}`).toBe('b → x - (2·y) ≤ 1');
  expect(`${x.in([0, 2, 3]).named('rule')}`).toBe('rule');
});
