import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND, CONFIG, execute, lacks, PACKAGE, scratch } from './programs.js';

const { folder, write } = scratch();
const minizinc = (model, flags = []) => execute('minizinc', ['--solver', CONFIG, ...flags, write('model.mzn', model)]);
const flatten = (model) => minizinc(model, ['-c', '--output-fzn-to-stdout', '--no-output-ozn']).stdout;

function solutionsOf(model, flags = []) {
  const { stdout, stderr, status } = minizinc(model, ['-a', '--non-unique', ...flags]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/==========\n$/);
  return stdout.split('----------\n').slice(0, -1).sort();
}

const INTS = 'array[2..4] of var {-1,0,2}: x; var -1..2: y;';
const SETS = 'array[0..1] of var set of {-1,2,3}: s;';

/** A constraint, the builtin that it must reach, and its meaning written without it. */
const NATIVE = [
  [INTS, 'count_eq(x, y, y)', 'fzn_count_eq', 'y = sum(v in x)(1 - (v != y))'],
  [INTS, 'count_neq(x, 0, y)', 'fzn_count_neq', 'y != 3 - sum(v in x)(min(1, abs(v)))'],
  [INTS, 'count_leq(x, 0, y)', 'fzn_count_leq', 'y <= 3 - sum(v in x)(min(1, abs(v)))'],
  [INTS, 'count_lt(x, 0, y)', 'fzn_count_lt', 'y < 3 - sum(v in x)(min(1, abs(v)))'],
  [INTS, 'count_geq(x, 0, y)', 'fzn_count_geq', 'y >= 3 - sum(v in x)(min(1, abs(v)))'],
  [INTS, 'count_gt(x, 0, y)', 'fzn_count_gt', 'y > 3 - sum(v in x)(min(1, abs(v)))'],
  [INTS, 'among(y, x, {-1, 2})', 'fzn_among', 'y = sum(v in x)(min(1, abs(v)))'],
  [
    INTS,
    'global_cardinality(x, [2, -1], [y, 1])',
    'fzn_global_cardinality',
    'y = sum(v in x)(v > 1) /\\ 1 = sum(v in x)(v < 0)',
  ],
  [INTS, 'global_cardinality(x, [2], [1], [2])', 'fzn_global_cardinality_low_up', 'sum(v in x)(v > 1) in 1..2'],
  [INTS, 'y = max(x)', 'array_int_maximum', 'forall(v in x)(v <= y) /\\ exists(v in x)(v = y)'],
  [INTS, 'array2d(0..1, 0..1, x ++ [1])[x[2], y] = 0', 'int_element', 'x[2] = 0 /\\ (y = 0 \\/ (y = 1 /\\ x[3] = 0))'],
  [SETS, 'all_disjoint(s)', 'fzn_all_disjoint', 'forall(e in -1..3)(not (e in s[0] /\\ e in s[1]))'],
  [
    SETS,
    'partition_set(s, {-1, 3})',
    'fzn_partition_set',
    'forall(e in -1..3)((e in s[0]) + (e in s[1]) = (e in {-1, 3}))',
  ],
  [
    `${SETS} var 0..3: y;`,
    'sum_set([2, 3, 2], [1, -2, 2], s[0], y)',
    'fzn_sum_set',
    'y = 3 * (2 in s[0]) - 2 * (3 in s[0])',
  ],
  [
    `${SETS} var 0..3: y;`,
    'card(array_union(s)) = y',
    'fzn_array_set_union',
    'y = sum(e in -1..3)(e in s[0] \\/ e in s[1])',
  ],
  [
    `${SETS} array[2..3] of var 0..2: z;`,
    'int_set_channel(z, s)',
    'pecos_int_set_channel',
    'forall(i in 2..3)(z[i] < 2) /\\ forall(j in 0..1)(not (-1 in s[j]) /\\ forall(i in 2..3)(z[i] = j <-> i in s[j]))',
  ],
];

it('has the version of the package in its solver configuration', () => {
  const versionOf = (file) => JSON.parse(readFileSync(file, 'utf8')).version;
  expect(versionOf(CONFIG)).toBe(versionOf(join(PACKAGE, 'package.json')));
});

describe.skipIf(lacks('minizinc'))('through MiniZinc', () => {
  it.each(NATIVE)('keeps %s %s native, with its meaning', (variables, constraint, builtin, meaning) => {
    const reified = (text) => `include "globals.mzn"; ${variables} var bool: b; constraint b <-> (${text});`;
    const posted = `include "globals.mzn"; ${variables} constraint ${constraint};`;
    expect(flatten(posted)).toMatch(new RegExp(`constraint \\w*${builtin}\\(`));
    const expected = solutionsOf(reified(meaning));
    expect(solutionsOf(reified(constraint))).toEqual(expected);
    const holding = expected.filter((text) => text.includes('b = true')).map((text) => text.replace('b = true;\n', ''));
    expect(solutionsOf(posted, ['--no-learning'])).toEqual(holding);
  });

  it('emits half-reified constraints, and counts each solution once', () => {
    const model = 'var 1..4: x; var 1..4: y; constraint x + 1 < y \\/ x = 1 \\/ (y < x /\\ y != 2);';
    expect(flatten(model)).toContain('_imp(');
    expect(solutionsOf(model)).toHaveLength(9);
  });

  it('optimises, and passes statistics on', () => {
    const model = 'var 0..9: x; var 0..9: y; constraint 3 * x + 5 * y <= 19; solve maximize 4 * x + 7 * y;';
    const { stdout } = minizinc(model, ['-s', '-f', '-r', '3', '--time-limit', '50000', '--output-objective']);
    expect(stdout).toMatch(/x = 3;\ny = 2;\n_objective = 26;\n-{10}\n={10}\n/);
    expect(stdout).toMatch(/%%%mzn-stat: failures=\d+/);
  });

  it('refuses floats', () => {
    const { status, stderr } = minizinc('var 0.0..1.0: f; solve maximize f;');
    expect(status).not.toBe(0);
    expect(stderr).toContain('Pecos has no float variables');
  });

  it('is found by name after "pecos register"', () => {
    const env = { ...process.env, HOME: folder, APPDATA: folder };
    expect(execute(process.execPath, [COMMAND, 'register'], { env }).stdout).toContain(folder);
    const model = write('named.mzn', 'var 1..9: x; constraint x * x = 49;');
    expect(execute('minizinc', ['--solver', 'pecos', model], { env }).stdout).toBe('x = 7;\n----------\n');
  });
});
