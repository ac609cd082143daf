import { allDifferent, pecos } from 'pecos';

const model = pecos();
const queens = model.ints(8, 0, 7);
model.post([0, 1, -1].map((slope) => allDifferent(queens.map((queen, row) => queen.plus(slope * row)))));
console.log(JSON.stringify(model.solve().solution.value(queens)));
