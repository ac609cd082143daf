import { createModel } from '@pecos/core';
import { search } from '@pecos/search';
import { partition, sets } from '@pecos/sets';

const model = createModel().use(sets).use(search);
const people = ['Ada', 'Bo', 'Cy', 'Di'] as const;
const [red, blue] = [model.set(people), model.set(people)];
model.post(partition([red, blue], people), red.has('Ada'));
const teams: string[][] = Array.from(model.solutions(), (solution) => solution.value(red));
console.log(teams.length);
