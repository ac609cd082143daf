import { createModel } from '@pecos/core';
import { IntVar, intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { defineConstraint } from '@pecos/rules';
import { checkRules, traceRules } from '@pecos/rules/tools';
import { branch, search } from '@pecos/search';
import { checkConformance, checkDomain } from '@pecos/testing';
import { describe, expect, it } from 'vitest';
import {
  adjoins,
  allApart,
  apart,
  below,
  bungalow,
  floorPlan,
  geometry,
  inside,
  leftOf,
  minArea,
  RectVar,
  toSvg,
} from '../src/index.js';

const newModel = () => createModel().use(intervals).use(geometry).use(search).use(learning);
const box = (left, bottom, right, top) => ({ left, bottom, right, top });
const area = (r) => (r.right - r.left) * (r.top - r.bottom);
const overlap = (r, s) => [
  Math.min(r.right, s.right) - Math.max(r.left, s.left),
  Math.min(r.top, s.top) - Math.max(r.bottom, s.bottom),
];
const isInside = (r, s) => r.left >= s.left && r.bottom >= s.bottom && r.right <= s.right && r.top <= s.top;
const isApart = (r, s) => Math.min(...overlap(r, s)) <= 0;
const doesAdjoin = (r, s, length) => Math.min(...overlap(r, s)) === 0 && Math.max(...overlap(r, s)) >= length;

function randomBox(random) {
  const [left, bottom] = [random.int(-2, 0), random.int(-1, 0)];
  return box(left, bottom, left + random.int(1, 3), bottom + random.int(1, 3));
}

describe('a rectangle variable', () => {
  it('takes each box of its size once', () => {
    checkDomain({
      model: newModel,
      build(model, random) {
        const bounds = randomBox(random);
        const width = random.int(1, bounds.right - bounds.left);
        const values = [];
        for (let left = bounds.left; left + width <= bounds.right; left++) {
          for (let bottom = bounds.bottom; bottom < bounds.top; bottom++) {
            for (let top = bottom + 1; top <= Math.min(bounds.top, bottom + 2); top++)
              values.push(box(left, bottom, left + width, top));
          }
        }
        return { variable: model.rect(bounds, { width, height: [1, 2] }), values };
      },
    });
  });

  it('is placed lowest first, then leftmost', () => {
    const model = newModel();
    const rects = [0, 1, 2].map(() => model.rect(box(0, 0, 200, 200), { width: 100, height: [50, 80] }));
    model.post(allApart(rects));
    const { solution } = model.solve({ search: branch(rects), learning: false });
    expect(solution.value(rects)).toEqual([box(0, 0, 100, 50), box(100, 0, 200, 50), box(0, 50, 100, 100)]);
  });

  it('refuses impossible boxes and sizes', () => {
    const model = newModel();
    expect(() => model.rect(box(0, 0, 0, 1))).toThrow(/empty/);
    expect(() => model.rect(box(0, 0, 1.5, 1))).toThrow(/right of a box/);
    expect(() => model.rect(box(0, 0, 2 ** 40, 1))).toThrow(/larger unit/);
    expect(() => model.rect(box(0, 0, 2, 2), { width: 3 })).toThrow(/No width/);
    expect(() => leftOf(model.int(0, 1), box(0, 0, 1, 1))).toThrow(/Wrong argument for r/);
    expect(model.variables).toHaveLength(1);
  });
});

describe.each([
  ['inside', inside, isInside],
  ['leftOf', leftOf, (r, s) => r.right <= s.left],
  ['below', below, (r, s) => r.top <= s.bottom],
  ['apart', apart, isApart],
  ['adjoins', (r, s, k) => adjoins(r, s, k), doesAdjoin],
  ['minArea', (r, _, k) => minArea(r, 3 * k - 2), (r, _, k) => area(r) >= 3 * k - 2],
])('%s', (_, constraint, holds) => {
  it('conforms', () => {
    const { solutions, violations } = checkConformance({
      model: newModel,
      rounds: 15,
      build(model, random) {
        const [r, s] = [0, 1].map(() => random.operand(() => model.rect(randomBox(random))));
        const k = random.int(1, 2);
        const extra = constraint.length === 3 ? [k] : [];
        return { constraint: constraint(r, s, ...extra), holds: (value) => holds(value(r), value(s), k) };
      },
    });
    expect(Math.min(solutions, violations)).toBeGreaterThan(0);
  });
});

describe('rules over rectangles', () => {
  it('pass the checker', () => {
    expect(checkRules(inside, isInside)).toBeUndefined();
    expect(checkRules(minArea, (r, least) => area(r) >= least)).toBeUndefined();
    expect(checkRules(leftOf, (r, s) => r.right < s.left).message).toContain(
      'r = { left: 0, bottom: 0, right: 1, top: 1 }',
    );
  });

  it('mix with integers, and take arrays and written records', () => {
    const framed = defineConstraint(
      'framed(r, gap)',
      [[RectVar], IntVar],
      'gap >= g -> r[i] inside [g, g, 9 - g, 9 - g]',
    );
    const model = newModel();
    const rects = [3, 2].map((side) => model.rect(box(0, 0, 9, 9), { width: side, height: side }));
    const gap = model.int(0, 9);
    model.post(framed(rects, gap), allApart(rects));
    expect(model.solve({ maximize: gap })).toMatchObject({ status: 'optimal', objective: 2 });
  });

  it('are told which relations and fields exist', () => {
    const define = (rules) => () => defineConstraint('c(r)', [RectVar], rules);
    expect(define('r >= a -> fail')).toThrow(/no relation ">=". Use one of: inside, covers/);
    expect(define('r inside B -> r above B.low')).toThrow(/Use one of: left, bottom, right, top/);
    expect(define('r inside [1, 2]')).toThrow(/Write \[left, bottom, right, top\]/);
  });

  it('can be traced', () => {
    const model = newModel();
    model.post(leftOf(model.rect(box(0, 0, 5, 1), { width: 2 }, 'r'), box(4, 0, 9, 9)));
    expect([...traceRules(model)][0]).toMatchObject({
      rule: { line: 2 },
      before: '[0..3; 0; 2..5; 1]',
      after: '[0..3; 0; 2..4; 1]',
    });
  });
});

describe('the floor plan', () => {
  it('meets its brief with the shortest possible wall', () => {
    const { model, perimeter, read } = floorPlan();
    const { status, objective, solution, stats } = model.solve({ minimize: perimeter });
    // 78 m² cannot be enclosed by 34 m, since 8 × 9 is 72.
    expect([status, objective]).toEqual(['optimal', 36]);
    expect(stats.nogoods).toBeGreaterThan(0);
    const { house, rooms, doors } = read(solution);
    for (const [at, { box: room }] of rooms.entries()) {
      expect(isInside(room, house) && rooms.slice(0, at).every((other) => isApart(room, other.box))).toBe(true);
      expect(area(room)).toBeGreaterThanOrEqual(bungalow.rooms[at].area);
    }
    expect(doors.map(([a, b]) => doesAdjoin(a, b, 1))).toEqual(bungalow.doors.map(() => true));
  });

  const cabin = (width, names = ['A', 'B']) => ({
    plot: { width, height: 5 },
    rooms: names.map((name) => ({ name, area: 9, side: 3 })),
    doors: [names],
  });

  it('has the same optimum without learning', () => {
    const { model, perimeter } = floorPlan(cabin(8));
    for (const learns of [true, false])
      expect(model.solve({ minimize: perimeter, learning: learns }).objective).toBe(18);
  });

  it('says why a plot is too small', () => {
    const { model } = floorPlan({ ...cabin(5), doors: [] });
    expect(model.explain().constraints.map(({ name }) => name)).toEqual(['A and B do not overlap']);
  });

  it('shows names as text', () => {
    const { model, read } = floorPlan(cabin(8, ['<script>alert(1)</script>', 'B & "B"']));
    const svg = toSvg(read(model.solve().solution));
    expect(svg).not.toContain('<script');
    expect(svg).toContain('B &#38; &#34;B&#34;');
  });
});
