import { type Cell, FALSE, Fact, type Space, TRUE, View } from '@pecos/core';
import { postDifference } from './differences.js';
import { postDisequality } from './disequalities.js';
import { copyOf, postEqual } from './equal.js';
import type { Sum } from './int-expr.js';
import { asDifference, type LinearForm, negatedForm, sumForm } from './linear-form.js';
import { Length, newLinearLe, ShortLinearEq } from './linear-le.js';
import { LinearNe } from './linear-ne.js';

/** Demons add up the offsets of a few views, which must stay exact however small the values are. */
const LARGEST_OFFSET = 2 ** 48;

/** How a linear form compares with zero. */
export type Relation = '≤' | '=' | '≠';

/** The fact that is equivalent to a comparison of a form with at most one cell. */
export function linearFact(space: Space, form: LinearForm, relation: Relation): Fact | undefined {
  const { cells, weights, constant } = form;
  if (cells.length > 1) return undefined;
  if (relation === '≠') return linearFact(space, form, '=')?.not();
  if (cells.length === 0) return (relation === '=' ? constant === 0 : constant <= 0) ? TRUE : FALSE;
  if (relation === '≤') return new Fact(cells[0] ^ 1, Math.ceil(constant / weights[0]) + 0);
  return constant % weights[0] === 0 ? new View(space.engine, cells[0]).equals(0 - constant / weights[0]) : FALSE;
}

/** Posts a comparison of a form with zero under the present guard, in the cheapest way that fits it. */
export function postLinear(space: Space, given: LinearForm, relation: Relation): void {
  const form = reduce(given, relation);
  const fact = linearFact(space, form, relation);
  const difference = asDifference(space, form);
  if (fact) {
    space.require(fact);
  } else if (relation === '≤') {
    postAtMostZero(space, form);
  } else if (relation === '≠') {
    if (difference) postDisequality(space, difference[0], difference[1], space.guard);
    else space.add(new LinearNe(space.engine, form, space.guard), TRUE);
  } else if (difference) {
    postEqual(space, difference[0], difference[1], space.guard);
  } else if (
    space.guard === TRUE &&
    form.cells.length <= Length.Short &&
    form.cells.some((cell) => isWide(space, cell))
  ) {
    space.add(new ShortLinearEq(space.engine, form));
  } else {
    postAtMostZero(space, form);
    postAtMostZero(space, negatedForm(form));
  }
}

/** The view of a sum: that of its only term if it can be, else a new variable. */
export function compileSum(space: Space, sum: Sum): View {
  const form = sumForm(space, sum);
  const { cells, weights, constant } = form;
  if (cells.length === 0) return space.constant(constant);
  if (cells.length === 1 && weights[0] === 1) {
    const view = new View(space.engine, cells[0], constant);
    return Math.abs(constant) <= LARGEST_OFFSET ? view : copyOf(space, view);
  }
  const result = space.newView(leastOf(space, form), 0 - leastOf(space, negatedForm(form)));
  postLinear(space, { cells: [...cells, result.cell ^ 1], weights: [...weights, 1], constant }, '=');
  return result;
}

/** Whether an open cell has more than two values. */
function isWide({ engine: { values } }: Space, cell: Cell): boolean {
  return values[cell] + values[cell ^ 1] < -1;
}

function leastOf(space: Space, { cells, weights, constant }: LinearForm): number {
  const { values } = space.engine;
  return cells.reduce((total, cell, at) => total + weights[at] * values[cell], constant);
}

/** Divides by the common factor of the weights, without which `2x = 2y + 1` would creep through its domains. */
function reduce(form: LinearForm, relation: Relation): LinearForm {
  let factor = 0;
  for (let at = 0; at < form.weights.length && factor !== 1; at++) {
    for (let rest = form.weights[at]; rest !== 0; ) [factor, rest] = [rest, factor % rest];
  }
  if (factor <= 1) return form;
  if (relation !== '≤' && form.constant % factor !== 0) return { cells: [], weights: [], constant: 1 };
  const weights = form.weights.map((weight) => weight / factor);
  return { cells: form.cells, weights, constant: Math.ceil(form.constant / factor) + 0 };
}

function postAtMostZero(space: Space, form: LinearForm): void {
  const { cells, weights } = form;
  const { values } = space.engine;
  let most = form.constant;
  for (let at = 0; at < cells.length; at++) most -= weights[at] * values[cells[at] ^ 1];
  const difference = asDifference(space, form);
  // Only a difference may be too large for `most` to be exact.
  if (difference ? difference[0].max() <= difference[1].min() : most <= 0) return;
  if (cells.every((cell, at) => !isWide(space, cell) && weights[at] >= most) && most > 0) {
    space.clause(cells.map((cell) => new Fact(cell ^ 1, 0 - values[cell])));
  } else if (difference) {
    postDifference(space, difference[0], difference[1], space.guard);
  } else {
    space.add(newLinearLe(space.engine, form, space.guard), TRUE);
  }
}
