import { or, Random, Space } from '@pecos/core';
import { sum } from '@pecos/intervals';
import { alternative, cumulative, makespan, noOverlap, precedes, task, unavailable } from '@pecos/scheduling';
import { branch } from '@pecos/search';
import { describe, expect, test } from 'vitest';
import { fits, isApart, newModel, pairs } from './helpers.js';

const windows = (model, list) => list.map(([earliest, latest, duration]) => model.task({ earliest, latest, duration }));

/** The bounds of a term after propagation, or nothing if that fails. */
function boundsOf(model, term) {
  const space = new Space(model);
  return space.propagate() === 'failed' ? undefined : [space.view(term).min(), space.view(term).max()];
}

describe('without search', () => {
  test('a machine with too much work fails', () => {
    const model = newModel();
    const tasks = windows(model, Array(12).fill([0, 35, 3]));
    model.post(noOverlap(tasks));
    expect(boundsOf(model, tasks[0].start)).toBeUndefined();
  });

  test('edge finding puts a task after a set, or before it', () => {
    const model = newModel();
    const late = windows(model, [
      [0, 30, 4],
      [1, 10, 4],
      [1, 10, 3],
    ]);
    const early = windows(model, [
      [0, 30, 4],
      [20, 29, 4],
      [20, 29, 3],
    ]);
    model.post(noOverlap(late), noOverlap(early));
    expect([boundsOf(model, late[0].start), boundsOf(model, early[0].end)]).toEqual([
      [8, 26],
      [4, 22],
    ]);
  });

  test('detected precedences add up', () => {
    const model = newModel();
    const tasks = windows(model, [
      [0, 25, 11],
      [1, 27, 10],
      [14, 35, 5],
    ]);
    model.post(noOverlap(tasks));
    expect(boundsOf(model, tasks[2].start)).toEqual([21, 30]);
  });

  test('an optional task that would overload a machine is absent', () => {
    const model = newModel();
    const spare = model.task({ latest: 11, duration: 3, optional: true });
    model.post(noOverlap([spare, ...windows(model, Array(3).fill([0, 11, 3]))]));
    expect(boundsOf(model, spare.present)).toEqual([0, 0]);
  });

  test('time-tabling narrows starts, demands and the capacity', () => {
    const model = newModel();
    const tasks = windows(model, [
      [0, 6, 4],
      [2, 4, 2],
      [1, 20, 2],
    ]);
    const [demand, capacity] = [model.int(1, 9), model.int(0, 4)];
    model.post(cumulative(tasks, [2, demand, 2], capacity));
    expect([tasks[2].start, demand, capacity].map((term) => boundsOf(model, term))).toEqual([
      [4, 18],
      [1, 2],
      [3, 4],
    ]);
  });

  test('energy delays a task that no compulsory part touches', () => {
    const model = newModel();
    const tasks = windows(model, [...Array(4).fill([0, 4, 2]), [0, 20, 3]]);
    model.post(cumulative(tasks, [1, 1, 1, 1, 1], 2));
    expect(boundsOf(model, tasks[4].start)).toEqual([4, 17]);
  });
});

describe('optima agree with plain decompositions', () => {
  const seeds = Array.from({ length: 12 * Number(process.env.ROUNDS ?? 1) }, (_, at) => at + 1);
  const HORIZON = 40;

  /** A small project, and an objective that rewards the optional tasks and the variable durations. */
  function project(model, random) {
    const tasks = Array.from({ length: 7 }, () => {
      const least = random.int(1, 5);
      const duration = random.next() < 0.2 ? [least - 1, least + 1] : least;
      return model.task({ earliest: random.int(0, 6), latest: HORIZON, duration, optional: random.next() < 0.2 });
    });
    for (const [a, b] of pairs(tasks)) if (random.next() < 0.1) model.post(precedes(a, b, random.int(-1, 2)));
    const reward = sum(tasks.flatMap(({ present, duration }) => [present, present, duration]));
    return { tasks, cost: makespan(tasks).times(2).minus(reward) };
  }

  function agree(model, cost, native, decomposition, check) {
    const solve = (constraints, learning) =>
      model.scope(() => {
        model.post(constraints);
        return model.solve({ minimize: cost, learning });
      });
    const expected = solve(decomposition, true);
    for (const learning of [true, false]) {
      const { status, objective, solution } = solve(native, learning);
      expect([status, objective]).toEqual([expected.status, expected.objective]);
      expect(check(solution)).toBe(true);
    }
  }

  test.each(seeds)('on a machine, seed %i', (seed) => {
    const model = newModel();
    const { tasks, cost } = project(model, new Random(seed));
    const apart = pairs(tasks).map(([a, b]) =>
      or(a.present.not(), b.present.not(), a.end.le(b.start), b.end.le(a.start)),
    );
    agree(model, cost, noOverlap(tasks), apart, (solution) => isApart(solution.value(tasks)));
  });

  test.each(seeds)('on a resource, seed %i', (seed) => {
    const random = new Random(seed);
    const model = newModel();
    const { tasks, cost } = project(model, random);
    const demands = tasks.map(() => random.int(1, 3));
    const capacity = random.int(3, 5);
    const loads = Array.from({ length: HORIZON }, (_, time) =>
      sum(
        tasks.map(({ start, end, present }) => present.and(start.le(time)).and(end.gt(time))),
        demands,
      ).le(capacity),
    );
    agree(model, cost, cumulative(tasks, demands, capacity), loads, (solution) =>
      fits(solution.value(tasks), demands, capacity),
    );
  });

  test.each(seeds)('with a choice of machines, seed %i', (seed) => {
    const random = new Random(seed);
    const model = newModel();
    const tasks = Array.from({ length: 5 }, () =>
      model.task({ earliest: random.int(0, 4), latest: HORIZON, duration: [1, 6] }),
    );
    const option = () =>
      model.task({ latest: HORIZON, duration: random.next() < 0.2 ? [3, 5] : random.int(1, 6), optional: true });
    const machines = [tasks.map(option), tasks.map(option)];
    const optionsOf = (at) => machines.map((machine) => machine[at]);
    const native = [
      ...tasks.map((task, at) => alternative(task, optionsOf(at))),
      ...machines.map((machine) => noOverlap(machine)),
    ];
    const plain = [
      ...tasks.flatMap(({ start, end }, at) => [
        sum(optionsOf(at).map(({ present }) => present)).eq(1),
        ...optionsOf(at).map((chosen) => chosen.present.implies(chosen.start.eq(start).and(chosen.end.eq(end)))),
      ]),
      ...machines
        .flatMap(pairs)
        .map(([a, b]) => or(a.present.not(), b.present.not(), a.end.le(b.start), b.end.le(a.start))),
    ];
    agree(model, makespan(tasks), native, plain, (solution) =>
      solution.value(machines).every((machine) => isApart(machine)),
    );
  });
});

describe('order Booleans', () => {
  const suggestionsFor = (machines, size) => {
    const model = newModel();
    for (let left = machines; left > 0; left--) model.post(noOverlap(windows(model, Array(size).fill([0, 9999, 2]))));
    const space = new Space(model);
    space.propagate();
    return space.suggestions.length;
  };

  test('are suggested to the search for each pair on a machine', () => {
    expect(suggestionsFor(20, 30)).toBe(20 * 435);
  });

  test('are not made for a long machine, nor for very many', () => {
    expect([suggestionsFor(1, 200), suggestionsFor(100, 30)]).toEqual([0, 0]);
  });

  test('are not needed to fill a long machine without a failure', () => {
    const model = newModel();
    const tasks = windows(
      model,
      Array.from({ length: 400 }, (_, at) => [at, 9999, 1 + (at % 5)]),
    );
    model.post(noOverlap(tasks));
    const { solution, stats } = model.solve({
      search: branch(
        tasks.map(({ start }) => start),
        { variable: 'input', value: 'min' },
      ),
    });
    expect([stats.failures, solution.value(makespan(tasks)), isApart(solution.value(tasks))]).toEqual([0, 1200, true]);
  });
});

describe('with no strategy', () => {
  test.each([true, false])('the first schedule takes one decision for each task (learning: %s)', (learning) => {
    const model = newModel();
    const tasks = windows(
      model,
      Array.from({ length: 40 }, (_, at) => [39 - at, 2 ** 40, 2]),
    );
    model.post(noOverlap(tasks));
    const { solution, stats } = model.solve({ learning });
    expect([stats.nodes, stats.failures, solution.value(makespan(tasks))]).toEqual([40, 0, 80]);
  });

  test.each([true, false])('a machine waits when starting at once would fail (learning: %s)', (learning) => {
    const model = newModel();
    const tasks = windows(model, [
      [0, 2 ** 41, 2 ** 30],
      [0, 2 ** 41, 2 ** 30],
    ]);
    model.post(noOverlap(tasks), or(tasks.map(({ start }) => start.plus(tasks[0].start).ge(2 ** 35))));
    model.post(or(tasks[0].start.minus(tasks[1].start).eq(2 ** 31), tasks[1].start.minus(tasks[0].start).eq(2 ** 31)));
    const { status, solution } = model.solve({ learning, failureLimit: 1000 });
    expect([status, isApart(solution.value(tasks))]).toEqual(['feasible', true]);
    const hint = tasks.map(({ start }) => [start, 0] as const);
    expect(model.solve({ learning, hint, failureLimit: 1000 }).status).toBe('feasible');
    expect(model.solve({ learning, minimize: tasks[1].start, failureLimit: 1000 }).objective).toBe(2 ** 34 - 2 ** 31);
  });
});

test.each(['min', 'max'])('time-tabling reaches tasks that are released late, trying the %s first', (value) => {
  const random = new Random(1);
  // Three bursts of four unit tasks, listed in any order. Each fills its two times in 6 ways.
  const releases = random.shuffled([0, 10, 20].flatMap((release) => Array(4).fill(release)));
  const model = newModel();
  const tasks = windows(
    model,
    releases.map((release) => [release, release + 2, 1]),
  );
  model.post(cumulative(tasks, Array(12).fill(1), 2));
  const solutions = model.solutions({
    search: branch(
      tasks.map((task) => task.start),
      { value },
    ),
    learning: false,
  });
  expect([...solutions]).toHaveLength(6 ** 3);
  expect(solutions.result.stats.failures).toBe(0);
});

test('one number is the demand of every task', () => {
  const model = newModel();
  const tasks = windows(model, Array(5).fill([0, 20, 3]));
  model.post(cumulative(tasks, 2, 5));
  expect(model.solve({ minimize: makespan(tasks) }).objective).toBe(9);
});

test('a late compilation pauses between large machines', () => {
  const model = newModel();
  for (let machine = 0; machine < 3; machine++) model.post(noOverlap(windows(model, Array(70).fill([0, 999, 3]))));
  const space = new Space(model);
  space.engine.deadline = 0;
  while (space.suggestions.length === 0) expect(space.propagate()).toBe('paused');
  expect(space.suggestions).toHaveLength((70 * 69) / 2);
});

describe.each([false, true])('times that are distant shifts of other variables, with learning %s', (learning) => {
  /** A variable that compiles to `sign × y + offset`, however small its own values are. */
  function aliased(model, values, sign, offset) {
    const x = model.int(values);
    const y = model.int(values.map((value) => sign * (value - offset)));
    model.post(x.eq((sign < 0 ? y.neg() : y).plus(offset)));
    return x;
  }

  test('keep every solution around a break', () => {
    const model = newModel();
    const T = 2 ** 50 - 30;
    const first = aliased(model, [T, T + 3], 1, -3940649673949147);
    const second = aliased(model, [T + 1, T + 3], -1, -2251799813685251);
    const duration = aliased(model, [0, 1], 1, -4503599627370485);
    model.post(unavailable([task({ start: first, duration }), task({ start: second, duration: 1 })], [[T + 2, T + 3]]));
    expect([...model.solutions({ learning })]).toHaveLength(8);
  });

  test('keep every solution on a machine', () => {
    const model = newModel();
    const T = 30 - 2 ** 50;
    const first = task({ start: aliased(model, [T + 1, T + 3], -1, -2251799813685249), duration: 1 });
    const start = aliased(model, [T, T + 1], 1, 3940649673949140);
    const second = task({ start, duration: aliased(model, [0, 2], 1, 4503599627370490) });
    model.post(noOverlap([first, second, task({ start: T + 1, duration: 2 })]));
    expect([...model.solutions({ learning })]).toHaveLength(2);
  });
});

test('no open view has an offset that a demon could not add to others', () => {
  const model = newModel();
  const far = 2 ** 51;
  const x = model.int(far, far + 1);
  const terms = [x.minus(far), x.neg().plus(far), x.gt(far), x.le(far)];
  const space = new Space(model);
  space.propagate();
  for (const term of terms) expect(Math.abs(space.view(term).offset)).toBeLessThanOrEqual(2 ** 48);
});
