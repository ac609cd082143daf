import { checkInteger, checkList, PecosError } from '@pecos/core';

/** A set of integers, as single values and inclusive `[min, max]` runs, in any order. */
export type IntValues = Iterable<number | readonly [min: number, max: number]>;

/** The first and last value of each run of a set of integers: sorted, and with a gap between any two runs. */
export type Ranges = readonly number[];

export function checkRange(min: unknown, max: unknown): [number, number] {
  const low = checkInteger(min, 'The lower bound');
  const high = checkInteger(max, 'The upper bound');
  if (low <= high) return [low, high];
  throw new PecosError('argument', `The range from ${low} to ${high} is empty. Give the lower bound first.`);
}

export function toRanges(values: IntValues): Ranges {
  const runs = checkList(values, 'The values').map((item) => {
    if (Array.isArray(item) && item.length === 2) return checkRange(item[0], item[1]);
    const value = checkInteger(item, 'Each value');
    return [value, value];
  });
  const ranges: number[] = [];
  for (const [min, max] of runs.sort((a, b) => a[0] - b[0])) {
    const last = ranges.length - 1;
    if (last > 0 && min <= ranges[last] + 1) ranges[last] = Math.max(ranges[last], max);
    else ranges.push(min, max);
  }
  return ranges;
}

/** The values from `min` to `max` that are not in `ranges`. */
export function complement(ranges: Ranges, min: number, max: number): Ranges {
  const rest: number[] = [];
  let from = min;
  for (let at = 0; at < ranges.length && ranges[at] <= max; at += 2) {
    if (ranges[at] > from) rest.push(from, ranges[at] - 1);
    from = Math.max(from, ranges[at + 1] + 1);
  }
  if (from <= max) rest.push(from, max);
  return rest;
}

export function includes(ranges: Ranges, value: number): boolean {
  for (let at = 0; at < ranges.length && ranges[at] <= value; at += 2) if (value <= ranges[at + 1]) return true;
  return false;
}
