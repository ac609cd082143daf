import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';

export const MAX = Number.MAX_SAFE_INTEGER;
export const model = () => createModel().use(intervals).use(search).use(learning);

/** A variable with holes, sometimes one that was used before, and sometimes seen through a shift or a negation. */
export function operand(m, random, min, max) {
  const x = random.operand(() => m.int(random.values(min, max)));
  if (random.chance(0.7)) return x;
  return (random.chance() ? x.neg() : x).plus(random.int(-1, 1));
}

/** A variable over a few of the given values and their negations. */
export function among(m, random, values, most = 4) {
  return m.int(random.list(1, most, () => (random.chance(0.3) ? 0 - random.pick(values) : random.pick(values))));
}
