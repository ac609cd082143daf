import { createModel, Random, Space } from '@pecos/core';
import {
  allDifferent,
  argMax,
  binPacking,
  circuit,
  distinctCount,
  lexLess,
  regular,
  slidingSum,
  subcircuit,
  table,
} from '@pecos/globals';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { branch, search } from '@pecos/search';
import { describe, expect, test } from 'vitest';

const rounds = Number(process.env.PECOS_ROUNDS ?? 30);
const newModel = () => createModel().use(intervals).use(search).use(learning);
const range = (count) => [...Array(count).keys()];

/** Counts the assignments that `accepts` at every length. */
function countByHand(domains, accepts, prefix = []) {
  if (prefix.length === domains.length) return 1;
  return domains[prefix.length].reduce((total, value) => {
    const longer = [...prefix, value];
    return total + (accepts(longer) ? countByHand(domains, accepts, longer) : 0);
  }, 0);
}

const endsInNewValue = (values) => values.indexOf(values.at(-1)) === values.length - 1;

function domainsAfterPropagation(model, xs) {
  const space = new Space(model);
  if (space.propagate() === 'failed') return undefined;
  return xs.map((x) => [space.view(x).min(), space.view(x).max(), space.view(x).size()]);
}

describe.each([false, true])('with learning: %s', (learning) => {
  const count = (model, options = {}) => [...model.solutions({ learning, ...options })].length;
  const halved = (xs) => ({ search: branch(xs, { variable: 'random', value: 'lowerHalf' }) });
  const shuffled = (xs, seed) => ({ seed, search: branch(xs, { variable: 'random', value: 'random' }) });

  test.each([circuit, subcircuit])('%o finds each cycle of a sparse graph once', (constraint) => {
    let total = 0;
    for (let seed = 0; seed < rounds; seed++) {
      const random = new Random(seed);
      const nodes = range(10);
      const domains = nodes.map((node) => [
        ...new Set([...range(4).map(() => random.pick(nodes)), ...(random.next() < 0.7 ? [node] : [])]),
      ]);
      const isOneCycle = (next) => {
        const visited = nodes.filter((node) => next[node] !== node);
        let length = visited.length > 0 ? 1 : 0;
        for (let node = next[visited[0]]; node !== visited[0]; node = next[node]) length++;
        return length === (constraint === circuit ? nodes.length : visited.length);
      };
      const expected = countByHand(domains, (next) => endsInNewValue(next) && (next.length < 10 || isOneCycle(next)));
      const model = newModel();
      const xs = domains.map((domain) => model.int(domain));
      model.post(constraint(xs));
      expect(count(model, shuffled(xs, seed))).toBe(expected);
      total += expected;
    }
    expect(total).toBeGreaterThan(rounds / 2);
  });

  test('binPacking finds each packing of eight items once', () => {
    let total = 0;
    for (let seed = 0; seed < rounds; seed++) {
      const random = new Random(seed);
      const sizes = range(8).map(() => random.int(2, 19));
      const share = Math.round(sizes.reduce((a, b) => a + b) / 3);
      const limits = range(3).map(() => [share - random.int(0, 5), share + random.int(0, 3)]);
      const fits = (bins) =>
        limits.every(([min, max], bin) => {
          const load = bins.reduce((load, own, at) => load + (own === bin ? sizes[at] : 0), 0);
          return load <= max && (bins.length < 8 || load >= min);
        });
      const expected = countByHand(
        sizes.map(() => range(3)),
        fits,
      );
      const model = newModel();
      const xs = model.ints(8, 0, 2);
      const loads = limits.map(([min, max]) => model.int(min, max));
      model.post(binPacking(xs, sizes, { loads }));
      expect(count(model, shuffled([...xs, ...loads], seed))).toBe(expected);
      total += expected;
    }
    expect(total).toBeGreaterThan(rounds);
  });

  test.each(['value', 'bounds', 'domain'])(
    'allDifferent at %s strength counts Latin squares and queens',
    (strength) => {
      const latin = newModel();
      const rows = range(4).map(() => latin.ints(4, 1, 4));
      for (const at of range(4))
        latin.post(
          allDifferent(rows[at], { strength }),
          allDifferent(
            rows.map((row) => row[at]),
            { strength },
          ),
        );
      expect(count(latin)).toBe(576);
      const queens = newModel();
      const xs = queens.ints(8, 0, 7);
      for (const slope of [-1, 0, 1])
        queens.post(
          allDifferent(
            xs.map((x, at) => x.plus(slope * at)),
            { strength },
          ),
        );
      expect(count(queens, shuffled(xs, 1))).toBe(92);
    },
  );

  test.each(['value', 'bounds', 'domain'])('allDifferent at %s strength takes the widest domains', (strength) => {
    const top = Number.MAX_SAFE_INTEGER;
    for (let seed = 0; seed < rounds / 3; seed++) {
      const random = new Random(seed);
      const domains = range(5).map(() => [top - random.int(2, 5), top - random.int(0, 2)]);
      const model = newModel();
      // The guard narrows the wide domains only after the demons are made.
      const guard = model.bool();
      const xs = domains.map(([min, max]) => model.int(random.next() < 0.7 ? -top : min, max));
      model.post(allDifferent(xs, { strength }));
      for (const [at, x] of xs.entries())
        model.post(guard.implies(x.ge(domains[at][0])), guard.not().implies(x.eq(top - 2)));
      const values = domains.map(([min, max]) => range(max - min + 1).map((at) => min + at));
      const search = branch([guard, ...xs], { value: random.pick(['min', 'max', 'random']) });
      expect(count(model, { search, seed })).toBe(countByHand(values, endsInNewValue));
    }
  });

  test('a table of many words keeps exactly its rows', () => {
    const random = new Random(1);
    const rows = range(900).map(() => range(3).map(() => random.int(0, 11) * 1e9));
    const model = newModel();
    const xs = model.ints(4, -1e12, 1e12);
    model.post(table(xs.slice(0, 3), rows), table(xs.slice(1), rows.slice(0, 100)));
    const joined = rows.flatMap((a) =>
      rows
        .slice(0, 100)
        .filter((b) => a[1] === b[0] && a[2] === b[1])
        .map((b) => `${a},${b[2]}`),
    );
    const found = [...model.solutions({ learning, ...halved(xs) })].map((solution) => `${solution.value(xs)}`);
    expect(found.sort()).toEqual([...new Set(joined)].sort());
  });

  test('regular counts the words without two marks in a row, over far symbols', () => {
    const model = newModel();
    const xs = model.ints(12, -1e12, 1e12);
    const transitions = [
      ['clear', -5, 'clear'],
      ['clear', 1e10, 'marked'],
      ['marked', -5, 'clear'],
    ];
    model.post(regular(xs, { start: 'clear', accepting: ['clear', 'marked'], transitions }));
    expect(count(model, halved(xs))).toBe(377);
  });

  test('distinctCount works without a Boolean for each value', () => {
    const model = newModel();
    const xs = model.ints(4, 0, 1e12);
    const guard = model.bool();
    for (const x of xs) model.post(guard.implies(x.le(3)), guard.not().implies(x.eq(1e12)));
    model.post(distinctCount(xs).eq(3));
    expect(count(model, { search: branch([guard, ...xs]) })).toBe(144);
  });

  test('slidingSum takes windows too large for a sum each', () => {
    const model = newModel();
    const xs = model.ints(1200, 0, 1);
    model.post(slidingSum(xs, { window: 600, min: 2, max: 2 }));
    const values = model.solve({ learning, search: branch(xs) }).solution.value(xs);
    expect(range(1200).filter((at) => values[at] === 1)).toEqual([598, 599, 1198, 1199]);
  });

  test('the negation of a long allDifferent needs a repeat', () => {
    const model = newModel();
    const x = model.int(-5, 100);
    model.post(allDifferent([...range(70), x]).not());
    expect(count(model)).toBe(70);
  });

  test('a wide variable that is used twice fails without creeping', () => {
    for (const build of [(x) => allDifferent([x, x]), (x) => lexLess([x], [x]), (x) => argMax([x, x]).eq(1)]) {
      const model = newModel();
      model.post(build(model.int(0, 1e12)));
      expect(model.solve({ learning }).status).toBe('infeasible');
    }
  });
});

test('allDifferent over wide domains makes no holes', () => {
  const model = newModel();
  const xs = model.ints(300, 0, 1e12);
  model.post(
    allDifferent(xs),
    xs.slice(1).map((x, at) => x.eq(at * 2)),
  );
  const space = new Space(model);
  expect(space.propagate()).toBe('fixpoint');
  expect(space.view(xs[0]).min()).toBe(1);
  expect(space.view(xs[0]).size()).toBe(1e12);
});

test('circuit fails on a graph that is not strongly connected, before any choice', () => {
  const model = newModel();
  const xs = range(8).map((node) => (node < 4 ? model.int(0, 7) : model.int(4, 7)));
  model.post(circuit(xs));
  expect(domainsAfterPropagation(model, xs)).toBeUndefined();
});

test('circuit keeps a chain from closing early', () => {
  const model = newModel();
  const xs = model.ints(5, 0, 4);
  model.post(circuit(xs), xs[0].eq(1), xs[1].eq(2));
  expect(domainsAfterPropagation(model, [xs[2]])).toEqual([[3, 4, 2]]);
});

test('binPacking sees that large items need a bin each, and skips loads that no items make', () => {
  const tight = newModel();
  tight.post(binPacking(tight.ints(4, 0, 2), [6, 6, 6, 6], { capacities: [10, 10, 10] }));
  expect(domainsAfterPropagation(tight, [])).toBeUndefined();
  const model = newModel();
  const loads = [model.int(1, 19), model.int(0, 40), model.int(0, 40)];
  model.post(binPacking(model.ints(3, 0, 2), [10, 10, 11], { loads }));
  expect(domainsAfterPropagation(model, [loads[0]])).toEqual([[10, 11, 2]]);
});

test('a table of forbidden rows removes a value that has no other partner', () => {
  const model = newModel();
  const xs = model.ints(2, 0, 2);
  model.post(
    table(
      xs,
      [
        [1, 0],
        [1, 1],
        [1, 2],
      ],
      { forbidden: true },
    ),
  );
  expect(domainsAfterPropagation(model, xs)).toEqual([
    [0, 2, 2],
    [0, 2, 3],
  ]);
});
