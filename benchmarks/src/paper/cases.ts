import { COUNTINGS, ENCODINGS, FULL, type Plan, QUICK } from './plan.js';
import { largeLinear, largeSchedule, magicSeries, ramsey, warehouses } from './problems.js';

const sizes = (problem: keyof Plan): number[] => [...new Set([...QUICK[problem], ...FULL[problem]])];

export default [
  ...COUNTINGS.flatMap((counting) => sizes('series').map((n) => magicSeries(counting, n))),
  ...[16, 17].map((size) => ramsey(size)),
  ...ENCODINGS.flatMap((encoding) => sizes('warehouses').map((count) => warehouses(encoding, count))),
  ...sizes('schedule').map(largeSchedule),
  ...sizes('linear').map(largeLinear),
];
