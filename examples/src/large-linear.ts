// A linear problem of the size that Puget (1992) reports: 12,000 integers from 0 to 15,000 under 20,000 constraints.
// The amount of each product must cover what three others use of it, and groups of four products share a capacity.
import { branch, pecos, Random, type Solution, sum } from 'pecos';

const MOST = 15_000;

/** The weighted sum of some amounts is at most `most`. */
export interface Row {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
  readonly most: number;
}

export interface Plant {
  readonly size: number;
  readonly rows: readonly Row[];
}

/** Five random rows for every three products. A hidden plan meets them all, with little to spare. */
export function largeLinearData(size = 12_000): Plant {
  const random = new Random(1);
  const hidden = Array.from({ length: size }, () => random.int(0, MOST));
  const row = (product: number, weight: number): Row => {
    // Three different products among the 45 before this one, in a ring.
    const columns = [product, ...[0, 15, 30].map((gap) => (product + size - gap - random.int(1, 15)) % size)];
    const weights = [weight, random.int(1, 2), random.int(1, 2), random.int(1, 2)];
    const used = columns.reduce((total, column, at) => total + weights[at] * hidden[column], 0);
    return { columns, weights, most: used + random.int(0, 60) };
  };
  const needs = hidden.map((_, product) => row(product, -7));
  const capacities = hidden.flatMap((_, product) => (product % 3 > 0 ? [row(product, 3)] : []));
  return { size, rows: [...needs, ...capacities] };
}

export function buildLargeLinear({ size, rows }: Plant) {
  const model = pecos();
  const amounts = model.ints(size, 0, MOST);
  for (const { columns, weights, most } of rows) {
    const terms = columns.map((column) => amounts[column]);
    model.post(sum(terms, weights).le(most));
  }
  return { model, options: { search: branch(amounts) }, amounts };
}

export function formatLargeLinear({ amounts }: ReturnType<typeof buildLargeLinear>, solution: Solution): string {
  return `${amounts.length} amounts, which start with ${solution.value(amounts.slice(0, 8)).join(', ')}.`;
}
