// A schedule of the size that Puget (1992) reports: 50,000 tasks under 250,000 precedences. Orders of 100 tasks arrive
// one after another and share 250 machines, each of which does one task at a time.
import { branch, noOverlap, pecos, precedes, Random, type Solution, type Task } from 'pecos';

const MACHINES = 250;
const ORDER_SIZE = 100;
const PRECEDENCES_PER_ORDER = 500;
const ORDER_INTERVAL = 12;

export interface Job {
  readonly duration: number;
  readonly machine: number;
  readonly release: number;
  /** The positions of the jobs that must end first. */
  readonly after: number[];
}

export interface Factory {
  readonly jobs: readonly Job[];
  readonly deadline: number;
}

/** Random jobs. Their number must be a multiple of 100. */
export function largeScheduleData(size = 50_000): Factory {
  const random = new Random(1);
  const jobs: Job[] = Array.from({ length: size }, (_, at) => ({
    duration: random.int(1, 24),
    machine: random.int(0, MACHINES - 1),
    release: ORDER_INTERVAL * Math.floor(at / ORDER_SIZE),
    after: [],
  }));
  for (let first = 0; first < size; first += ORDER_SIZE) {
    for (let made = 0; made < PRECEDENCES_PER_ORDER; ) {
      const [before, at] = [first + random.int(0, ORDER_SIZE - 1), first + random.int(0, ORDER_SIZE - 1)];
      if (before >= at || jobs[at].after.includes(before)) continue;
      jobs[at].after.push(before);
      made++;
    }
  }
  return { jobs, deadline: 10 * size };
}

export function buildLargeSchedule({ jobs, deadline }: Factory) {
  const model = pecos();
  const tasks = jobs.map(({ duration, release }) => model.task({ duration, earliest: release, latest: deadline }));
  const machines = Array.from({ length: MACHINES }, (): Task[] => []);
  for (const [at, { machine, after }] of jobs.entries()) {
    machines[machine].push(tasks[at]);
    for (const before of after) model.post(precedes(tasks[before], tasks[at]));
  }
  model.post(machines.map((queue) => noOverlap(queue)));
  // First come, first served.
  const starts = tasks.map((task) => task.start);
  return { model, options: { search: branch(starts) }, tasks, starts };
}

export function formatLargeSchedule({ tasks }: ReturnType<typeof buildLargeSchedule>, solution: Solution): string {
  const last = solution.value(tasks).reduce((latest, { end }) => Math.max(latest, end), 0);
  return `${tasks.length} tasks on ${MACHINES} machines are done at ${last}.`;
}
