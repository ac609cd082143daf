import { asInt, sum } from '@pecos/intervals';
import { branch } from '@pecos/search';
import { describe, expect, it } from 'vitest';
import { listed, newModel, pigeons, queens, randomProblem, texts } from './problems.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe('enumeration', () => {
  it('gives each solution once, whatever the seed, hint and assumptions', () => {
    for (const seed of seeds(100)) {
      const { model, xs, rows, random, condition } = randomProblem(seed);
      const [assumption, holds] = condition();
      const hint = xs.slice(1).map((x) => [x, random.int(-4, 5)]);
      expect(listed(model.solutions({ seed, hint, assume: [assumption] }), xs)).toEqual(texts(rows.filter(holds)));
      expect(listed(model.solutions(), xs)).toEqual(texts(rows));
    }
  });

  it('gives each assignment of the distinct terms once, whatever is branched on', () => {
    for (const seed of seeds(150)) {
      const { model, xs, rows, random, linear, condition } = randomProblem(seed);
      const candidates = [linear(), condition(), ...xs.map((x, at) => [x, (row) => row[at]])];
      const chosen = candidates.filter(() => random.next() < 0.3);
      const distinct = chosen.map(([term]) => term);
      const expected = [...new Set(texts(rows.map((row) => chosen.map(([, read]) => read(row)))))];
      for (const search of [undefined, branch(random.shuffled(xs), { value: 'median' })]) {
        expect(listed(model.solutions({ distinct, search }), distinct), `seed ${seed}`).toEqual(expected);
      }
    }
  });

  it('gives one solution to an empty model', () => {
    expect([...newModel().solutions()]).toHaveLength(1);
  });

  it('is lazy, and its solutions are snapshots', () => {
    const model = newModel();
    const xs = model.ints(40, 0, 9);
    const [first, second] = model.solutions();
    model.post(xs[0].eq(5));
    expect(first.value({ xs, label: 'plan' })).toEqual({ xs: Array(40).fill(0), label: 'plan' });
    expect(second.value(sum(xs))).toBe(1);
    expect(() => first.value(model.bool())).toThrow(/did not exist/);
  });

  it('repeats itself for one seed and varies with another', () => {
    const { model, xs } = queens(12);
    const run = (seed) => {
      const { solution, stats } = model.solve({ seed });
      return `${solution.value(xs)} ${stats.nodes}`;
    };
    expect(run(5)).toBe(run(5));
    expect(new Set(seeds(8).map(run)).size).toBeGreaterThan(5);
  });
});

describe('optimisation', () => {
  it('agrees with brute force, and improves with each solution', () => {
    for (const seed of seeds(200)) {
      const { model, xs, rows, random, linear, condition } = randomProblem(seed);
      const [[objective, read], [assumption, holds]] = [linear(), condition()];
      const sign = random.pick([1, -1]);
      const values = rows.filter(holds).map(read);
      const solutions = model.solutions({
        [sign > 0 ? 'minimize' : 'maximize']: objective,
        assume: [assumption],
        search: random.pick([undefined, branch(xs, { value: 'max' })]),
        hint: [[xs[0], random.int(-3, 4)]],
      });
      const costs = Array.from(solutions, (solution) => sign * solution.value(objective));
      expect(costs.every((cost, at) => at === 0 || cost < costs[at - 1])).toBe(true);
      const best = (sign > 0 ? Math.min : Math.max)(...values);
      expect(solutions.result, `seed ${seed}`).toMatchObject(
        values.length > 0
          ? { status: 'optimal', objective: best, bound: best, stoppedBy: undefined }
          : { status: 'infeasible', objective: undefined, bound: undefined },
      );
    }
  });

  it('takes several objectives in order', () => {
    for (const seed of seeds(150)) {
      const { model, rows, linear, condition } = randomProblem(seed);
      if (rows.length === 0) continue;
      const [[a, f], [b, g], [c, h]] = [condition(), linear(), linear()];
      const [best] = rows
        .map((row) => [Number(f(row)), g(row), h(row)])
        .sort((p, q) => q[0] - p[0] || p[1] - q[1] || q[2] - p[2]);
      const result = model.solve({ objectives: [{ maximize: asInt(a) }, { minimize: b }, { maximize: c }] });
      expect(result, `seed ${seed}`).toMatchObject({ status: 'optimal', objectives: best, objective: best[0] });
    }
  });

  it('never claims more than it has proved, when a gap or a limit stops it', () => {
    const stops = new Set();
    for (const seed of seeds(300)) {
      const { model, rows, random, linear } = randomProblem(seed);
      if (rows.length === 0) continue;
      const [objective, read] = linear();
      const best = Math.min(...rows.map(read)) + 40;
      const stop = random.pick([{ gap: 0.3 }, { nodeLimit: random.int(0, 12) }, { failureLimit: random.int(0, 4) }]);
      const result = model.solve({ minimize: objective.plus(40), ...stop });
      stops.add(result.stoppedBy);
      expect(result.status === 'optimal').toBe(result.stoppedBy === undefined);
      expect(result.bound).toBeLessThanOrEqual(best);
      if (result.status === 'optimal') expect(result.objective).toBe(best);
      if (stop.gap) expect(result.objective - result.bound).toBeLessThanOrEqual(0.3 * result.objective);
    }
    expect(stops).toEqual(new Set([undefined, 'gap', 'nodeLimit', 'failureLimit']));
  });

  it('does not fall back on an objective that stopped at a gap, while it improves the next', () => {
    for (const seed of seeds(300)) {
      const { model, linear } = randomProblem(seed);
      const [[first], [second]] = [linear(), linear()];
      const found = [];
      model.solve({
        objectives: [{ minimize: first.plus(40) }, { minimize: second }],
        gap: 0.5,
        onSolution: (solution) => found.push(solution.value(first)),
      });
      expect(found, `seed ${seed}`).toEqual(found.slice().sort((a, b) => b - a));
    }
  });

  it('climbs a wide objective in leaps', () => {
    const model = newModel();
    const xs = model.ints(6, 0, 1e12);
    for (let at = 1; at < xs.length; at++) model.post(xs[at - 1].lt(xs[at]));
    expect(model.solve({ maximize: xs[0], nodeLimit: 200_000 })).toMatchObject({
      status: 'optimal',
      objective: 1e12 - 5,
    });
  });
});

describe('hints', () => {
  it('lead straight back to a solution', () => {
    const { model, xs } = queens(14);
    const { solution } = model.solve({ seed: 3 });
    for (const search of [undefined, branch(xs)]) {
      const again = model.solve({ hint: solution, search });
      expect([again.solution.value(xs), again.stats.failures]).toEqual([solution.value(xs), 0]);
    }
  });

  it('stay close to a plan that is no longer feasible', () => {
    const { model, xs } = pigeons(8, 9);
    const hint = xs.map((x, at) => [x, 8 - at]);
    model.post(xs[3].ne(5));
    expect(model.solve({ hint }).solution.value(xs)).toEqual([8, 7, 6, 9, 4, 3, 2, 1]);
  });
});

it('blames assumptions that cannot hold together, and forgets them afterwards', () => {
  const { model, xs } = pigeons(3, 3);
  const assume = [xs[0].eq(1), xs[1].le(1)];
  const { status, conflict } = model.solve({ assume });
  expect([status, conflict.length]).toEqual(['infeasible', 2]);
  expect(model.solve().status).toBe('feasible');
});

it.each([
  [{ minimise: 1 }, /no option "minimise".*minimize/],
  [{ timeLimit: -1 }, /from 0 up/],
  [{ nodeLimit: Number.NaN }, /from 0 up/],
  [{ seed: 0.5 }, /seed must be an integer/],
  [{ minimize: 3 }, /integer expression/],
  [{ objectives: [{}] }, /integer expression/],
  [{ minimize: 1, maximize: 2 }, /More than one objective/],
  [{ assume: [true] }, /a constraint/],
  [{ hint: [1] }, /pair/],
  [{ onSolution: 'log' }, /a function/],
  [null, /object of options/],
])('refuses the options %j', (options, message) => {
  expect(() => newModel().solve(options)).toThrow(message);
});
