import { sum } from '@pecos/intervals';
import { branch, Goal, geometric, limitedDiscrepancy, luby, restarting } from '@pecos/search';
import { describe, expect, it } from 'vitest';
import { listed, newModel, pigeons, queens, randomProblem, texts } from './problems.js';

const VARIABLE_ORDERS = [
  'input',
  'smallestDomain',
  'largestDomain',
  'smallestMin',
  'largestMax',
  'maxRegret',
  'mostConstrained',
  'domWdeg',
  'random',
];
const VALUE_ORDERS = ['min', 'max', 'median', 'middle', 'random', 'lowerHalf', 'upperHalf', 'excludeMin', 'excludeMax'];
const inOrder = (solutions, terms) => Array.from(solutions, (solution) => solution.value(terms));

describe('orders', () => {
  it.each(VARIABLE_ORDERS)('%s finds every solution once, with every value order', (variable) => {
    for (const [at, value] of VALUE_ORDERS.entries()) {
      const { model, xs, rows } = randomProblem(variable.length * 10 + at);
      expect(listed(model.solutions({ search: branch(xs, { variable, value }) }), xs)).toEqual(texts(rows));
    }
  });

  it.each([
    ['min', [0, 1, 2, 7, 10]],
    ['max', [10, 7, 2, 1, 0]],
    ['median', [2, 1, 7, 0, 10]],
    ['middle', [7, 2, 1, 0, 10]],
    ['lowerHalf', [0, 1, 2, 7, 10]],
    ['upperHalf', [10, 7, 2, 1, 0]],
    ['excludeMin', [10, 7, 2, 1, 0]],
    ['excludeMax', [0, 1, 2, 7, 10]],
    [(x, domains) => domains.values(x).at(-2), [7, 2, 1, 0, 10]],
    [() => 99, [0, 1, 2, 7, 10]],
  ])('%s tries values in its order', (value, expected) => {
    const model = newModel();
    const x = model.int([0, 1, 2, 7, 10]);
    expect(inOrder(model.solutions({ search: branch([x], { value }) }), x)).toEqual(expected);
  });

  it.each(VALUE_ORDERS)('%s decides on a domain as wide as the safe range, with holes', (value) => {
    const model = newModel();
    const MAX = Number.MAX_SAFE_INTEGER;
    const [x, y] = [model.int(-MAX, MAX), model.int([-MAX, 0, 1, MAX])];
    model.post(x.ne(0), x.ne(1), x.ne(-1));
    const search = branch(value.startsWith('exclude') ? [y] : [x, y], { value });
    expect(model.solve({ search, nodeLimit: 500 }).status).toBe('feasible');
  });

  it.each([
    ['input', 0],
    ['smallestDomain', 1],
    ['largestDomain', 2],
    ['smallestMin', 3],
    ['largestMax', 4],
    ['maxRegret', 5],
    ['mostConstrained', 6],
    ['domWdeg', 6],
    [(x, domains) => Math.abs(domains.max(x) - 50), 4],
  ])('%s picks its variable first', (variable, expected) => {
    const model = newModel();
    const domains = [[[0, 2]], [0, 1], [[0, 9]], [[-5, -3]], [[20, 22]], [0, 8, 9], [[0, 3]]];
    const xs = domains.map((values) => model.int(values));
    model.post(xs[6].ne(77), xs[6].ne(78));
    const picked = [];
    const value = (x, now) => picked.push(x) && now.min(x);
    model.solve({ search: branch(xs, { variable, value }) });
    expect(xs.indexOf(picked[0])).toBe(expected);
  });

  it('branches on expressions and constraints, and completes the rest', () => {
    for (let seed = 0; seed < 20; seed++) {
      const { model, xs, rows, linear, condition } = randomProblem(seed);
      const search = Goal.and(branch([condition()[0]]), branch([linear()[0], xs[1]], { value: 'median' }));
      expect(listed(model.solutions({ search }), xs)).toEqual(texts(rows));
    }
  });

  it('refuses unknown orders and things that are no variables', () => {
    const { model, xs } = queens(4);
    expect(() => branch(xs, { variable: 'first_fail' })).toThrow(/no variable order.*smallestDomain/);
    expect(() => branch(xs, { value: 'toString' })).toThrow(/no value order/);
    expect(() => branch([xs])).toThrow(/Flatten/);
    expect(() => model.solve({ search: xs })).toThrow(/Expected a goal/);
    expect(() => model.solve({ search: branch(queens(4).xs) })).toThrow(/another model/);
    expect(() => model.solve({ search: () => queens(4).xs[0].eq(1) })).toThrow(/another model/);
    expect(() => model.solve({ search: branch(xs, { value: () => 0.5 }) })).toThrow(/a value for/);
  });
});

describe('goals', () => {
  function randomGoal(problem, depth) {
    const { random, condition, xs, linear } = problem;
    const kind = random.pick(
      depth > 0 ? ['and', 'or', 'or', 'lazy'] : ['post', 'post', 'post', 'branch', 'read', 'fail'],
    );
    if (kind === 'post') return condition();
    if (kind === 'fail') return [Goal.fail, () => false];
    if (kind === 'branch') return [branch([random.pick(xs), linear()[0]], { variable: 'domWdeg' }), () => true];
    if (kind === 'read') {
      const [expression] = linear();
      return [(domains) => expression.ge(domains.min(expression)), () => true];
    }
    const parts = Array.from({ length: random.int(1, 3) }, () => randomGoal(problem, random.int(0, depth - 1)));
    const goals = parts.map(([goal]) => goal);
    if (kind === 'lazy') return [() => goals[0], parts[0][1]];
    if (kind === 'and') return [Goal.and(...goals), (row) => parts.every(([, holds]) => holds(row))];
    return [Goal.or(...goals), (row) => parts.some(([, holds]) => holds(row))];
  }

  it('let through exactly the solutions of their formula, once each', () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed);
      const { model, xs, rows, linear } = problem;
      const [search, holds] = randomGoal(problem, 3);
      const allowed = rows.filter(holds);
      expect(listed(model.solutions({ search }), xs), `seed ${seed}`).toEqual(texts(allowed));
      const pairs = [...new Set(texts(allowed.map((row) => row.slice(0, 2))))];
      const distinct = xs.slice(0, 2);
      expect(listed(model.solutions({ search, distinct }), distinct), `seed ${seed}`).toEqual(pairs);
      const [minimize, cost] = linear();
      const best = allowed.length > 0 ? Math.min(...allowed.map(cost)) : undefined;
      expect(model.solve({ search: restarting(search, luby(1)), minimize }).objective, `seed ${seed}`).toBe(best);
    }
  });

  it('can label variables recursively, as in the paper', () => {
    const { model, xs } = queens(6);
    const label = (x) => (domains) =>
      domains.isFixed(x) ? undefined : Goal.or(x.eq(domains.max(x)), Goal.and(x.ne(domains.max(x)), label(x)));
    expect(inOrder(model.solutions({ search: Goal.and(...xs.map(label)) }), xs[0])).toEqual([5, 4, 3, 2]);
  });

  it('succeed when and is empty, and fail when or is', () => {
    const { model } = queens(4);
    expect([Goal.and(), Goal.or()].map((search) => model.solve({ search }).status)).toEqual(['feasible', 'infeasible']);
  });

  it('overflow no stack when nested 100,000 deep', () => {
    const model = newModel();
    const x = model.int(0, 3);
    const kinds = [
      [branch([x]), (inner) => Goal.and(inner, branch([]))],
      [x.eq(0), (inner) => Goal.and(inner, () => undefined)],
      [x.eq(0), (inner) => Goal.or(inner, Goal.fail)],
    ];
    for (let [search, wrap] of kinds) {
      for (let depth = 0; depth < 100_000; depth++) search = wrap(search);
      expect(model.solve({ search }).solution.value(x)).toBe(0);
    }
  });

  it('go a million decisions deep', () => {
    const model = newModel();
    const x = model.int(0, 1_000_000);
    const { solution, stats } = model.solve({ search: branch([x], { value: 'excludeMin' }) });
    expect([solution.value(x), stats.nodes]).toEqual([1_000_000, 1_000_000]);
    expect(stats.depth).toBe(1_000_000);
  });
});

describe('restarts', () => {
  it('follow their policies', () => {
    expect([0, 1, 2, 3, 4, 5, 6, 7].map(luby(10))).toEqual([10, 10, 20, 10, 10, 20, 40, 10]);
    expect([0, 1, 2].map(geometric(10, 1.5))).toEqual([10, 15, 23]);
    for (const mistake of [() => luby(0), () => geometric(10, 1), () => restarting(Goal.fail, 100)]) {
      expect(mistake).toThrow(expect.objectContaining({ code: 'argument' }));
    }
  });

  it('still prove infeasibility', () => {
    const { model, xs } = pigeons(6, 5);
    const { status, stats } = model.solve({ search: restarting(branch(xs, { value: 'random' }), luby(2)) });
    expect(status).toBe('infeasible');
    expect(stats.restarts).toBeGreaterThan(3);
  });

  it('repeat no solution', () => {
    const { model, xs } = queens(8);
    const solutions = model.solutions({ search: restarting(branch(xs), luby(1)) });
    const found = listed(solutions, xs);
    expect([found.length, new Set(found).size]).toEqual([92, 92]);
    expect(solutions.result.stats.restarts).toBeGreaterThan(0);
  });
});

describe('limited discrepancy', () => {
  it('visits solutions by their number of departures', () => {
    const model = newModel();
    const xs = model.ints(3, 0, 1);
    expect(inOrder(model.solutions({ search: limitedDiscrepancy(branch(xs)) }), sum(xs))).toEqual([
      0, 1, 1, 1, 2, 2, 2, 3,
    ]);
  });

  it('is complete without a limit, alone and after another goal', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { model, xs, rows, linear } = randomProblem(seed);
      const [first, second] = [xs.slice(0, 2), xs.slice(2)].map((part) =>
        limitedDiscrepancy(branch(part, { variable: 'domWdeg' })),
      );
      const search = seed % 2 ? first : Goal.and(first, second);
      expect(listed(model.solutions({ search }), xs)).toEqual(texts(rows));
      const [maximize, gain] = linear();
      expect(model.solve({ search, maximize }).objective).toBe(
        rows.length > 0 ? Math.max(...rows.map(gain)) : undefined,
      );
    }
  });

  it('claims no proof when its limit cuts the search', () => {
    const { model, xs } = pigeons(6, 5);
    expect(model.solve({ search: limitedDiscrepancy(branch(xs), 1) })).toMatchObject({
      status: 'unknown',
      stoppedBy: 'strategy',
    });
    const free = newModel();
    const ys = free.ints(4, 0, 1);
    const result = free.solve({ search: limitedDiscrepancy(branch(ys), 0), maximize: sum(ys) });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'strategy', objective: 0, bound: 4 });
  });
});
