import { expect, test } from 'vitest';
import { buildFlexibleJobShop, flexibleJobShopData, formatFlexibleJobShop } from '../src/flexible-job-shop.js';
import { buildJobShop, formatJobShop, jobShopData } from '../src/job-shop.js';

/** Whether each run of `[start, end]` begins at least `gap` after the one before has ended. */
const follow = (runs, gap = 0) => runs.every(([start], at) => start >= (at === 0 ? 0 : runs[at - 1][1] + gap));

test('the printed job shop schedule is valid and has the known optimum', () => {
  const built = buildJobShop(jobShopData);
  const { status, solution } = built.model.solve(built.options);
  const lines = formatJobShop(built, solution).split('\n');
  expect([status, lines.pop()]).toEqual(['optimal', 'All jobs are done at 55.']);

  const machines = lines.map((line) =>
    [...line.matchAll(/job (\d+) (\d+)-(\d+)/g)].map(([, job, start, end]) => [+start, +end, +job]),
  );
  expect(machines.every((runs) => follow(runs))).toBe(true);
  jobShopData.forEach((steps, job) => {
    const runs = steps.map(([machine]) => machines[machine].find((run) => run[2] === job));
    expect(runs.map(([start, end]) => end - start)).toEqual(steps.map(([, duration]) => duration));
    expect(follow(runs) && runs.at(-1)[1] <= 55).toBe(true);
  });
});

test('the printed flexible job shop schedule keeps every rule', () => {
  const { machines, orders } = flexibleJobShopData;
  const built = buildFlexibleJobShop(flexibleJobShopData);
  const { status, objective, solution } = built.model.solve(built.options);
  const lines = formatFlexibleJobShop(built, solution).split('\n');
  expect([status, lines.pop()]).toEqual(['optimal', `All orders are done after ${objective} minutes.`]);
  expect(lines.map((line) => line.split(':')[0])).toEqual(Object.keys(orders));

  const runs = Object.values(orders).flatMap((steps, order) => {
    const route = [...lines[order].matchAll(/(\w+) (\d+)-(\d+)/g)].map(([, machine, start, end]) => [
      +start,
      +end,
      machine,
    ]);
    expect(route.map(([start, end]) => end - start)).toEqual(steps.map((minutes, at) => minutes[route[at][2]]));
    expect(follow(route)).toBe(true);
    return route;
  });
  expect(Math.max(...runs.map(([, end]) => end))).toBe(objective);
  for (const [name, { setup, down }] of Object.entries(machines)) {
    const own = runs.filter((run) => run[2] === name).sort((a, b) => a[0] - b[0]);
    expect(follow(own, setup)).toBe(true);
    expect(own.filter(([start, end]) => down.some(([from, to]) => start < to && end > from))).toEqual([]);
  }
});
