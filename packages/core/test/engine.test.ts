import { createModel, Random, Space, TRUE } from '@pecos/core';
import { expect, it } from 'vitest';

const range = (min, max) => Array.from({ length: max - min + 1 }, (_, at) => min + at);
const MAX = Number.MAX_SAFE_INTEGER;

function valuesOf(view) {
  const values = [];
  for (let value = view.min(); value <= view.max(); value = view.next(value)) values.push(value);
  return values;
}

it.each([
  ['narrow', range(-6, 6)],
  ['wide enough to get its table late', range(-150, 150)],
  ['sparse', [-1000, -999, -5, 0, 1, 2, 3, 700, 701, 9000]],
  ['past 32 bits', range(2 ** 40 - 6, 2 ** 40 + 6)],
  ['as wide as the safe range', [-MAX, 1 - MAX, -2, 0, 1, 2, 2 ** 52, MAX - 2, MAX]],
])('keeps a domain that is %s exact through narrowing and backtracking', (_, all) => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const space = new Space(createModel(), { explaining: seed % 2 === 0 });
    const { engine } = space;
    const initial = all.filter((value, at) => at === 0 || value === all.at(-1) || random.next() < 0.95);
    const runs = initial.flatMap((value) => [
      ...(initial.includes(value - 1) ? [] : [value]),
      ...(initial.includes(value + 1) ? [] : [value]),
    ]);
    const own = space.newView(runs[0], runs.at(-1), runs);
    const view = seed % 3 === 0 ? own.negated() : own;
    const levels = [seed % 3 === 0 ? initial.map((value) => 0 - value).reverse() : initial];
    space.propagate();
    for (let step = 0; step < 60; step++) {
      let left = levels.at(-1);
      const facts = range(1, random.int(1, 3)).map(() => {
        const value = random.pick(levels.at(-1));
        const [fact, keeps] =
          random.next() < 0.7
            ? [view.equals(value).not(), (each) => each !== value]
            : random.pick([
                [view.atLeast(value), (each) => each >= value],
                [view.atMost(value), (each) => each <= value],
                [view.equals(value), (each) => each === value],
              ]);
        left = left.filter(keeps);
        return fact;
      });
      engine.decide(TRUE.cell, TRUE.value);
      for (const { cell, value } of facts) engine.impose(cell, value);
      levels.push(left);
      expect(space.propagate()).toBe(left.length > 0 ? 'fixpoint' : 'failed');
      if (left.length === 0 || random.next() < 0.2) {
        levels.length = random.int(1, levels.length - 1);
        engine.backtrack(levels.length - 1);
      }
      expect([view.size(), valuesOf(view).join()]).toEqual([levels.at(-1).length, levels.at(-1).join()]);
    }
  }
});

it('restores slots on backtracking, but not at the root', () => {
  const { engine } = new Space(createModel());
  const slot = engine.state.allocate(1);
  engine.state.set(slot, 2);
  for (const value of [3, 4, 5]) {
    engine.decide(TRUE.cell, TRUE.value);
    engine.state.set(slot, value);
  }
  engine.backtrack(2);
  expect(engine.state.get(slot)).toBe(4);
  engine.state.set(slot, 9);
  engine.backtrack(1);
  expect(engine.state.get(slot)).toBe(3);
  engine.backtrack(0);
  expect(engine.state.get(slot)).toBe(2);
});

it('propagates clauses over bounds to their fixpoint, across sweeps at any level', () => {
  let dropped = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const space = new Space(createModel(), { explaining: true });
    const { engine } = space;
    const views = range(1, 10).map(() => space.newView(0, 40));
    const randomFact = (view) =>
      random.next() < 0.5 ? view.atLeast(random.int(1, 24)) : view.atMost(random.int(16, 39));
    const clauses = new Map();
    const add = (rank) => {
      const facts = random.shuffled(views).slice(0, random.int(2, 5)).map(randomFact);
      const cells = facts.map(({ cell }) => cell);
      const bounds = facts.map(({ value }) => value);
      engine.clauses.add(cells, bounds, facts.length, rank);
      clauses.set(rank || -clauses.size, facts);
    };
    for (let rank = 1; rank <= 120; rank++) add(rank % 2 ? rank : 0);
    const [root] = views;
    engine.impose(root.cell, 6);
    if (space.propagate() === 'failed') continue;
    for (let step = 0; step < 80; step++) {
      const fact = randomFact(random.pick(views));
      if (engine.holds(fact) || engine.excludes(fact)) continue;
      engine.decide(fact.cell, fact.value);
      if (space.propagate() === 'failed' || random.next() < 0.15) engine.backtrack(random.int(0, engine.level - 1));
      if (random.next() < 0.2) {
        const before = engine.clauses.learned().length;
        engine.clauses.sweep(engine.clauses.learned().filter(() => random.next() < 0.1));
        dropped += before - engine.clauses.learned().length;
      }
      const kept = new Set(engine.clauses.learned().map((clause) => engine.clauses.rankOf(clause)));
      const inForce = [...clauses].filter(([rank]) => rank <= 0 || kept.has(rank)).map(([, facts]) => facts);
      const isSettled = (facts) =>
        facts.some((each) => engine.holds(each)) || facts.filter((each) => !engine.excludes(each)).length > 1;
      expect(inForce.every(isSettled)).toBe(true);
      for (let entry = 0; entry < engine.entryCount; entry++) {
        if (engine.isDecision(entry)) continue;
        const [cell, value] = [engine.cellOf(entry), engine.valueAfter(entry)];
        const why = engine.explain(entry, value);
        const reason = Array.from(why.cells.subarray(0, why.length));
        const isBehind = (each) =>
          each.cell === cell
            ? each.value === value
            : why.held(each.not()) && (reason.includes(each.cell ^ 1) || engine.roots[each.cell ^ 1] + each.value > 0);
        expect(inForce.some((facts) => facts.every(isBehind))).toBe(true);
      }
    }
  }
  expect(dropped).toBeGreaterThan(100);
});

it('reads the past of a cell that has risen thousands of times, also after backtracking', () => {
  const random = new Random(0);
  const space = new Space(createModel(), { explaining: true });
  const { engine } = space;
  const cells = range(0, 1).map(() => space.newView(0, MAX).cell);
  space.propagate();
  for (let round = 0; round < 20; round++) {
    if (random.next() < 0.5) engine.backtrack(random.int(0, engine.level));
    engine.decide(TRUE.cell, TRUE.value);
    for (let left = 2000; left > 0; left--) {
      const cell = random.pick(cells);
      engine.impose(cell, engine.values[cell] + random.int(1, 3));
    }
    const rises = range(0, engine.entryCount - 1).filter((entry) => engine.cellOf(entry) === cells[0]);
    for (let left = 50; left > 0; left--) {
      const at = random.next() < 0.1 ? 0 : random.int(0, rises.length - 1);
      const before = at > 0 ? engine.valueAfter(rises[at - 1]) : 0;
      expect(engine.valueAt(cells[0], rises[at])).toBe(before);
      expect(engine.entryOf(cells[0], before + 1)).toBe(rises[at]);
      expect(engine.entryOf(cells[0], before)).toBe(rises[at - 1] ?? -1);
    }
  }
});

it('tells apart the holes of wide domains whose values agree in their low bits', () => {
  const space = new Space(createModel());
  const views = range(0, 40).map(() => space.newView(0 - 2 ** 40, 2 ** 40));
  const values = range(-3, 3).flatMap((step) => [step * 2 ** 32 + 1, step * 2 ** 16]);
  const isHole = (view, value) => (view + value) % 3 === 0;
  for (const [at, view] of views.entries()) {
    for (const [position, value] of values.entries()) {
      if (isHole(at, position)) view.remove(value);
      else view.equals(value);
    }
  }
  expect(space.propagate()).toBe('fixpoint');
  // The second look finds what the first has left behind.
  for (const [at, view] of [...views.entries(), ...views.entries()]) {
    expect(values.map((value) => view.has(value))).toEqual(values.map((_, position) => !isHole(at, position)));
  }
});
