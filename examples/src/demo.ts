// Solves and prints two problems from the paper that Pecos is named after.
import type { Result, Solution } from 'pecos';
import { buildMagicSeries, formatMagicSeries } from './magic-series.js';
import { buildWarehouses, formatWarehouses, warehousesData } from './warehouses.js';

function report(title: string, { status, solution, stats }: Result, format: (solution: Solution) => string): void {
  console.log(`${title}\n`);
  if (solution) console.log(format(solution));
  console.log(`\n(${status}, ${stats.failures} failures, ${Math.ceil(stats.time)} ms)\n`);
}

const magic = buildMagicSeries(14);
report(
  'Magic series: each number occurs in the second row as often as that row says',
  magic.model.solve(magic.options),
  (solution) => formatMagicSeries(magic, solution),
);

const network = buildWarehouses(warehousesData);
report(
  `Warehouse location: open at most ${warehousesData.mostOpen} of ${warehousesData.warehouses.length} warehouses, at the least cost`,
  network.model.solve(network.options),
  (solution) => formatWarehouses(network, solution),
);
