import { pecos, sum } from 'pecos';
import { solve } from 'playground';

// A workshop has 70 planks and 50 hours. What should it make?
const model = pecos();
const tables = model.int(0, 20, 'tables');
const chairs = model.int(0, 40, 'chairs');

model.post(
  sum([tables.times(7), chairs.times(3)])
    .le(70)
    .named('planks'),
);
model.post(
  sum([tables.times(4), chairs.times(3)])
    .le(50)
    .named('hours'),
);
model.post(chairs.ge(tables.times(2)).named('two chairs to a table'));

const profit = sum([tables.times(90), chairs.times(35)]);
const { objective } = solve({ model, options: { maximize: profit } });
console.log('Profit:', objective);
