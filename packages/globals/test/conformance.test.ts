import { createModel } from '@pecos/core';
import {
  allDifferent,
  argMax,
  argMin,
  binPacking,
  circuit,
  distinctCount,
  inverse,
  lexLess,
  lexLessOrEqual,
  regular,
  slidingSum,
  subcircuit,
  table,
  valuePrecedence,
} from '@pecos/globals';
import { intervals } from '@pecos/intervals';
import { learning } from '@pecos/learning';
import { search } from '@pecos/search';
import { checkConformance } from '@pecos/testing';
import { expect, test } from 'vitest';

const rounds = Number(process.env.PECOS_ROUNDS ?? 30);
const FAR = 2 ** 40;

function conforms(name, build, consistency = undefined) {
  test(`${name} conforms`, () => {
    const model = () => createModel().use(intervals).use(search).use(learning);
    const coverage = checkConformance({ model, build, consistency, rounds });
    expect(coverage.solutions).toBeGreaterThan(0);
    expect(coverage.violations).toBeGreaterThan(0);
  });
}

/** An operand over some of the values: a variable, a negated or shifted one, a constant, or one used before. */
function operandOver(model, random, values) {
  const x = random.operand(() => {
    if (values.length === 1 && random.chance()) return values[0];
    if (random.chance(0.15)) return model.int(values.map((value) => 0 - value)).neg();
    return random.chance(0.15) ? model.int(values.map((value) => value - 3)).plus(3) : model.int(values);
  });
  return x;
}

function operands(model, random, least, most, min, max, scale = 1) {
  return random.list(least, most, () =>
    operandOver(
      model,
      random,
      random.values(min, max).map((v) => v * scale + 0),
    ),
  );
}

/** Operands that are views of only two variables, which no algorithm can treat as independent. */
function tangled(model, random, least, most) {
  const pool = model.ints(2, -1, 3);
  return random.list(least, most, () => {
    const x = random.pick(pool);
    return (random.chance(0.3) ? x.neg().plus(2) : x).plus(random.int(-1, 1));
  });
}

function mixed(model, random, least, most, min, max) {
  return random.chance(0.15) ? tangled(model, random, least, most) : operands(model, random, least, most, min, max);
}

const differ = (values, except = []) => values.every((v, at) => except.includes(v) || values.indexOf(v) === at);

for (const strength of ['value', 'bounds', 'domain']) {
  conforms(
    `allDifferent at ${strength} strength`,
    (model, random) => {
      const far = random.chance(0.15);
      const xs = far ? operands(model, random, 0, 4, -2, 1, FAR) : mixed(model, random, 0, 5, -1, 3);
      return { constraint: allDifferent(xs, { strength }), holds: (value) => differ(value(xs)) };
    },
    strength === 'value' ? undefined : strength,
  );
  conforms(
    `allDifferent with excepted values at ${strength} strength`,
    (model, random) => {
      const xs = mixed(model, random, 1, 5, -1, 2);
      const except = random.list(1, 2, () => random.int(-1, 3));
      return { constraint: allDifferent(xs, { strength, except }), holds: (value) => differ(value(xs), except) };
    },
    strength === 'value' ? undefined : 'domain',
  );
}

conforms('allDifferent over choices', (model, random) => {
  const names = ['red', 'green', 'blue', 'grey'];
  const xs = random.list(1, 4, () => random.operand(() => model.oneOf(random.values(0, 3).map((at) => names[at]))));
  const except = random.subset([...names, 'pink'], 0.2);
  return { constraint: allDifferent(xs, { except }), holds: (value) => differ(value(xs), except) };
});

for (const forbidden of [false, true]) {
  conforms(
    forbidden ? 'a table of forbidden rows' : 'a table of allowed rows',
    (model, random) => {
      const scale = random.chance(0.15) ? FAR : 1;
      const xs = scale > 1 ? operands(model, random, 0, 3, -1, 3, scale) : mixed(model, random, 0, 4, -1, 3);
      const wild = random.pick([0, 0.1, 0.4]);
      const row = () => xs.map(() => (random.chance(wild) ? null : random.int(-1, 3) * scale));
      const rows = random.list(0, random.pick([3, 12, 80]), row);
      const matches = (values) => rows.some((row) => values.every((v, at) => row[at] === null || row[at] === v));
      return { constraint: table(xs, rows, { forbidden }), holds: (value) => matches(value(xs)) !== forbidden };
    },
    forbidden ? undefined : 'domain',
  );
}

conforms(
  'regular',
  (model, random) => {
    const xs = mixed(model, random, 0, 5, -1, 2);
    const states = [0, 1, 2, 3].slice(0, random.int(1, 4));
    const most = random.pick([1, 1, 2]);
    const transitions = states.flatMap((from) =>
      random.subset([-1, 0, 1, 2], 0.7).flatMap((v) => random.list(1, most, () => [from, v, random.pick(states)])),
    );
    const accepting = random.subset(states, 0.6);
    const start = random.pick(states);
    const accepts = (state, [head, ...rest]) =>
      head === undefined
        ? accepting.includes(state)
        : transitions.some(([from, v, to]) => from === state && v === head && accepts(to, rest));
    return { constraint: regular(xs, { start, accepting, transitions }), holds: (value) => accepts(start, value(xs)) };
  },
  'domain',
);

/** The lengths of the cycles of a permutation, or `undefined` for anything else. */
function cycles(next) {
  if (!next.every((_, node) => next.includes(node))) return undefined;
  const seen = new Set();
  return next.flatMap((_, start) => {
    const before = seen.size;
    for (let node = start; !seen.has(node); node = next[node]) seen.add(node);
    return seen.size > before ? [seen.size - before] : [];
  });
}

/** Successors in a small dense graph, or in a larger sparse one that has a circuit. */
function successors(model, random, loops) {
  const count = random.int(0, 7);
  if (count < 5) return mixed(model, random, count, count, -1, count);
  const nodes = [...Array(count).keys()];
  const tour = nodes
    .map((node) => [random.next(), node])
    .sort((a, b) => a[0] - b[0])
    .map(([, node]) => node);
  return nodes.map((node) => {
    const others = random.list(1, count < 7 ? 2 : 1, () => random.pick(nodes));
    return model.int([tour[(tour.indexOf(node) + 1) % count], ...others, ...(random.chance(loops) ? [node] : [])]);
  });
}

conforms('circuit', (model, random) => {
  const xs = successors(model, random, 0);
  const holds = (value) => cycles(value(xs))?.every((length) => length > 1 && length === xs.length);
  return { constraint: circuit(xs), holds };
});

conforms('subcircuit', (model, random) => {
  const xs = successors(model, random, 0.5);
  return { constraint: subcircuit(xs), holds: (value) => cycles(value(xs))?.filter((size) => size > 1).length < 2 };
});

conforms('inverse', (model, random) => {
  const count = random.int(0, 3);
  const side = () => mixed(model, random, count, count, random.int(-1, 0), count - (count > 2 ? 1 : 0));
  const xs = side();
  const ys = random.chance(0.15) ? xs : side();
  const undoes = (f, g) => f.every((j, i) => g[j] === i);
  return {
    constraint: inverse(xs, ys),
    holds: (value) => undoes(value(xs), value(ys)) && undoes(value(ys), value(xs)),
  };
});

for (const lex of [lexLess, lexLessOrEqual]) {
  conforms(
    lex.name,
    (model, random) => {
      const all = mixed(model, random, 0, 6, -1, 1);
      const xs = all.splice(0, random.chance(0.7) ? all.length >> 1 : random.int(0, all.length));
      const word = (values) => values.map((v) => String.fromCharCode(100 + v)).join('');
      const holds = (value) => {
        const [left, right] = [word(value(xs)), word(value(all))];
        return lex === lexLess ? left < right : left <= right;
      };
      return { constraint: lex(xs, all), holds };
    },
    'domain',
  );
}

conforms('valuePrecedence', (model, random) => {
  const xs = mixed(model, random, 0, 5, -1, 2);
  const chain = [...new Set(random.list(0, 5, () => random.int(-1, 3)))];
  const holds = (value) =>
    value(xs).every((v, at, all) => chain.indexOf(v) < 1 || all.slice(0, at).includes(chain[chain.indexOf(v) - 1]));
  return { constraint: valuePrecedence(xs, chain), holds, consistency: chain.length < 3 ? 'domain' : 'none' };
});

conforms('distinctCount', (model, random) => {
  const xs = random.chance(0.15) ? operands(model, random, 0, 4, -1, 2, FAR) : mixed(model, random, 0, 4, -1, 3);
  const count = operandOver(model, random, random.values(0, 4));
  const holds = (value) => value(xs).filter((v, at, all) => all.indexOf(v) === at).length === value(count);
  return { constraint: distinctCount(xs).eq(count), holds };
});

for (const [arg, extreme] of [
  [argMax, Math.max],
  [argMin, Math.min],
]) {
  conforms(arg.name, (model, random) => {
    const xs = mixed(model, random, 1, 4, -1, 2);
    const index = operandOver(model, random, random.values(-1, 3));
    return {
      constraint: arg(xs).eq(index),
      holds: (value) => value(xs).indexOf(extreme(...value(xs))) === value(index),
    };
  });
}

for (const key of ['loads', 'capacities']) {
  conforms(`binPacking with ${key}`, (model, random) => {
    const count = random.int(0, 3);
    const items = operands(model, random, 0, count > 2 ? 3 : 5, random.chance(0.2) ? -1 : 0, Math.max(0, count - 1));
    const sizes = items.map(() => random.int(0, 5));
    const share = Math.round(sizes.reduce((a, b) => a + b, 0) / Math.max(1, count));
    const bins = operands(model, random, count, count, share - 1, share + 2);
    const holds = (value) =>
      value(items).every((bin) => bin >= 0 && bin < count) &&
      value(bins).every((limit, bin) => {
        const load = value(items).reduce((total, own, at) => total + (own === bin ? sizes[at] : 0), 0);
        return key === 'loads' ? load === limit : load <= limit;
      });
    return { constraint: binPacking(items, sizes, { [key]: bins }), holds };
  });
}

conforms('slidingSum', (model, random) => {
  const xs = mixed(model, random, 0, 6, -1, 1);
  const window = random.int(1, 4);
  const min = random.chance(0.8) ? random.int(-2, 1) : undefined;
  const max = random.chance(0.8) ? random.int(-1, 2) : undefined;
  const holds = (value) =>
    value(xs).every((_, at, all) => {
      const total = all.slice(at, at + window).reduce((a, b) => a + b);
      return at + window > all.length || !(total < min || total > max);
    });
  return { constraint: slidingSum(xs, { window, min, max }), holds };
});

conforms(
  'slidingSum over Booleans',
  (model, random) => {
    const xs = random.list(3, 9, () => (random.chance(0.1) ? random.int(0, 1) : random.operand(() => model.bool())));
    const window = random.int(2, 5);
    const min = random.int(1, window - 1);
    const max = Math.min(window, min + random.int(0, 1));
    const holds = (value) =>
      value(xs).every((_, at, all) => {
        const total = all.slice(at, at + window).filter(Boolean).length;
        return at + window > all.length || (total >= min && total <= max);
      });
    return { constraint: slidingSum(xs, { window, min, max }), holds };
  },
  'domain',
);

const SHIFTS = ['early', 'late', 'night', { name: 'off' }];
const shiftOf = (model, random) =>
  random.operand(() => model.oneOf(random.shuffled(SHIFTS).slice(0, random.int(1, SHIFTS.length))));
const offered = (xs) => [...new Set(xs.flatMap((x) => x.values))];

conforms('table over choices and integers', (model, random) => {
  const xs = [shiftOf(model, random), model.int(-1, 1), shiftOf(model, random)];
  const rows = random.list(0, 5, () => xs.map((x) => random.pick([null, ...(x.values ?? [-1, 0, 1, 2])])));
  const forbidden = random.chance();
  const matches = (values) => rows.some((row) => row.every((entry, at) => entry === null || entry === values[at]));
  return { constraint: table(xs, rows, { forbidden }), holds: (value) => matches(value(xs)) !== forbidden };
});

conforms('regular over choices', (model, random) => {
  const xs = random.list(1, 4, () => shiftOf(model, random));
  // Each state is the position of the value that was read last, and some values may not follow each other.
  const values = offered(xs);
  const moves = [-1, ...values.keys()].flatMap((from) => values.map((value, to) => [from, value, to] as const));
  const transitions = random.subset(moves, 0.7);
  const allows = (before, after) => transitions.some(([from, value]) => values[from] === before && value === after);
  return {
    constraint: regular(xs, { start: -1, accepting: values.keys(), transitions }),
    holds: (value) => value(xs).every((shift, at, all) => allows(all[at - 1], shift)),
  };
});

conforms('valuePrecedence over choices', (model, random) => {
  const xs = random.list(1, 4, () => shiftOf(model, random));
  const chain = random.shuffled(offered(xs)).slice(0, 3);
  const isInTurn = (shift, at, all) => {
    const place = chain.indexOf(shift);
    return place < 1 || all.slice(0, at).includes(chain[place - 1]);
  };
  return { constraint: valuePrecedence(xs, chain), holds: (value) => value(xs).every(isInTurn) };
});

conforms('distinctCount over choices', (model, random) => {
  const xs = random.list(0, 4, () => shiftOf(model, random));
  const count = model.int(0, 3);
  return { constraint: distinctCount(xs).eq(count), holds: (value) => new Set(value(xs)).size === value(count) };
});
