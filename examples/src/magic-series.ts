// Magic series (Puget, 1992): find x[0], …, x[n] such that each number i occurs exactly x[i] times among them.
import { branch, count, countTrue, type IntExpr, pecos, type Solution, sum } from 'pecos';

/** The three ways to count that the paper compares. They prune alike. */
const COUNTINGS = {
  /** A sum of reified equalities. */
  sum: (series: IntExpr[], value: number) => sum(series.map((x) => x.eq(value))),
  /** The general cardinality operator, over any constraints. */
  countTrue: (series: IntExpr[], value: number) => countTrue(series.map((x) => x.eq(value))),
  /** The size of the set of the variables that take the value. */
  count: (series: IntExpr[], value: number) => count(series, value),
};

export type Counting = keyof typeof COUNTINGS;

export function buildMagicSeries(n: number, counting: Counting = 'count') {
  const model = pecos();
  const series = model.ints(n + 1, 0, n, 'x');
  model.post(series.map((times, value) => COUNTINGS[counting](series, value).eq(times)));
  // Redundant, but it prunes: the counts add up to the length of the series.
  model.post(sum(series).eq(n + 1));
  const search = branch(series, { variable: 'smallestDomain', value: 'lowerHalf' });
  return { model, options: { search }, series };
}

/** Each number, above how often it occurs. */
export function formatMagicSeries({ series }: ReturnType<typeof buildMagicSeries>, solution: Solution): string {
  const width = `${series.length}`.length;
  const row = (numbers: readonly number[]): string => numbers.map((number) => `${number}`.padStart(width)).join(' ');
  return `number  ${row([...series.keys()])}\noccurs  ${row(solution.value(series))}`;
}
