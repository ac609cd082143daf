import { describe, expect, it } from 'vitest';
import { CONFIG, execute, lacks, scratch } from './programs.js';

const { write } = scratch();
const minizinc = (model, flags) => execute('minizinc', ['--solver', CONFIG, ...flags, write('model.mzn', model)]);
const flatten = (model, flags) => minizinc(model, ['-c', '--output-fzn-to-stdout', '--no-output-ozn', ...flags]).stdout;

function solutionsOf(model, flags) {
  const { stdout, stderr, status } = minizinc(model, ['-a', '--non-unique', ...flags]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/==========\n$/);
  return stdout.split('----------\n').slice(0, -1).sort();
}

const STARTS = 'array[2..4] of var {-1,0,2}: s; var -1..2: d; var 0..2: e;';
const OPTIONAL = 'array[1..3] of var opt 0..2: s; var -1..2: d; var 0..2: e;';
const CORNERS = 'array[1..3] of var 0..1: x; array[1..3] of var 0..1: y; var 0..2: e;';

/** Variables, a constraint, and the builtin that it must reach. Durations and sizes can be zero, and some negative. */
const NATIVE = [
  [STARTS, 'disjunctive(s, array1d(2..4, [d, e, 2]))', 'fzn_disjunctive'],
  [STARTS, 'disjunctive_strict(s, array1d(2..4, [d, 0, 2]))', 'fzn_disjunctive_strict'],
  [STARTS, 'cumulative(s, array1d(2..4, [e, 2, 3]), array1d(2..4, [3, e, 1]), d + 1)', 'fzn_cumulative'],
  [OPTIONAL, 'disjunctive(s, [d, e, 2])', 'pecos_disjunctive_opt'],
  [OPTIONAL, 'disjunctive_strict(s, [d, 0, 2])', 'pecos_disjunctive_strict_opt'],
  [OPTIONAL, 'cumulative(s, [e, 2, 1], [3, e, 1], d)', 'pecos_cumulative_opt'],
  [CORNERS, 'diffn(x, y, [2, e, 1], [2, 0, e])', 'fzn_diffn'],
  [CORNERS, 'diffn(x, y, [2, e - 1, 1], [1, 1, e])', 'fzn_diffn'],
  [CORNERS, 'diffn_nonstrict(x, y, [2, e, 1], [1, 1, e])', 'fzn_diffn_nonstrict'],
  [CORNERS, 'diffn_nonstrict(x, y, [2, e - 1, 1], [2, 1, e])', 'fzn_diffn_nonstrict'],
];

describe.skipIf(lacks('minizinc'))('scheduling through MiniZinc', () => {
  it.each(NATIVE)('gives %s %s the solutions of the standard decomposition', (variables, constraint, builtin) => {
    const model = `include "globals.mzn"; ${variables} constraint ${constraint};`;
    const standard = ['-G', 'std'];
    expect(flatten(model, [])).toContain(`constraint ${builtin}(`);
    expect(flatten(model, standard)).not.toContain(`constraint ${builtin}(`);
    expect(solutionsOf(model, [])).toEqual(solutionsOf(model, standard));
  });
});
