import { makespan, noOverlap, precedes, Random } from 'pecos';
import { check, type Problem, range, total } from './problem.js';

/** Each job visits every machine, in a random order, for 1 to 99 units. A plan has the starts of each job's steps. */
export function jobShop(seed: number, jobCount = 30, machineCount = 20): Problem {
  const random = new Random(seed);
  const machines = range(machineCount);
  const jobs = range(jobCount).map(() =>
    random.shuffled(machines).map((machine) => ({ machine, duration: random.int(1, 99) })),
  );
  const horizon = total(jobs.flat().map(({ duration }) => duration));
  const on = <Item>(machine: number, items: readonly (readonly Item[])[]): Item[] =>
    jobs.map((steps, job) => items[job][steps.findIndex((step) => step.machine === machine)]);

  return {
    name: `Job shop, ${jobCount} × ${machineCount}`,

    cost(plan) {
      const spans = jobs.map((steps, job) =>
        steps.map(({ duration }, step) => ({ start: plan[job][step], end: plan[job][step] + duration })),
      );
      const visits = machines.map((machine) => on(machine, spans).sort((a, b) => a.start - b.start));
      for (const row of [...spans, ...visits]) {
        check(
          row.every(({ start }, at) => start >= (row[at - 1]?.end ?? 0)),
          'a job or a machine does one step at a time',
        );
      }
      return Math.max(...spans.flat().map(({ end }) => end));
    },

    pecos(model) {
      const tasks = jobs.map((steps) => steps.map(({ duration }) => model.task({ duration, latest: horizon })));
      for (const row of tasks) model.post(row.slice(1).map((task, before) => precedes(row[before], task)));
      for (const machine of machines) model.post(noOverlap(on(machine, tasks)));
      const starts = tasks.map((row) => row.map(({ start }) => start));
      return { minimize: makespan(tasks.map((row) => row[machineCount - 1])), read: (found) => found.value(starts) };
    },

    cpSat(model) {
      const starts = jobs.map((steps) => steps.map(({ duration }) => model.newIntVar(0, horizon - duration)));
      const ends = jobs.map((steps, job) => steps.map(({ duration }, step) => starts[job][step].plus(duration)));
      const intervals = jobs.map((steps, job) =>
        steps.map(({ duration }, step) => model.newFixedSizeIntervalVar(starts[job][step], duration)),
      );
      for (const [job, row] of starts.entries()) {
        for (let step = 1; step < machineCount; step++) model.add(row[step].ge(ends[job][step - 1]));
      }
      for (const machine of machines) model.addNoOverlap(on(machine, intervals));
      const end = model.newIntVar(0, horizon);
      model.addMaxEquality(
        end,
        ends.map((row) => row[machineCount - 1]),
      );
      model.minimize(end);
      return (found) => starts.map((row) => row.map((start) => found.value(start)));
    },
  };
}
