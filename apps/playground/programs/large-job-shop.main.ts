import { solve } from 'playground';
import { buildJobShop, type JobShop } from './job-shop.js';

const JOBS = 15;
const MACHINES = 15;

// The same "random" shop at every run.
let seed = 1;
function random(below: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % below;
}

const data: JobShop = Array.from({ length: JOBS }, () => {
  const unvisited = [...Array(MACHINES).keys()];
  return Array.from({ length: MACHINES }, () => {
    const [machine] = unvisited.splice(random(unvisited.length), 1);
    return [machine, 10 + random(90)];
  });
});

const shop = buildJobShop(data);

solve(shop, (solution) => ({
  kind: 'gantt',
  rows: solution.value(shop.machines).map((visits, machine) => ({
    label: `Machine ${machine}`,
    bars: visits.map(({ job, task }) => ({
      ...task,
      label: `${job}`,
      colour: job,
    })),
  })),
}));
