import { createModel, PecosError } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import {
  alternative,
  cumulative,
  disjointRectangles,
  makespan,
  noOverlap,
  precedes,
  task,
  unavailable,
} from '@pecos/scheduling';
import { describe, expect, test } from 'vitest';
import { EPOCH, newModel } from './helpers.js';

const HOUR = 3_600_000;
const all = (model, terms, options = {}) => Array.from(model.solutions(options), (solution) => solution.value(terms));

describe('a task', () => {
  test('lies within its window, and is read as a record', () => {
    const model = newModel();
    const work = model.task({ earliest: 2, latest: 5, duration: [2, 4] });
    expect(all(model, work).sort((a, b) => a.start - b.start || a.end - b.end)).toEqual([
      { start: 2, duration: 2, end: 4, present: true },
      { start: 2, duration: 3, end: 5, present: true },
      { start: 3, duration: 2, end: 5, present: true },
    ]);
  });

  test.each([true, false])('counts once while it is absent (learning: %s)', (learning) => {
    const model = newModel();
    const work = model.task({ earliest: 2, latest: 5, duration: [2, 4], optional: true });
    const values = all(model, work, { learning });
    expect(values).toHaveLength(4);
    expect(values.filter(({ present }) => !present)).toEqual([{ start: 2, duration: 2, end: 4, present: false }]);
  });

  test('that cannot fit its window is absent, or else is named in the explanation', () => {
    const model = newModel();
    const spare = model.task({ latest: 3, duration: 5, optional: true });
    expect(all(model, spare.present)).toEqual([false]);
    model.task({ latest: 3, duration: 5, name: 'paint' });
    expect(model.explain().constraints.map(({ name }) => name)).toEqual(['the window of paint']);
  });

  test('can have a given start and a duration that is an expression', () => {
    const model = newModel();
    const x = model.int(0, 9);
    const work = model.task({ start: x, duration: x.plus(1), earliest: 1, latest: 6 });
    expect(all(model, work.end).sort()).toEqual([3, 5]);
  });

  test('has an option chosen for it once for each way to do it', () => {
    const model = newModel();
    const work = model.task({ latest: 4, duration: [1, 4] });
    const options = [2, 3].map((duration) => model.task({ latest: 4, duration, optional: true }));
    model.post(alternative(work, options));
    expect(all(model, work)).toHaveLength(3 + 2);
  });

  test('loses an option whose machine is busy, without search', () => {
    const model = newModel();
    const work = model.task({ earliest: 3, latest: 6, duration: 2 });
    const options = [0, 1].map(() => model.task({ latest: 99, duration: 2, optional: true }));
    model.post(alternative(work, options), noOverlap([options[0], task({ start: 2, duration: 4 })]));
    const result = model.solve({ assume: [options[0].present] });
    expect([result.status, result.stats.nodes]).toEqual(['infeasible', 0]);
  });
});

describe('over a huge horizon', () => {
  const latest = 2 ** 48;
  const solved = (model) => model.solve({ timeLimit: 5000 });

  test('a cycle of precedences fails at once', () => {
    const model = newModel();
    const [a, b, c] = [1, 1, 1].map((duration) => model.task({ latest, duration }));
    model.post(precedes(a, b), precedes(b, c), precedes(c, a, -2));
    expect(solved(model).status).toBe('infeasible');
  });

  test('so does one through a variable duration or delay', () => {
    for (const throughDelay of [false, true]) {
      const model = newModel();
      const length = model.int(0, 1000);
      const a = model.task({ latest, duration: throughDelay ? 0 : length });
      const b = model.task({ latest, duration: [0, 5] });
      model.post(precedes(a, b, throughDelay ? length : 0), b.end.le(a.start.plus(7)));
      for (const learning of [true, false]) {
        expect(model.solve({ maximize: length, learning, timeLimit: 5000 })).toMatchObject({
          status: 'optimal',
          objective: 7,
        });
      }
      model.post(length.ge(8));
      expect(solved(model).status).toBe('infeasible');
    }
  });

  test.each([true, false])('so does one that an assumption closes (learning: %s)', (learning) => {
    const model = newModel();
    const [a, b] = [1, 1].map((duration) => model.task({ latest, duration }));
    model.post(precedes(a, b));
    expect(model.solve({ assume: [precedes(b, a)], learning, timeLimit: 5000 }).status).toBe('infeasible');
  });

  test('so does one that the order on a machine closes', () => {
    const model = newModel();
    const tasks = [3, 3, 3].map((duration) => model.task({ latest, duration }));
    model.post(noOverlap(tasks));
    for (const a of tasks) for (const b of tasks) model.post(a.end.le(b.start.plus(8)));
    expect(solved(model).status).toBe('infeasible');
  });

  test('a short task leaps a long one in one step', () => {
    const model = newModel();
    const short = model.task({ earliest: EPOCH, latest, duration: 1 });
    const long = [0, 1].map(() => task({ start: EPOCH, duration: 9000 * HOUR }));
    model.post(cumulative([short, ...long], [1, 10 ** 12, 10 ** 12], 2 * 10 ** 12));
    expect(model.solve({ minimize: short.start }).objective).toBe(EPOCH + 9000 * HOUR);
  });

  test('times in milliseconds are scheduled exactly', () => {
    const model = newModel();
    const tasks = [2, 3, 4].map((hours) =>
      model.task({ earliest: EPOCH, latest: EPOCH + 1000 * HOUR, duration: hours * HOUR }),
    );
    model.post(noOverlap(tasks, { setup: 1 }), unavailable(tasks, [[EPOCH + 5 * HOUR, EPOCH + 6 * HOUR]]));
    expect(model.solve({ minimize: makespan(tasks) })).toMatchObject({
      status: 'optimal',
      objective: EPOCH + 11 * HOUR + 1,
    });
  });
});

describe('bad input', () => {
  const model = newModel();
  const work = model.task({ latest: 9, duration: 1 });
  const signed = model.int(-1, 1);
  const stranger = newModel().int(0, 1);

  test.each([
    ['argument', /options of a task/, () => model.task()],
    ['argument', /needs a horizon/, () => model.task({ duration: 1 })],
    ['argument', /a duration/, () => model.task({ latest: 9 })],
    ['argument', /no option "deadline"/, () => model.task({ duration: 1, deadline: 9 })],
    ['argument', /can be -1/, () => model.task({ duration: signed, latest: 9, optional: true })],
    ['argument', /no range/, () => model.task({ duration: [3, 1], latest: 9 })],
    ['argument', /integer/, () => model.task({ duration: 1.5, latest: 9 })],
    ['argument', /true or false/, () => model.task({ duration: 1, latest: 9, optional: 1 })],
    ['overflow', /2\^50/, () => model.task({ duration: 1, latest: 2 ** 51 })],
    ['foreign', /another model/, () => model.task({ duration: stranger, latest: 9, optional: true })],
    ['argument', /Expected a task/, () => noOverlap([signed])],
    ['argument', /must be a list/, () => noOverlap(work)],
    ['argument', /2 rows of 2/, () => noOverlap([work, work], { setup: [[0, 1]] })],
    ['argument', /can be -1/, () => noOverlap([work], { setup: -1 })],
    ['argument', /1 tasks but 2 demands/, () => cumulative([work], [1, 1], 1)],
    ['argument', /demand can be -1/, () => cumulative([work], [signed], 1)],
    ['overflow', /add up/, () => cumulative([work, work, work], Array(3).fill(2 ** 50), 1)],
    ['argument', /no period/, () => unavailable([work], [[5, 3]])],
    ['argument', /width can be -1/, () => disjointRectangles([{ x: 0, y: 0, width: signed, height: 1 }])],
    ['plugin', /@pecos\/scheduling/, () => createModel().use(intervals).task({})],
  ])('is refused with %s: %s', (code, message, action) => {
    const { revision } = model;
    expect(action).toThrow(PecosError);
    expect(action).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
    expect(model.revision).toBe(revision);
  });
});
