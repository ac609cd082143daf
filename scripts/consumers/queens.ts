import { createModel } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { search } from '@pecos/search';

const model = createModel().use(intervals).use(search);
const rows = model.ints(8, 0, 7);
for (let i = 0; i < rows.length; i++) {
  for (let j = i + 1; j < rows.length; j++) {
    model.post(rows[i].ne(rows[j]), rows[i].ne(rows[j].plus(j - i)), rows[i].ne(rows[j].minus(j - i)));
  }
}
const boards: number[][] = Array.from(model.solutions(), (solution) => solution.value(rows));
console.log(boards.length);
