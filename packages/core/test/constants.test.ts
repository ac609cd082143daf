import { createModel, Space } from '@pecos/core';
import { expect, test } from 'vitest';

test('removing the value of a constant fails, and makes no cells', () => {
  const space = new Space(createModel(), { explaining: true });
  const { cellCount } = space.engine;
  expect(space.constant(7).remove(6)).toBe(true);
  expect(space.constant(7).remove(7)).toBe(false);
  expect(space.constant(7).negated().remove(-7)).toBe(false);
  expect(space.engine.cellCount).toBe(cellCount);
});
