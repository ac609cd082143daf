import { Random } from '@pecos/core';
import { pecos } from 'pecos';
import { expect, it } from 'vitest';
import { Family, Unknown } from '../src/landscape.js';
import { Selection, SHAPES } from '../src/shapes.js';

const range = (length) => Array.from({ length }, (_, at) => at);

it('decides a set of 300,000 elements in one pass', () => {
  const model = pecos();
  const set = model.set(range(300_000));
  model.post(set.has(7).iff(set.has(299_999)), set.has(7).or(set.has(299_999)));
  expect(model.solve().solution?.value(set)).toEqual(expect.arrayContaining([7, 299_999]));
});

it.each(Object.keys(SHAPES))(
  'stops choosing a large neighbourhood of the shape %s before that is quadratic',
  (name) => {
    const size = 20_000;
    let reads = 0;
    const counted = new Proxy([], {
      get(list, key) {
        if (++reads > 500 * size) throw new Error('The unknowns were read too often.');
        return list[key];
      },
    });
    const family = Object.assign(new Family(size - 1), { min: 0, members: counted });
    for (let at = 0; at < size; at++) {
      counted[at] = Object.assign(new Unknown(undefined, family), { scopes: [counted], cheapest: [0], prices: [0] });
    }
    const selection = new Selection({ scopes: new Map() }, new Random(0), counted, size, 1);
    Object.defineProperty(selection, 'byValue', { value: counted });
    for (let left = 2 * size; left > 0 && selection.room > 0; left--) SHAPES[name].grow(selection);
    expect(selection.freed.length).toBeGreaterThan(0);
  },
);
