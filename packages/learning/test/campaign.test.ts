import { Random, Space, TRUE } from '@pecos/core';
import { sum } from '@pecos/intervals';
import { branch, explorers, Goal, luby, restarting } from '@pecos/search';
import { expect, test } from 'vitest';
import { randomModel } from './random-models.js';

// PECOS_CAMPAIGN=100000 runs the long campaign.
const ROUNDS = Number(process.env.PECOS_CAMPAIGN ?? 80);

const keys = (values) => values.map((value) => JSON.stringify(value)).sort();

/** Records every clause that the model's searches learn, with the facts that were required at the time. */
function recordNogoods(model) {
  const records = [];
  const service = model.service(explorers);
  const makeLearner = service.learning;
  service.learning = (context) => {
    const { engine } = context;
    const learner = makeLearner(context);
    const record = { context, clauses: [], required: [] };
    const learned = (facts) => record.clauses.push({ facts, required: record.required.length });
    const [add, impose, next, require] = [engine.clauses.add, engine.impose, learner.next, learner.require];
    engine.clauses.add = (cells, bounds, length, rank) => {
      learned(Array.from({ length }, (_, at) => ({ cell: cells[at], value: bounds[at] })));
      return add.call(engine.clauses, cells, bounds, length, rank);
    };
    learner.next = () => {
      let nogoods = context.effort.nogoods;
      engine.impose = (cell, value) => {
        if (context.effort.nogoods > Math.max(nogoods, record.clauses.length)) learned([{ cell, value }]);
        nogoods = context.effort.nogoods;
        impose.call(engine, cell, value);
      };
      return next.call(learner);
    };
    learner.require = (fact) => {
      record.required.push(fact);
      require.call(learner, fact);
    };
    records.push(record);
    return learner;
  };
  return records;
}

/**
 * Fails if a learned clause is false in a true solution. A second space of the same model has the same cells, except
 * for points made during the search, which are read through their subjects; its other pairs take every possible value.
 */
function checkNogoods(model, { context, clauses, required }, solutions, terms, objective) {
  const space = new Space(model, { explaining: true });
  const { engine } = space;
  if (space.propagate() === 'failed') return 0;
  if (objective) space.view(objective);
  space.propagate();
  const holds = ({ cell, value }) => {
    const subject = context.engine.subjectOf(cell);
    if (subject === (cell & ~1)) return engine.values[cell] >= value;
    return (engine.values[subject] === context.engine.valueOfPoint(cell)) === (cell % 2 === 0);
  };
  const complete = () => {
    if (engine.propagate() === 'failed') return;
    const open = space.pairs.find((pair) => engine.values[pair] + engine.values[pair + 1] < 0);
    if (open === undefined) {
      const broken = clauses.find(
        (clause) => required.slice(0, clause.required).every(holds) && !clause.facts.some(holds),
      );
      if (broken) throw new Error(`A solution breaks the learned clause ${JSON.stringify(broken.facts)}`);
      return;
    }
    const min = engine.values[open];
    for (const [cell, value] of [
      [open + 1, 0 - min],
      [open, min + 1],
    ]) {
      engine.decide(cell, value);
      complete();
      engine.backtrack(engine.level - 1);
    }
  };
  for (const solution of clauses.length > 0 ? solutions : []) {
    engine.decide(TRUE.cell, TRUE.value);
    for (const [key, variables] of Object.entries(terms)) {
      for (const [at, variable] of variables.entries()) {
        const numbers = variable.encode(solution[key][at]);
        for (const [index, view] of space.views(variable).entries()) {
          for (const fact of [view.atLeast(numbers[index]), view.atMost(numbers[index])])
            engine.impose(fact.cell, fact.value);
        }
      }
    }
    expect(engine.propagate()).toBe('fixpoint');
    complete();
    engine.backtrack(0);
  }
  return clauses.length;
}

test('random models have the same solutions and optima with learning, without it and by brute force', {
  timeout: 0,
}, () => {
  let checked = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = new Random(seed);
    const { model, xs, terms, solutions } = randomModel(random, random.int(7, 14));
    const records = recordNogoods(model);
    const search = random.pick([
      undefined,
      branch(model.variables, { variable: 'smallestDomain', value: 'median' }),
      restarting(branch(model.variables, { variable: 'random', value: 'random' }), luby(1)),
      Goal.and(branch([xs[0].le(xs[1])]), branch(xs.slice(3), { value: 'upperHalf' })),
    ]);
    const weights = xs.map(() => random.int(-3, 3));
    const objective = sum(xs, weights);
    const costs = solutions.map(({ x }) => x.reduce((total, value, at) => total + value * weights[at], 0));
    for (const learning of [true, false]) {
      const found = [...model.solutions({ learning, search })].map((solution) => solution.value(terms));
      expect(keys(found), `seed ${seed}`).toEqual(keys(solutions));
      const distinct = [...model.solutions({ learning, search, distinct: xs.slice(0, 2) })];
      expect(keys(distinct.map((solution) => solution.value(xs.slice(0, 2)))), `seed ${seed}`).toEqual([
        ...new Set(keys(solutions.map(({ x }) => x.slice(0, 2)))),
      ]);
      const { status, objective: best } = model.solve({ learning, search, minimize: objective });
      expect([status, best], `seed ${seed}`).toEqual(
        costs.length > 0 ? ['optimal', Math.min(...costs) + 0] : ['infeasible', undefined],
      );
    }
    // A strategy that branches on a new constraint adds cells, which the second space would not share.
    for (const record of search?.terms.some((term) => term.variableIndex < 0) ? [] : records) {
      checked += checkNogoods(model, record, solutions, terms, record.context.objective && objective);
    }
  }
  expect(checked).toBeGreaterThan(ROUNDS);
});
