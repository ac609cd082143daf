import { describe, expect, it } from 'vitest';
import { allSolutions, run } from './helpers.js';

const X = 'var 1..3: x :: output_var;';
const ascending = ':: int_search([x], input_order, indomain_min, complete)';
const shown = (...values) => values.map((value) => `x = ${value};\n----------\n`).join('');
const DONE = '==========\n';

describe.each([true, false])('with learning %s', (learning) => {
  const outputOf = async (text, options = {}) => (await run(text, { ...options, learning })).output;

  it.each([
    ['satisfy', {}, shown(1)],
    ['satisfy', { all: true }, shown(1, 2, 3) + DONE],
    ['satisfy', { count: 2 }, shown(1, 2)],
    ['satisfy', { count: 4 }, shown(1, 2, 3) + DONE],
    ['satisfy', { timeLimit: 0 }, '=====UNKNOWN=====\n'],
    ['maximize x', {}, shown(3) + DONE],
    ['maximize x', { all: true }, shown(1, 2, 3) + DONE],
    ['maximize x', { intermediate: true }, shown(1, 2, 3) + DONE],
    ['maximize x', { count: 1 }, shown(1)],
    ['minimize 5', {}, shown(1) + DONE],
  ])('prints the standard output for "%s" with %j', async (goal, options, expected) => {
    expect(await outputOf(`${X} var 1..2: hidden; solve ${ascending} ${goal};`, options)).toBe(expected);
  });

  it('says that a problem is unsatisfiable', async () => {
    expect(await outputOf(`${X} constraint int_lt(x, 1); solve satisfy;`)).toBe('=====UNSATISFIABLE=====\n');
  });

  it('finds one solution if nothing is output', async () => {
    expect(await outputOf('var 1..3: x; solve satisfy;', { all: true })).toBe(`----------\n${DONE}`);
  });

  it('prints the best solution so far when it is stopped, with no claim that it is optimal', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onSolution: (_, { objective }) => objective === 2 && stop.abort() };
    expect(await outputOf(`${X} solve ${ascending} maximize x;`, options)).toBe(shown(2));
  });

  it.each([
    ['indomain_min', 1],
    ['indomain_max', 9],
    ['indomain_median', 3],
    ['indomain_middle', 4],
    ['indomain_split', 1],
    ['indomain_reverse_split', 9],
    ['outdomain_min', 9],
    ['outdomain_max', 1],
  ])('follows %s', async (order, first) => {
    const text = `var {1,2,3,4,9}: x :: output_var; solve :: int_search([x, 4], input_order, ${order}, complete) satisfy;`;
    expect(await outputOf(text)).toBe(shown(first));
  });

  it.each([
    ['input_order', 'a'],
    ['first_fail', 'b'],
    ['anti_first_fail', 'c'],
    ['smallest', 'd'],
    ['largest', 'e'],
    ['max_regret', 'f'],
  ])('follows %s', async (order, chosen) => {
    // Only one variable may leave its minimum, and the first to be chosen does.
    const domains = { a: [2, 3, 4], b: [2, 3], c: [2, 3, 4, 5, 6], d: [1, 2, 3], e: [2, 3, 20], f: [2, 7, 8] };
    const names = Object.keys(domains);
    const text = `${names.map((n) => `var {${domains[n]}}: ${n}; var bool: up_${n} :: output_var;`).join('')}
      ${names.map((n) => `constraint int_lt_reif(${domains[n][0]}, ${n}, up_${n});`).join('')}
      constraint bool_lin_le([${names.map(() => 1)}], [${names.map((n) => `up_${n}`)}], 1);
      solve :: int_search([${names}], ${order}, indomain_max, complete) satisfy;`;
    expect((await outputOf(text)).match(/\w+(?= = true)/g)).toEqual([`up_${chosen}`]);
  });

  it('follows a sequence of Boolean and set searches', async () => {
    const text = `var set of 1..3: s :: output_var; var bool: b :: output_var; constraint set_in_reif(1, s, b);
      solve :: seq_search([bool_search([b], input_order, indomain_min, complete),
        set_search([s], input_order, indomain_min, complete)]) satisfy;`;
    expect(await outputOf(text)).toBe('s = 2..3;\nb = false;\n----------\n');
  });

  it('starts from a warm start', async () => {
    const text = `${X} var set of 1..3: s :: output_var;
      solve :: warm_start_array([warm_start([x], [2]), warm_start([s], [{1, 3}]), warm_start([s], [{9}])]) satisfy;`;
    expect(await outputOf(text)).toBe('x = 2;\ns = {1,3};\n----------\n');
  });

  it.each(['luby(1)', 'constant(1)', 'linear(1)', 'geometric(1.5, 1)'])(
    'stays complete under restart_%s',
    async (policy) => {
      const names = [0, 1, 2, 3, 4].map((at) => `p${at}`);
      const text = `${names.map((name) => `var 1..4: ${name};`).join('')}
      ${names.flatMap((a) => names.filter((b) => a < b).map((b) => `constraint int_ne(${a}, ${b});`)).join('')}
      solve :: int_search([${names}], input_order, indomain_random, complete) :: restart_${policy} satisfy;`;
      const output = await outputOf(text, { statistics: true });
      expect(output).toMatch(/^=====UNSATISFIABLE=====\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n$/);
      expect(output).toMatch(/restarts=[1-9]/);
    },
  );
});

it('warns of annotations that it does not follow', async () => {
  const { output, warnings } = await run(
    `${X} solve :: int_search([x], best, indomain_max, complete) :: lucky satisfy;`,
  );
  expect(output).toBe(shown(3));
  expect(warnings).toEqual([
    'The order best is not known, so input_order is used.',
    'The annotation lucky is ignored.',
  ]);
});

describe('an integer without bounds', () => {
  const U = 'var int: u :: output_var;';

  it('reaches the values that the bounded part of the model does', () => {
    const text = `${U} var 1..2: k; constraint int_lin_eq([1, -3000000000], [u, k], 0); solve satisfy;`;
    expect(allSolutions(text)).toEqual(['3000000000', '6000000000']);
  });

  it('may have a large weight', () => {
    expect(allSolutions(`${U} constraint int_lin_eq([1000000000], [u], -7000000000); solve satisfy;`)).toEqual(['-7']);
  });

  it('may be multiplied by another', () => {
    const text = `${U} var int: v; constraint int_times(u, v, 6); constraint int_lt(v, u); constraint int_lt(0, v); solve satisfy;`;
    expect(allSolutions(text)).toEqual(['3', '6']);
  });

  it.each(['minimize u', 'satisfy'])('is named as a possible cause when "%s" depends on its range', async (goal) => {
    const limit = goal === 'satisfy' ? 'constraint int_lt(u, u);' : '';
    const { output, warnings } = await run(`${U} ${limit} solve ${goal};`);
    expect(warnings).toEqual([expect.stringContaining('limited to ±2147483647')]);
    expect(output).not.toContain(`\n${DONE}`);
  });
});

it('gives a set without bounds the elements of the operands that make it', () => {
  const text = `var set of {1}: a :: output_var; var set of {1, 5}: b :: output_var;
    var set of int: c; var set of int: d :: output_var;
    constraint set_symdiff(a, b, c); constraint set_union(c, {7}, d); constraint set_in(1, c); solve satisfy;`;
  expect(allSolutions(text)).toEqual(['[1] [5] [1,5,7]', '[1] [] [1,7]', '[] [1,5] [1,5,7]', '[] [1] [1,7]']);
});
