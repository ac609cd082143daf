// A job shop: each job visits the machines in an order of its own, and a machine works on one job at a time.
// Finish all the jobs as early as possible.
import { makespan, noOverlap, pecos, precedes, type Solution, type Task } from 'pecos';

/** The steps of each job, in order. */
export type JobShop = readonly (readonly (readonly [machine: number, duration: number])[])[];

/** The 6 × 6 instance of Fisher and Thompson (1963). Its shortest schedule takes 55. */
// biome-ignore format: one job on each line
export const jobShopData: JobShop = [
  [[2, 1], [0, 3], [1, 6], [3, 7], [5, 3], [4, 6]],
  [[1, 8], [2, 5], [4, 10], [5, 10], [0, 10], [3, 4]],
  [[2, 5], [3, 4], [5, 8], [0, 9], [1, 1], [4, 7]],
  [[1, 5], [0, 5], [2, 5], [3, 3], [4, 8], [5, 9]],
  [[2, 9], [1, 3], [4, 5], [5, 4], [0, 3], [3, 1]],
  [[1, 3], [3, 3], [5, 9], [0, 10], [4, 4], [2, 1]],
];

export function buildJobShop(data: JobShop) {
  const model = pecos();
  const latest = data.flat().reduce((total, [, duration]) => total + duration, 0);
  const machines: { job: number; task: Task }[][] = [];

  const jobs = data.map((steps, job) =>
    steps.map(([machine, duration], step) => {
      const task = model.task({ duration, latest, name: `job ${job} step ${step}` });
      machines[machine] ??= [];
      machines[machine].push({ job, task });
      return task;
    }),
  );
  for (const tasks of jobs) model.post(tasks.slice(1).map((task, before) => precedes(tasks[before], task)));
  machines.forEach((visits) => {
    model.post(noOverlap(visits.map(({ task }) => task)));
  });

  const end = makespan(jobs.flatMap((tasks) => tasks.slice(-1)));
  return { model, options: { minimize: end }, jobs, machines, end };
}

/** One line for each machine, with its jobs in order. */
export function formatJobShop({ machines, end }: ReturnType<typeof buildJobShop>, solution: Solution): string {
  const lines = solution.value(machines).flatMap((visits, machine) => {
    visits.sort((a, b) => a.task.start - b.task.start);
    return `machine ${machine}: ${visits.map(({ job, task }) => `job ${job} ${task.start}-${task.end}`).join(', ')}`;
  });
  return [...lines, `All jobs are done at ${solution.value(end)}.`].join('\n');
}
