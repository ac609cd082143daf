import type { Measurement } from '../case.js';
import { total } from '../cases/tools.js';
import type { Run } from '../run-file.js';

/** The measurements named `family/SIZE`, by their size. */
export function family(run: Run, name: string): Map<number, Measurement> {
  const members = run.results.filter((result) => result.name.startsWith(`${name}/`));
  return new Map(members.map((result) => [Number(result.name.slice(name.length + 1)), result]));
}

/** The k of the power law y = c · x^k that fits best, by least squares on the logarithms. */
export function exponent(points: readonly (readonly [x: number, y: number])[]): number | undefined {
  if (points.length < 2) return undefined;
  const [xs, ys] = [0, 1].map((axis) => {
    const logs = points.map((point) => Math.log(point[axis]));
    return logs.map((log) => log - total(logs) / logs.length);
  });
  return total(xs.map((x, at) => x * ys[at])) / total(xs.map((x) => x * x));
}
