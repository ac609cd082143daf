// Aircraft land on one runway, as early as possible. Both constraints are written as rules, which Pecos compiles.
import { defineConstraint, IntVar, max, pecos, type Solution } from 'pecos';

/** y is at least `gap` later than x. */
export const follows = defineConstraint(
  'follows(y, x, gap)',
  [IntVar, IntVar, Number],
  `
  x >= a -> y >= a + gap
  y <= a -> x <= a - gap
`,
);

/** x and y are at least k apart, in either order. */
export const apart = defineConstraint(
  'apart(x, y, k)',
  [IntVar, IntVar, Number],
  `
  x >= a & x <= b & v in b - k + 1 .. a + k - 1 -> y != v
  y >= a & y <= b & v in b - k + 1 .. a + k - 1 -> x != v
`,
);

/** All times are in minutes. */
export interface Landings {
  readonly flights: readonly { name: string; earliest: number; latest: number }[];
  /** The least time between any two landings. */
  readonly separation: number;
  /** Flights, by position, that must land some minutes behind another. */
  readonly queue: readonly { flight: number; behind: number; gap: number }[];
}

export const landingsData: Landings = {
  flights: [
    { name: 'Cargo', earliest: 0, latest: 9 },
    { name: 'Shuttle', earliest: 1, latest: 14 },
    { name: 'Charter', earliest: 0, latest: 12 },
    { name: 'Trainer', earliest: 3, latest: 16 },
  ],
  separation: 3,
  queue: [
    { flight: 2, behind: 0, gap: 5 },
    { flight: 3, behind: 1, gap: 6 },
  ],
};

export function buildLandings({ flights, separation, queue }: Landings) {
  const model = pecos();
  const times = flights.map(({ name, earliest, latest }) => model.int(earliest, latest, name));
  model.post(queue.map(({ flight, behind, gap }) => follows(times[flight], times[behind], gap)));
  model.post(times.flatMap((time, at) => times.slice(0, at).map((other) => apart(other, time, separation))));
  return { model, options: { minimize: max(times) }, times };
}

/** One line for each flight. */
export function formatLandings({ times }: ReturnType<typeof buildLandings>, solution: Solution): string {
  return times.map((time) => `${time} lands at minute ${solution.value(time)}`).join('\n');
}
