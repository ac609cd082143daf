import { inspect } from 'node:util';
import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { search } from '@pecos/search';
import { expect, test } from 'vitest';

const newModel = () => createModel().use(intervals).use(search);

test('a solution is logged and serialised as its values, and loses none to a repeated name', () => {
  const model = newModel();
  for (const [value, name] of ['x', 'x', undefined, '__proto__'].entries()) model.int(value, value, name);
  model.oneOf(['red'], 'colour');
  const result = model.solve();
  model.bool('later');
  expect(JSON.stringify(result.solution)).toBe('{"x":0,"x#1":1,"int#2":2,"__proto__":3,"colour":"red"}');
  expect(inspect(result)).toContain("colour: 'red'");
  expect(inspect(result)).not.toContain('Model');
});

test('terms are logged and serialised as their text', () => {
  const model = newModel();
  const x = model.int(0, 3, 'x');
  expect(inspect([x, x.le(2)])).toBe('[ x, x ≤ 2 ]');
  expect(JSON.parse(JSON.stringify(model.solve({ assume: [x.ge(9)] }))).conflict).toEqual(['x ≥ 9']);
});
