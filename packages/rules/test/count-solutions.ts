// Prints the solutions and failures of every definition; run as a process of its own, with and without eval.
import { createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { search } from '@pecos/search';
import { sets } from '@pecos/sets';
import { definitions } from './definitions.js';

const generated = new Set();
const results = {};
for (const [name, { definition }] of Object.entries(definitions())) {
  const model = createModel().use(intervals).use(sets).use(search);
  const make = (type) => {
    if (Array.isArray(type)) return [make(type[0]), make(type[0]), make(type[0])];
    if (type === Number || type === Set) return type === Number ? 1 : [0, 2];
    return type === IntVar ? model.int(-1, 2) : model.set([0, 1, 2]);
  };
  model.post(definition(...definition.types.map(make)));
  const run = model.solutions();
  const values = Array.from(run, (solution) => solution.value(model.variables));
  results[name] = [values.length, run.result.stats.failures, values];
  generated.add(definition.isGenerated);
}
console.log(JSON.stringify({ generated: [...generated], results }));
