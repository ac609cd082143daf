// The sizes at which the paper's problems are measured.
import type { Counting } from '../../../examples/src/magic-series.js';
import type { Encoding } from '../../../examples/src/warehouses.js';

export const COUNTINGS: readonly Counting[] = ['sum', 'countTrue', 'count'];
export const ENCODINGS: readonly Encoding[] = ['integers', 'ordered', 'set'];

/** Below this N, fixed costs hide how the time of a magic series grows. */
export const FIT_FROM = 50;

export interface Plan {
  readonly series: readonly number[];
  readonly warehouses: readonly number[];
  readonly schedule: readonly number[];
  readonly linear: readonly number[];
}

export const FULL: Plan = {
  series: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 25, 50, 100, 200, 500, 1000],
  warehouses: [2, 3, 4, 5],
  schedule: [50_000, 500_000],
  linear: [12_000, 120_000],
};

export const QUICK: Plan = { series: [4, 14, 50, 100], warehouses: [2, 3], schedule: [200, 2000], linear: [120, 1200] };
