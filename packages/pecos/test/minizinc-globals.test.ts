import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';

const pecos = fileURLToPath(new URL('../minizinc/pecos.msc', import.meta.url));
const hasGecode = /gecode/i.test(spawnSync('minizinc', ['--solvers'], { encoding: 'utf8' }).stdout ?? '');

function minizinc(model, ...flags) {
  const run = spawnSync('minizinc', [...flags, '--input-from-stdin'], {
    input: model,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(run.status, run.stderr).toBe(0);
  return run.stdout;
}

const solutions = (model, ...flags) =>
  minizinc(model, '-a', ...flags)
    .split('----------\n')
    .slice(0, -1)
    .sort();

const DFA = '3, 2, [|1, 2|3, 0|1, 3|], 1, {1, 3}';
const X = 'array[2..5] of var -1..2: x;';
const NODES = 'array[-1..2] of var -2..2: x;';
const BITS = 'array[0..4] of var bool: x;';
const ITEMS = 'array[0..3] of var 1..4: x;';
const WEIGHTS = 'array1d(0..3, [3, 0, 2, 2])';

// Each case: the native predicate, the variables, and the call.
const cases = [
  ['all_different', X, 'all_different(x)'],
  ['all_different', X, 'all_different(x) :: domain'],
  ['all_different', X, 'all_different(x) :: bounds'],
  ['all_different_except', X, 'alldifferent_except_0(x)'],
  ['all_different_except', X, 'alldifferent_except(x, {-1, 2})'],
  ['table', X, 'table([x[2], x[3], x[2]], [|0, 1, 0|2, 2, 1|-1, 2, -1|7, 0, 7|])'],
  ['table', BITS, 'table([x[0], x[1]], [|true, false|false, false|])'],
  ['regular', 'array[2..5] of var 0..3: x;', `regular(x, ${DFA})`],
  ['regular', X, 'regular(x, 2, 0..1, array2d(1..2, 0..1, [1, 2, 1, 0]), 1, {2})'],
  ['regular', 'array[2..5] of var 0..3: x;', 'regular_nfa(x, 2, 2, [|{1}, {1, 2}|{2}, {}|], 1, {2})'],
  ['circuit', NODES, 'circuit(x)'],
  ['subcircuit', NODES, 'subcircuit(x)'],
  ['inverse', 'array[0..2] of var 3..6: x; array[4..6] of var 0..2: y;', 'inverse(x, y)'],
  ['lex_less_int', X, 'lex_less([x[2], x[3]], [x[4], x[5], x[2]])'],
  ['lex_lesseq_int', X, 'lex_lesseq([x[2], x[3], x[5]], [x[4], x[5]])'],
  ['lex_less_bool', BITS, 'lex_less([x[0], x[1], x[2]], [x[3], x[4], x[0]])'],
  ['lex_lesseq_bool', BITS, 'lex_lesseq([x[0], x[1], x[2]], [x[3], x[4], x[0]])'],
  ['value_precede_chain', X, 'value_precede(2, -1, x)'],
  ['value_precede_chain', X, 'value_precede(1, 1, x)'],
  ['value_precede_chain', X, 'value_precede_chain([2, -1, 0], x)'],
  ['value_precede_chain', 'array[2..4] of var -1..5: x;', 'seq_precede_chain(x)'],
  ['nvalue', X, 'nvalue(x[2], x)'],
  ['bin_packing_capa', ITEMS, `bin_packing(4, x, ${WEIGHTS})`],
  ['bin_packing_capa', ITEMS, `bin_packing_capa(array1d(2..4, [2, 5, 3]), x, ${WEIGHTS})`],
  ['bin_packing_load', `${ITEMS} array[2..3] of var 2..5: y;`, `bin_packing_load(y, x, ${WEIGHTS})`],
  ['arg_max', `${X} var 1..4: y;`, 'y = arg_max(x)'],
  ['arg_min', `${X} var 3..6: y;`, 'y = arg_min(x)'],
  ['arg_max', `${BITS} var 0..3: y;`, 'y = arg_max(x)'],
  ['arg_min', `${BITS} var 1..5: y;`, 'y = arg_min(x)'],
  ['sliding_sum', X, 'sliding_sum(0, 2, 2, x)'],
];

const modelOf = (variables, constraint) =>
  `include "globals.mzn"; ${variables} constraint ${constraint}; solve satisfy;`;

describe.skipIf(!hasGecode && !process.env.CI)('through minizinc, which must be installed with Gecode', () => {
  test.each(cases)('%s has the solutions of the standard decomposition: %s %s', (native, variables, call) => {
    const model = modelOf(variables, call);
    expect(minizinc(model, '--solver', pecos, '-c', '--output-fzn-to-stdout', '--no-output-ozn')).toContain(
      `constraint pecos_${native}(`,
    );
    const expected = [...new Set(solutions(model, '--solver', 'gecode', '-G', 'std'))];
    expect(expected.length).toBeGreaterThan(0);

    // The standard library cannot reify them all, so the true half of a reified call is compared with the plain one.
    expect(solutions(model, '--solver', pecos)).toEqual(expected);
    if (call.includes('::')) return;
    const reified = solutions(modelOf(`${variables} var bool: z;`, `z <-> ${call}`), '--solver', pecos);
    const without = (text) => text.replace(/z = \w+;\n/, '');
    expect(reified.filter((text) => text.includes('z = true')).map(without)).toEqual(expected);
    expect(reified.map(without).sort()).toEqual(
      solutions(modelOf(variables, 'true'), '--solver', 'gecode', '-G', 'std'),
    );
  });

  test.each([
    ['array[3..3] of var 3..4: x;', 'circuit(x)', 0],
    ['array[3..3] of var 3..4: x;', 'subcircuit(x)', 1],
    ['array[1..2] of var 1..3: x; array[1..3] of var 1..2: y;', 'inverse(x, y)', 0],
    ['array[1..0] of var 1..3: x; var 0..1: n;', 'circuit(x) /\\ nvalue(n, x) /\\ seq_precede_chain(x)', 1],
    [X, 'sliding_sum(9, 9, 5, x)', 256],
  ])('the edge case %s %s has %i solutions', (variables, call, count) => {
    expect(solutions(modelOf(variables, call), '--solver', pecos)).toHaveLength(count);
  });
});

test.skipIf(!hasGecode).each(['min', 'max'])('the predicate %simum may be reified', (name) => {
  const model = (call) => `include "${name}imum.mzn"; ${X} var bool: b; constraint b <-> ${call};`;
  const found = solutions(model(`${name}imum(x[2], [x[3], x[4], x[5]])`), '--solver', pecos);
  expect(found).toHaveLength(256);
  expect(found).toEqual(solutions(model(`x[2] = ${name}([x[3], x[4], x[5]])`), '--solver', 'gecode'));
});
