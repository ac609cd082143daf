import { checkRules } from 'pecos/tools';
import { expect, test } from 'vitest';
import { apart, buildLandings, follows, formatLandings, landingsData } from '../src/landings.js';

test('the rules mean what their comments say', () => {
  expect(checkRules(follows, (y, x, gap) => y >= x + gap)).toBeUndefined();
  expect(checkRules(apart, (x, y, k) => Math.abs(x - y) >= k)).toBeUndefined();
});

test('the last landing is as early as in any plan found by trying them all', () => {
  const { flights, separation, queue } = landingsData;
  let plans = [[]];
  for (const { earliest, latest } of flights) {
    const minutes = Array.from({ length: latest - earliest + 1 }, (_, at) => earliest + at);
    const fits = (plan) => minutes.filter((minute) => plan.every((other) => Math.abs(other - minute) >= separation));
    plans = plans.flatMap((plan) => fits(plan).map((minute) => [...plan, minute]));
  }
  plans = plans.filter((plan) => queue.every(({ flight, behind, gap }) => plan[flight] >= plan[behind] + gap));

  const built = buildLandings(landingsData);
  const { status, solution } = built.model.solve(built.options);
  const times = formatLandings(built, solution).match(/\d+/g).map(Number);
  expect(status).toBe('optimal');
  expect(plans).toContainEqual(times);
  expect(Math.max(...times)).toBe(Math.min(...plans.map((plan) => Math.max(...plan))));
});
