import { createModel, Random } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { defineConstraint, RuleError } from '@pecos/rules';
import { SetVar, sets } from '@pecos/sets';
import { checkConformance } from '@pecos/testing';
import { expect, it } from 'vitest';
import { definitions } from './definitions.js';

const scale = Number(process.env.PECOS_FUZZ ?? 1);

const PIECES =
  `x y s v k a b D i 0 1 f min max abs mod has lacks in notin ⊂ ⊃ ∪ ∩ \\ .. . , ; : ( ) [ ] { } + - * # & -> = != <= >= < >
  ∀ fail // " ' \` \${ __proto__ constructor valueOf 99999999999999999999 \u2028 \ud800 😀 \r`.split(/[ \n]+/);

it('gives any text a definition or a located error', () => {
  const random = new Random(1);
  const samples = Object.values(definitions()).map(({ definition }) => definition.rules.map((rule) => rule.text));
  let accepted = 0;
  for (let round = 0; round < 6000 * scale; round++) {
    const words = random.pick(random.pick(samples)).split(' ');
    for (let edits = random.pick([0, 1, 1, 2, 12]); edits > 0; edits--) {
      words.splice(
        random.int(0, words.length),
        random.int(0, 1),
        ...(random.next() < 0.8 ? [random.pick([...PIECES, '\n'])] : []),
      );
    }
    const text = words.join(random.next() < 0.9 ? ' ' : '');
    const signature = round % 10 === 0 ? text : 'c(x, y, z, s, t, u, v, k)';
    try {
      const types = [IntVar, IntVar, IntVar, SetVar, SetVar, SetVar, [IntVar], Number];
      defineConstraint(signature, types, text, { functions: { f: () => 0 } });
      accepted++;
    } catch (error) {
      if (!(error instanceof RuleError)) throw new Error(`On ${JSON.stringify(text)}`, { cause: error });
      expect(error.column).toBeLessThanOrEqual(text.split('\n')[error.line - 1].length + 1);
    }
  }
  expect(accepted).toBeGreaterThan(300);
});

const COMPARISONS = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
};

/** A random rule as text, and what it says of given values and names, worked out without the compiler. */
function randomRule(random) {
  const name = () =>
    random.pick([
      ['a', (e) => e.a],
      ['a', (e) => e.a],
      ['b', (e) => e.b],
    ]);
  const number = () => {
    const [text, value] = name();
    return random.pick([
      [text, value],
      [text, value],
      [text, value],
      [`${text} + 1`, (e) => value(e) + 1],
      [`1 - ${text}`, (e) => 1 - value(e)],
      ['a + b', (e) => e.a + e.b],
      ['a - b', (e) => e.a - e.b],
      ['1', () => 1],
    ]);
  };
  // A statement about an item outside its array is undefined, and the rule then does not apply.
  const statement = (guard) => {
    const [text, value] = number();
    const [is, compare] = random.pick(Object.entries(COMPARISONS));
    const [index, position] = random.pick([name(), name(), number()]);
    const scalar = random.pick(['x', 'y']);
    return random.pick([
      [`${scalar} ${is} ${text}`, (e) => compare(e[scalar], value(e))],
      [`${scalar} ${is} ${text}`, (e) => compare(e[scalar], value(e))],
      [`${text} ${is} ${scalar}`, (e) => compare(value(e), e[scalar])],
      [`v[${index}] ${is} ${text}`, (e) => (position(e) in e.v ? compare(e.v[position(e)], value(e)) : undefined)],
      [`s has ${text}`, (e) => e.s.includes(value(e))],
      [`${text} notin s`, (e) => !e.s.includes(value(e))],
      guard ? [`${index} ${is} ${text}`, (e) => compare(position(e), value(e))] : ['fail', () => false],
    ]);
  };
  const premises = Array.from({ length: random.int(1, 3) }, (_, at) => statement(at > 0)).filter(
    ([text]) => text !== 'fail',
  );
  const [conclusion, concludes] = statement(false);
  const holds = (values) => {
    const e = { ...values, a: 0, b: 0 };
    for (e.a = -12; e.a <= 12; e.a++) {
      for (e.b = -12; e.b <= 12; e.b++)
        if (premises.every(([, test]) => test(e)) && concludes(e) === false) return false;
    }
    return true;
  };
  return { text: `${premises.map(([text]) => text).join(' & ') || '1 = 1'} -> ${conclusion}`, holds };
}

it('gives every rule that it accepts the meaning of its formula, with sound reasons', () => {
  const random = new Random(2);
  for (let checked = 0; checked < 60 * scale; ) {
    const { text, holds } = randomRule(random);
    let definition;
    try {
      definition = defineConstraint('c(x, y, s, v)', [IntVar, IntVar, SetVar, [IntVar]], text, {
        generate: checked % 2 === 0,
      });
    } catch (error) {
      if (error instanceof RuleError) continue;
      throw error;
    }
    try {
      checkConformance({
        model: () => createModel().use(intervals).use(sets),
        rounds: 3,
        seed: 3 * checked++,
        build(model) {
          const int = (used) =>
            used
              ? model.int(
                  random.pick([
                    [-1, 0, 1],
                    [0, 1],
                    [-2, 0, 1, 2],
                  ]),
                )
              : 0;
          const [x, y] = [int(text.includes('x')), int(text.includes('y'))];
          const s = model.set(
            /\bs\b/.test(text)
              ? random.pick([
                  [0, 1],
                  [2, -1],
                ])
              : [],
          );
          const v = text.includes('v') ? [model.int(0, 2), model.int(-1, 0)] : [];
          return {
            constraint: definition(x, y, s, v),
            holds: (value) => holds({ x: x === 0 ? 0 : value(x), y: y === 0 ? 0 : value(y), s: value(s), v: value(v) }),
          };
        },
      });
    } catch (cause) {
      throw new Error(`On ${text}: ${cause.message}`, { cause });
    }
  }
});
