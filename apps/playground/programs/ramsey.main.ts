import { solve } from 'playground';
import { buildRamsey } from './ramsey.js';

const size = 16;
const ramsey = buildRamsey(size);

solve(ramsey, (solution) => ({
  kind: 'graph',
  size,
  edges: solution
    .value(ramsey.near)
    .flatMap((sets, from) => sets.flatMap((set, colour) => set.map((to) => ({ from, to, colour }))))
    .filter(({ from, to }) => from < to),
}));
