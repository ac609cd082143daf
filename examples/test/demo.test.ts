import { expect, test, vi } from 'vitest';
import { buildMagicSeries } from '../src/magic-series.js';
import { buildWarehouses, formatWarehouses, warehousesData } from '../src/warehouses.js';

const isMagic = (series) => series.every((times, value) => series.filter((item) => item === value).length === times);

/** The cost of giving each store the warehouse at its position, or infinity if that is not allowed. */
function costOf({ warehouses, stores, mostOpen }, suppliers) {
  const open = [...new Set(suppliers)];
  const overloaded = (at) => suppliers.filter((supplier) => supplier === at).length > warehouses[at].capacity;
  if (open.length > mostOpen || open.some(overloaded)) return Number.POSITIVE_INFINITY;
  const costs = [
    ...open.map((at) => warehouses[at].openingCost),
    ...stores.map((s, at) => s.supplyCosts[suppliers[at]]),
  ];
  return costs.reduce((a, b) => a + b, 0);
}

function leastCost(data, suppliers = []) {
  if (suppliers.length === data.stores.length) return costOf(data, suppliers);
  return Math.min(...data.warehouses.map((_, at) => leastCost(data, [...suppliers, at])));
}

test('the magic series of length four are the two in the paper', () => {
  const { model, options, series } = buildMagicSeries(3);
  const found = Array.from(model.solutions(options), (solution) => solution.value(series).join(''));
  expect(found.sort()).toEqual(['1210', '2020']);
});

test.each([4, 6, 60])('the series up to %i counts itself', (n) => {
  const { model, options, series } = buildMagicSeries(n);
  expect(isMagic(model.solve(options).solution.value(series))).toBe(true);
});

test('the printed warehouse plan is as cheap as the best of all assignments', () => {
  const built = buildWarehouses(warehousesData);
  const { status, solution } = built.model.solve(built.options);
  const lines = formatWarehouses(built, solution).split('\n');
  const suppliers = warehousesData.stores.map(({ name }) => {
    const line = lines.find((text) => text.includes(name));
    return warehousesData.warehouses.findIndex((warehouse) => line.startsWith(warehouse.name));
  });
  const best = leastCost(warehousesData);
  expect(status).toBe('optimal');
  expect(costOf(warehousesData, suppliers)).toBe(best);
  expect(lines.at(-1)).toBe(`Total cost: ${best}`);
});

test('the demo prints a magic series and a warehouse plan', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../src/demo.js');
  const text = log.mock.calls.join('\n');
  log.mockRestore();
  const series = /^occurs +(.*)$/m.exec(text)[1].split(/ +/).map(Number);
  expect(series).toHaveLength(15);
  expect(isMagic(series)).toBe(true);
  expect(text).toMatch(/supplies .*\nTotal cost: \d+\n+\(optimal/);
});
