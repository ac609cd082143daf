// Machines, resources and rectangles. An empty array of presences means that everything is present.
import { and, type Constraint, or, PecosError } from '@pecos/core';
import { type IntExpr, max } from '@pecos/intervals';
import { cumulative, disjointRectangles, noOverlap, type Task, task } from '@pecos/scheduling';
import type { Arguments, Builtins } from '../arguments.js';

function checkLengths(lists: readonly (readonly unknown[])[]): void {
  if (lists.every((list) => list.length === lists[0].length)) return;
  throw new PecosError('syntax', 'The arrays of this constraint must have the same length.');
}

const canBeNegative = (amount: IntExpr): boolean => amount.min < 0;

/** MiniZinc lets an amount have negative values, and makes the constraint false for them. */
function unsigned(amounts: readonly IntExpr[], rules: Constraint[]): IntExpr[] {
  return amounts.map((amount) => {
    if (!canBeNegative(amount)) return amount;
    rules.push(amount.ge(0));
    return max([amount, 0]);
  });
}

/** The tasks of the first two arguments. Unless `isStrict`, one that takes no time counts as absent. */
function tasksOf(args: Arguments, presences: readonly Constraint[], isStrict: boolean, rules: Constraint[]): Task[] {
  const starts = args.ints(0);
  const durations = unsigned(args.ints(1), rules);
  checkLengths(presences.length > 0 ? [starts, durations, presences] : [starts, durations]);
  return durations.map((duration, at) => {
    const present = isStrict || duration.min > 0 ? presences[at] : and(duration.gt(0), presences.slice(at, at + 1));
    return task({ start: starts[at], duration, present });
  });
}

function machine(args: Arguments, presences: readonly Constraint[], isStrict: boolean): Constraint {
  const rules: Constraint[] = [];
  return and(noOverlap(tasksOf(args, presences, isStrict, rules)), rules);
}

function resource(args: Arguments, presences: readonly Constraint[]): Constraint {
  const rules: Constraint[] = [];
  return and(cumulative(tasksOf(args, presences, true, rules), unsigned(args.ints(2), rules), args.int(3)), rules);
}

function rectangles(args: Arguments, isStrict: boolean): Constraint {
  const lists = [0, 1, 2, 3].map((at) => args.ints(at));
  checkLengths(lists);
  const [xs, ys, widths, heights] = lists;
  const boxes = xs.map((x, at) => {
    const box = { x, y: ys[at], width: widths[at], height: heights[at] };
    const sizes = isStrict ? [] : [box.width, box.height].filter((size) => size.min <= 0);
    return { ...box, present: and(sizes.map((size) => size.ne(0))) };
  });
  if (!widths.some(canBeNegative) && !heights.some(canBeNegative)) return disjointRectangles(boxes);
  // MiniZinc's definition gives negative sizes a meaning, which only its own pairs keep.
  type Box = (typeof boxes)[number];
  const clears = (a: Box, b: Box): Constraint[] => [
    a.present.not(),
    a.x.plus(a.width).le(b.x),
    a.y.plus(a.height).le(b.y),
  ];
  return and(boxes.flatMap((a, at) => boxes.slice(0, at).map((b) => or(clears(a, b), clears(b, a)))));
}

export const schedulingBuiltins: Builtins = {
  fzn_disjunctive: (args) => machine(args, [], false),
  fzn_disjunctive_strict: (args) => machine(args, [], true),
  pecos_disjunctive_opt: (args) => machine(args, args.bools(2), false),
  pecos_disjunctive_strict_opt: (args) => machine(args, args.bools(2), true),
  fzn_cumulative: (args) => resource(args, []),
  pecos_cumulative_opt: (args) => resource(args, args.bools(4)),
  fzn_diffn: (args) => rectangles(args, true),
  fzn_diffn_nonstrict: (args) => rectangles(args, false),
};
