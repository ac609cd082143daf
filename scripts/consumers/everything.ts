import { allDifferent, count, defineConstraint, IntVar, makespan, noOverlap, pecos } from 'pecos';
import { checkRules } from 'pecos/tools';

const less = defineConstraint('less(x, y)', [IntVar, IntVar], 'x >= a -> y >= a + 1; y <= a -> x <= a - 1');
if (checkRules(less, (x, y) => x < y)) throw new Error('The rules are wrong.');
const model = pecos();
const x = model.ints(3, 0, 2);
model.post(allDifferent(x), less(x[2], x[1]), count([x[1], x[2]], 0).eq(0));
const tasks = [2, 3].map((duration) => model.task({ duration, latest: 10 }));
model.post(noOverlap(tasks));
const { solution, objective } = model.solve({ minimize: makespan(tasks) });
const values: number[] | undefined = solution?.value(x);
model.post(x[0].eq(1).named('too much'));
console.log(`${values} ${objective} ${model.explain().constraints.at(-1)?.name}`);
