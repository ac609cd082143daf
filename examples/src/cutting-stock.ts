// Cutting stock: cut the ordered pieces from as few bars as possible.
import { binPacking, max, pecos, type Solution, valuePrecedence } from 'pecos';

export interface CuttingStock {
  barLength: number;
  barsInStock: number;
  orders: readonly { length: number; quantity: number }[];
}

/** Lengths are in millimetres. */
export const cuttingStockData: CuttingStock = {
  barLength: 6000,
  barsInStock: 12,
  orders: [
    { length: 3100, quantity: 3 },
    { length: 2450, quantity: 4 },
    { length: 2200, quantity: 4 },
    { length: 1750, quantity: 6 },
    { length: 1300, quantity: 7 },
    { length: 850, quantity: 6 },
  ],
};

export function buildCuttingStock(data: CuttingStock) {
  const model = pecos();
  const lengths = data.orders.flatMap(({ length, quantity }) => Array<number>(quantity).fill(length));
  lengths.sort((a, b) => b - a);

  const barOf = model.ints(lengths.length, 0, data.barsInStock - 1, 'bar of piece');
  const loads = model.ints(data.barsInStock, 0, data.barLength, 'length cut from bar');
  model.post(binPacking(barOf, lengths, { loads }));

  // Bars are alike, and so are pieces of one length. Using both in order spares the search their permutations.
  model.post(valuePrecedence(barOf, loads.keys()));
  for (let piece = 1; piece < lengths.length; piece++) {
    if (lengths[piece] === lengths[piece - 1]) model.post(barOf[piece - 1].le(barOf[piece]));
  }

  const barsUsed = max(barOf).plus(1);
  return { model, options: { minimize: barsUsed }, data, lengths, barOf, loads, barsUsed };
}

/** One line for each bar, with its pieces and what is left of it. */
export function formatCuttingStock(
  { data, lengths, barOf, loads, barsUsed }: ReturnType<typeof buildCuttingStock>,
  solution: Solution,
): string {
  const bars = solution.value(barOf);
  const lines = solution.value(loads.slice(0, solution.value(barsUsed))).map((load, bar) => {
    const pieces = lengths.filter((_, piece) => bars[piece] === bar);
    return `Bar ${bar + 1}: ${pieces.join(' + ')}, offcut ${data.barLength - load}`;
  });
  return [...lines, `Bars of ${data.barLength} used: ${lines.length}.`].join('\n');
}
