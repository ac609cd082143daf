import { Constraint, createModel, Term } from '@pecos/core';
import { intervals } from '@pecos/intervals';
import { checkConformance, checkDomain } from '@pecos/testing';
import { expect, it } from 'vitest';

/** A domain that the kit has never heard of: a square of a board, as two views. */
class Square extends Term {
  kind = 'square';

  constructor(size) {
    super();
    this.size = size;
  }

  compile(space) {
    return [space.newView(0, this.size - 1), space.newView(0, this.size - 1)];
  }

  decode([row, column]) {
    return { row, column };
  }

  encode({ row, column }) {
    return [row, column];
  }

  decide(views) {
    const view = views.findLast((each) => !each.isFixed());
    return view.atLeast(view.max());
  }
}

function run(overrides = {}) {
  checkDomain({
    model: createModel,
    build(model, random) {
      const size = random.int(1, 3);
      const values = Array.from({ length: size * size }, (_, at) => ({
        column: at % size,
        row: Math.floor(at / size),
      }));
      return { variable: model.declare(Object.assign(new Square(size), overrides)), values };
    },
    rounds: 12,
  });
}

it('passes a third-party domain, and a constraint on it', () => {
  run();
  class SameRow extends Constraint {
    kind = 'sameRow';
    evaluate([a, b]) {
      return a.row === b.row;
    }
  }
  const coverage = checkConformance({
    model: createModel,
    build(model, random) {
      const [a, b] = random.list(2, 2, () => random.operand(() => model.declare(new Square(random.int(1, 3)))));
      return { constraint: new SameRow([a, b]), holds: (value) => value({ a }).a.row === value([b])[0].row };
    },
  });
  expect(coverage.violations).toBeGreaterThan(0);
});

it('passes integers with holes', () => {
  const build = (model, random) => {
    const values = random.values(-4, 4);
    return { variable: model.int(values), values };
  };
  expect(() => checkDomain({ model: () => createModel().use(intervals), build })).not.toThrow();
});

it.each([
  ['a missing value', { compile: (space) => [space.constant(0), space.constant(0)] }, /is lost/],
  ['an extra value', { compile: (space) => [space.newView(0, 3), space.constant(0)] }, /wrong solution/],
  ['two forms of one value', { decode: ([row]) => ({ row, column: 0 }) }, /found twice/],
  ['a wrong encoding', { encode: ({ row, column }) => [column, row] }, /encodes to/],
  ['a decision that holds already', { decide: ([row]) => row.atLeast(row.min()) }, /not open/],
  ['a decision that cannot hold', { decide: ([row]) => row.atLeast(row.max() + 1) }, /not open/],
])('catches %s', (_, overrides, message) => {
  expect(() => run(overrides)).toThrow(message);
});
