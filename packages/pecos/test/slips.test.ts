import { PecosError, pecos, penalty } from 'pecos';
import { expect, test } from 'vitest';

const model = pecos();
const x = model.int(0, 9, 'x');

test.each([
  [/controller.signal/, () => model.solve({ signal: new AbortController() })],
  [/result.solution/, () => model.solve({ hint: model.solve() })],
  [/minimize: cost/, () => model.solve(x)],
  [/date.getTime/, () => model.task({ duration: 1, latest: new Date(0) })],
  [/"cost" but no weight/, () => penalty([{ constraint: x.eq(1), cost: 3 }])],
])('a slip in plain JavaScript is refused with the remedy %s', (remedy, slip) => {
  expect(slip).toThrow(PecosError);
  expect(slip).toThrow(remedy);
});

test('a soft constraint with a weight may carry other data', () => {
  const wish = { constraint: x.gt(9), weight: 3, owner: 'Ada' };
  expect(model.solve({ minimize: penalty([wish, { constraint: x.lt(0) }]) }).objective).toBe(4);
});
