// Shortest schedules, with the proof, under the default search.
import assert from 'node:assert/strict';
import { cumulative, makespan, noOverlap, pecos, precedes, Random } from 'pecos';
import type { Case, Verdict } from '../case.js';
import { checkOptimum, minizinc, range, total, verdict } from './tools.js';

/** Tasks that share resources. A resource of capacity 1 is a machine. */
interface Project {
  readonly durations: readonly number[];
  readonly arcs: readonly (readonly number[])[];
  readonly capacities: readonly number[];
  /** For each resource, what each task takes of it. */
  readonly demands: readonly (readonly number[])[];
}

function jobShop(jobs: number, machines: number, seed: number): Project {
  const random = new Random(seed);
  const machineOf = range(jobs).flatMap(() => random.shuffled(range(machines)));
  return {
    durations: machineOf.map(() => random.int(1, 99)),
    arcs: range(jobs * machines)
      .filter((task) => task % machines > 0)
      .map((task) => [task - 1, task]),
    capacities: range(machines).map(() => 1),
    demands: range(machines).map((machine) => machineOf.map((used) => Number(used === machine))),
  };
}

function sharedResources(tasks: number, seed: number): Project {
  const random = new Random(seed);
  return {
    durations: range(tasks).map(() => random.int(1, 10)),
    arcs: range(tasks)
      .slice(4)
      .map((task) => [random.int(Math.max(0, task - 8), task - 1), task]),
    capacities: range(4).map(() => random.int(14, 18)),
    demands: range(4).map(() => range(tasks).map(() => Math.max(0, random.int(-5, 10)))),
  };
}

function shortest(name: string, project: Project, optimum: number): Case<Verdict> {
  const { durations, arcs, capacities, demands } = project;
  const latest = total(durations);
  const users = <Item>(items: readonly Item[], resource: number): Item[] =>
    items.filter((_, at) => demands[resource][at] > 0);
  const isShop = capacities.every((capacity) => capacity === 1);
  return {
    name: `scheduling/${name}`,
    run(limits) {
      const model = pecos();
      const tasks = durations.map((duration) => model.task({ duration, latest }));
      model.post(arcs.map(([before, after]) => precedes(tasks[before], tasks[after])));
      for (const [at, capacity] of capacities.entries()) {
        model.post(
          isShop ? noOverlap(users(tasks, at)) : cumulative(users(tasks, at), users(demands[at], at), capacity),
        );
      }
      return verdict(
        model,
        tasks.map(({ start }) => start),
        { ...limits, minimize: makespan(tasks) },
      );
    },
    check(answer) {
      const starts = answer.values;
      const ends = durations.map((duration, at) => starts[at] + duration);
      assert(
        starts.every((start) => start >= 0),
        'a task starts before 0',
      );
      assert(
        arcs.every(([before, after]) => ends[before] <= starts[after]),
        'a precedence is broken',
      );
      for (const [resource, capacity] of capacities.entries()) {
        const load = (time: number): number =>
          total(demands[resource].filter((_, at) => starts[at] <= time && time < ends[at]));
        assert(
          starts.every((time) => load(time) <= capacity),
          `resource ${resource} is overloaded`,
        );
      }
      checkOptimum(answer, Math.max(...ends), optimum);
    },
    minizinc: () =>
      minizinc(isShop ? 'job-shop' : 'project', {
        n: durations.length,
        m: arcs.length,
        r: capacities.length,
        ...project,
      }),
    cpSat(model) {
      const starts = durations.map((duration) => model.newIntVar(0, latest - duration));
      const tasks = starts.map((start, at) => model.newFixedSizeIntervalVar(start, durations[at]));
      const end = model.newIntVar(0, latest);
      for (const [at, start] of starts.entries()) model.add(start.plus(durations[at]).le(end));
      for (const [before, after] of arcs) model.add(starts[before].plus(durations[before]).le(starts[after]));
      for (const [at, capacity] of capacities.entries()) {
        if (isShop) model.addNoOverlap(users(tasks, at));
        else model.addCumulative(users(tasks, at), users(demands[at], at), capacity);
      }
      model.minimize(end);
      return starts;
    },
  };
}

// Chuffed and CP-SAT prove the same optima: `pnpm bench --only scheduling --peers all`.
export const scheduling: Case[] = [
  shortest('job-shop-10x10', jobShop(10, 10, 1), 884),
  shortest('job-shop-12x12', jobShop(12, 12, 1), 922),
  shortest('project-30', sharedResources(30, 1), 65),
];
