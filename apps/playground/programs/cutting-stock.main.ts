import { solve } from 'playground';
import { buildCuttingStock, cuttingStockData as data } from './cutting-stock.js';

const stock = buildCuttingStock(data);

solve(stock, (solution) => {
  const barOf = solution.value(stock.barOf);
  const rows = Array.from({ length: solution.value(stock.barsUsed) }, (_, bar) => {
    let end = 0;
    const pieces = stock.lengths
      .filter((_, piece) => barOf[piece] === bar)
      .map((length) => {
        end += length;
        const colour = data.orders.findIndex((order) => order.length === length);
        return { label: `${length}`, start: end - length, end, colour };
      });
    const offcut = end < data.barLength ? [{ label: 'offcut', start: end, end: data.barLength }] : [];
    return { label: `Bar ${bar + 1}`, bars: [...pieces, ...offcut] };
  });
  return { kind: 'gantt', rows, legend: [{ label: 'offcut' }] };
});
