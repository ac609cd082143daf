import { solve } from 'playground';
import { buildJobShop, jobShopData } from './job-shop.js';

const shop = buildJobShop(jobShopData);

solve(shop, (solution) => ({
  kind: 'gantt',
  rows: solution.value(shop.machines).map((visits, machine) => ({
    label: `Machine ${machine}`,
    bars: visits.map(({ job, task }) => ({ ...task, label: `${job}`, colour: job })),
  })),
  legend: shop.jobs.map((_, job) => ({ label: `Job ${job}`, colour: job })),
}));
