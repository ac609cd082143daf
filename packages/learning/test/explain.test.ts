import { createModel, or, PecosError, Random } from '@pecos/core';
import { intervals, sum } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pigeons, randomModel } from './random-models.js';

const newModel = () => createModel().use(intervals).use(search).use(learning);
const names = (explanation) => explanation.constraints.map((constraint) => constraint.name);

function meeting() {
  const model = newModel();
  const start = model.int(8, 18, 'start');
  const room = model.int(1, 3, 'room');
  model.post(
    start.ge(14).named('afternoon only'),
    room.ne(1).named('room 1 is closed'),
    room.eq(2).implies(start.le(12)).named('room 2 is booked after noon'),
    start.ne(9).named('not at nine'),
  );
  return { model, start, room };
}

test('an infeasible model is explained by the names of the constraints to blame', () => {
  const { model, room } = meeting();
  model.post(room.lt(3));
  const explanation = model.explain();
  expect(explanation).toMatchObject({ status: 'infeasible', minimal: true });
  expect(String(explanation)).toBe(
    [
      'These 4 constraints cannot hold together:',
      '  - afternoon only',
      '  - room 1 is closed',
      '  - room 2 is booked after noon',
      '  - room < 3',
    ].join('\n'),
  );
});

test('a feasible model has nothing to explain', () => {
  expect(meeting().model.explain()).toMatchObject({ status: 'feasible', constraints: [] });
});

test('whyNot names what rules a value or a wish out', () => {
  const { model, start, room } = meeting();
  expect(names(model.whyNot(room, 2))).toEqual(['afternoon only', 'room 2 is booked after noon']);
  expect(String(model.whyNot(room, 1))).toBe('This constraint rules out room = 1:\n  - room 1 is closed');
  expect(names(model.whyNot(start.plus(room).le(12)))).toEqual(['afternoon only']);
  expect(model.whyNot(room, 3).status).toBe('feasible');
  expect(model.whyNot(room, 7)).toMatchObject({ status: 'infeasible', constraints: [] });
  expect(() => model.whyNot(room, 1.5)).toThrow(PecosError);
});

test('explanations of random models conflict, and none of their constraints can be left out', () => {
  let explained = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { model, rules, assignments } = randomModel(new Random(seed), 22);
    const satisfiable = (constraints) => {
      const chosen = rules.filter(({ constraint }) => constraints.includes(constraint));
      return assignments.some((value) => chosen.every(({ holds }) => holds(value)));
    };
    const { status, constraints, minimal } = model.explain();
    expect(status).toBe(satisfiable(model.constraints) ? 'feasible' : 'infeasible');
    if (status === 'feasible') continue;
    explained++;
    expect([minimal, satisfiable(constraints)]).toEqual([true, false]);
    for (const left of constraints) expect(satisfiable(constraints.filter((other) => other !== left))).toBe(true);
  }
  expect(explained).toBeGreaterThan(30);
});

/** Makes each look at the clock take a millisecond, so that time limits do not depend on the machine. */
function useSlowClock() {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
}

test('when time runs out the set still conflicts, and says that it may not be minimal', () => {
  const model = newModel();
  const xs = model.ints(200, 0, 198);
  for (let at = 1; at < xs.length; at++) model.post(xs[at - 1].lt(xs[at]));
  useSlowClock();
  const explanation = model.explain({ timeLimit: 100 });
  expect(explanation).toMatchObject({ status: 'infeasible', minimal: false });
  expect(explanation.constraints).toHaveLength(199);
  expect(String(explanation)).toContain('may not be minimal');
});

test('nothing is claimed if time runs out before the conflict is proved', () => {
  const model = newModel();
  pigeons(model, 14);
  useSlowClock();
  expect(model.explain({ timeLimit: 20 })).toMatchObject({ status: 'unknown', constraints: [], minimal: false });
});

test('solving under assumptions returns those in conflict, and leaves no trace', () => {
  const model = newModel();
  const [x, y, z] = model.ints(3, 0, 5);
  model.post(sum([x, y]).le(6), or(z.eq(0), z.eq(5)));
  const assume = [z.ge(1), x.ge(4), z.ne(3), y.gt(x)];
  const result = model.solve({ assume });
  expect(result.status).toBe('infeasible');
  expect(result.conflict).toEqual([assume[1], assume[3]]);
  expect(model.solve({ assume: [x.le(1), x.ge(2)] }).conflict).toHaveLength(2);
  expect(model.solve({ maximize: y }).objective).toBe(5);
  expect(model.solve({ minimize: y }).objective).toBe(0);
});

test('assumptions are blamed like posted constraints, and leave the model as it was', () => {
  const { model, start, room } = meeting();
  const assume = [start.ne(15).named('not at three'), room.ne(3).named('not upstairs')];
  const posted = ['afternoon only', 'room 2 is booked after noon'];
  expect(names(model.explain({ assume }))).toEqual([posted[0], 'room 1 is closed', posted[1], 'not upstairs']);
  expect(names(model.whyNot(start, 15, { assume: assume.slice(0, 1) }))).toEqual(['not at three']);
  expect(names(model.whyNot(room.eq(3), { assume: new Set([room.le(2).named('low')]) }))).toContain('low');
  expect(model.explain().status).toBe('feasible');
  expect(() => model.explain({ assume: [newModel().bool()] })).toThrow(/another model/);
  expect(() => model.explain({ assume: [true] })).toThrow(/Expected a constraint/);
});

test('an object that is asked about is written by its name', () => {
  const model = newModel();
  const parts = [{ name: 'steel' }, { grams: 900 }, { toString: () => 'alloy' }, Object.create(null)];
  const frame = model.oneOf(parts, 'frame');
  expect(parts.map((part) => String(model.whyNot(frame, part)))).toEqual(
    ['steel', '{…}', 'alloy', '{…}'].map((text) => `frame = ${text} is possible.`),
  );
});
