// Runs on a page whose content security policy forbids eval, and writes what it finds into that page.
import { allDifferent, count, defineConstraint, IntVar, pecos, SetVar } from 'pecos';

function canEvaluate() {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

const distinct = defineConstraint('distinct(x)', [[IntVar]], 'x[i] = a & i != j -> x[j] != a');
const subset = defineConstraint('within(s, t)', [SetVar, SetVar], 's ⊃ D -> t ⊃ D; t ⊂ D -> s ⊂ D');

function countQueens(differ) {
  const model = pecos();
  const rows = model.ints(8, 0, 7);
  model.post([-1, 0, 1].map((slope) => differ(rows.map((row, column) => row.plus(slope * column)))));
  return [...model.solutions()].length;
}

function countNestedSets() {
  const model = pecos();
  model.post(subset(model.set([1, 2, 3]), model.set([1, 2, 3])));
  return [...model.solutions()].length;
}

async function findMagicSeries() {
  const model = pecos();
  const series = model.ints(7, 0, 6);
  model.post(series.map((times, value) => count(series, value).eq(times)));
  return (await model.solveAsync()).solution.value(series);
}

function explainConflict() {
  const model = pecos();
  const pigeons = model.ints(3, 1, 2);
  model.post(pigeons[0].ge(1).named('harmless'), distinct(pigeons).named('a hole each'));
  return model.explain().constraints.map(({ name }) => name);
}

document.querySelector('output').textContent = JSON.stringify({
  canEvaluate: canEvaluate(),
  isGenerated: distinct.isGenerated,
  queens: [countQueens(distinct), countQueens(allDifferent)],
  nestedSets: countNestedSets(),
  magicSeries: await findMagicSeries(),
  conflict: explainConflict(),
});
