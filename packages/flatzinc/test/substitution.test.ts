import { Random } from '@pecos/core';
import { readFlatZinc } from '@pecos/flatzinc';
import { expect, it } from 'vitest';
import { allSolutions, key, product } from './helpers.js';

const BOOLS = ['a', 'b', 'c', 'd', 'e'];
const DOMAINS = { x: [0, 1, 2], y: [0, 1, 2], i: [0, 1], j: [0, 1, 2] };

/** A random constraint over the variables above, with its meaning. */
function randomItem(random) {
  const pick = (items) => items[random.int(0, items.length - 1)];
  const [p, q, r] = [pick(BOOLS), pick(BOOLS), pick(BOOLS)];
  const [x, i, k, w] = [pick(['x', 'y']), pick(['i', 'j']), random.int(0, 2), pick([-1, -1, 1])];
  const [name, args, holds, forms = ['_reif', '_imp', '_imp']] = pick([
    ['int_eq', `${x},${k}`, (v) => v[x] === k],
    ['int_le', `${x},${k}`, (v) => v[x] <= k],
    ['int_lt', 'x,y', (v) => v.x < v.y],
    ['int_ne', `${i},${k}`, (v) => v[i] !== k],
    ['bool_clause', `[${p},${q}],[]`, (v) => v[p] || v[q], ['', '', '_reif', '_imp']],
    ['bool_clause', `[${p}],[${q}]`, (v) => v[p] || !v[q], ['', '_imp']],
    ['array_bool_and', `[${p},${q}]`, (v) => v[p] && v[q]],
    ['array_bool_or', `[${p},${q}],true`, (v) => v[p] || v[q], ['']],
    ['array_bool_or', `[${p},${q}],false`, (v) => !v[p] && !v[q], ['', '_imp']],
    ['bool_not', `${p},${q}`, (v) => v[p] !== v[q], ['']],
    ['bool2int', `${p},${i}`, (v) => Number(v[p]) === v[i], ['']],
    ['bool2int', `${p},${i}`, (v) => Number(v[p]) === v[i], ['']],
    ['int_lin_le', `[${w},1],[${i},${x}],0`, (v) => w * v[i] + v[x] <= 0, ['', '', '_imp', '_reif']],
    ['int_lin_eq', `[${w},1],[${i},${x}],${k}`, (v) => w * v[i] + v[x] === k, ['']],
  ]);
  const form = pick(forms);
  const meaning = { '': holds, _reif: (v) => holds(v) === v[r], _imp: (v) => holds(v) || !v[r] }[form];
  return { text: `constraint ${name}${form}(${args}${form && `,${r}`});`, meaning };
}

it('keeps the solutions over the output variables, whichever variables are replaced', () => {
  const random = new Random(7);
  const names = [...Object.keys(DOMAINS), ...BOOLS];
  const assignments = product(names.map((name) => DOMAINS[name] ?? [false, true])).map((values) =>
    Object.fromEntries(names.map((name, at) => [name, values[at]])),
  );
  let replaced = 0;
  for (let round = 0; round < 1000; round++) {
    const shown = names.filter((name) => name === 'x' || name === 'y' || random.next() < 0.2);
    const items = Array.from({ length: random.int(2, 6) }, () => randomItem(random));
    const declarations = names.map(
      (name) =>
        `var ${DOMAINS[name] ? `{${DOMAINS[name]}}` : 'bool'}: ${name}${shown.includes(name) ? '::output_var' : ''};`,
    );
    const text = [...declarations, ...items.map((item) => item.text), 'solve satisfy;'].join('\n');
    const solutions = assignments.filter((values) => items.every(({ meaning }) => meaning(values)));
    const expected = [...new Set(solutions.map((values) => key(shown.map((name) => values[name]))))].sort();
    expect(allSolutions(text, { learning: round % 2 === 0 }), text).toEqual(expected);
    replaced += names.length - readFlatZinc(text).model.variables.length;
  }
  expect(replaced).toBeGreaterThan(1000);
});

it('makes no variable for a reified fact or for its integer', () => {
  const { model } = readFlatZinc(`var 1..5: x; var bool: b; var 0..1: i;
    constraint int_lin_le([-2, 1], [i, x], 1); constraint bool2int(b, i); constraint int_eq_reif(x, 3, b);
    solve satisfy;`);
  expect(model.variables).toHaveLength(1);
});

it('keeps the declared domain of the integer of bool2int', () => {
  const text = 'var bool: b :: output_var; var 1..4: i; constraint bool2int(b, i); solve satisfy;';
  expect(allSolutions(text)).toEqual(['true']);
});

it('follows a chain of 50,000 definitions, declared from its far end', () => {
  const steps = Array.from({ length: 50_000 }, (_, at) => at);
  const text = `var bool: b50000 :: output_var;
    ${steps.map((at) => `var bool: b${49_999 - at}${at === 49_999 ? ' :: output_var' : ''};`).join('')}
    ${steps.map((at) => `constraint bool_not(b${at}, b${at + 1});`).join('')} solve satisfy;`;
  expect(allSolutions(text)).toEqual(['false false', 'true true']);
});

it('prunes the inside of a matrix index that is annotated with domain', () => {
  const failures = (annotation) => {
    const { model, options } = readFlatZinc(`var 0..2: row; var 0..2: column; var {0, 2, 3, 5, 6, 8}: index;
      constraint int_lin_eq([3, 1, -1], [row, column, index], 0) ${annotation};
      solve :: int_search([column], input_order, indomain_middle, complete) satisfy;`);
    return model.solve({ ...options, learning: false }).stats.failures;
  };
  expect(failures(':: domain')).toBe(0);
  expect(failures('')).toBeGreaterThan(0);
});
