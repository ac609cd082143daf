import { solve } from 'playground';
import { buildFlexibleJobShop, flexibleJobShopData as data } from './flexible-job-shop.js';

const shop = buildFlexibleJobShop(data);
const orders = Object.keys(data.orders);

solve(shop, (solution) => ({
  kind: 'gantt',
  rows: Object.entries(data.machines).map(([name, { down }]) => {
    const work = solution
      .value(shop.steps)
      .filter(({ choices }) => choices.some(({ machine, task }) => machine === name && task.present))
      .map(({ order, task }) => ({ ...task, label: order, colour: orders.indexOf(order) }));
    return { label: name, bars: [...work, ...down.map(([start, end]) => ({ label: 'maintenance', start, end }))] };
  }),
  legend: [...orders.map((label, colour) => ({ label, colour })), { label: 'maintenance' }],
}));
