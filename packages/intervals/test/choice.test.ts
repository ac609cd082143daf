import { penalty } from '@pecos/intervals';
import { checkConformance, checkDomain } from '@pecos/testing';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { model } from './operands.js';

const VALUES = ['red', 'green', 7, null, undefined, { size: 2 }];
const some = (random) => [...new Set(random.list(1, 6, () => random.pick(VALUES)))];

describe('oneOf', () => {
  it('takes each value once', () => {
    checkDomain({
      model,
      build(m, random) {
        const values = some(random);
        return { variable: m.oneOf(values), values };
      },
    });
  });

  it.each(['eq', 'ne'])('compares two choices over different lists with %s', (name) => {
    checkConformance({
      model,
      consistency: 'domain',
      build(m, random) {
        const [a, b] = [0, 1].map(() => random.operand(() => m.oneOf(some(random))));
        return { constraint: a[name](b), holds: (value) => (value(a) === value(b)) === (name === 'eq') };
      },
    });
  });

  it('is restricted by eq, ne, in and map', () => {
    checkConformance({
      model,
      consistency: 'domain',
      build(m, random) {
        const a = m.oneOf(some(random));
        const [one, many] = [random.pick(a.values), random.subset(a.values)];
        return random.pick([
          { constraint: a.eq(one), holds: (value) => value(a) === one },
          { constraint: a.ne(one), holds: (value) => value(a) !== one },
          { constraint: a.in(many), holds: (value) => many.includes(value(a)) },
          { constraint: a.map((each) => `${each}`.length).le(4), holds: (value) => `${value(a)}`.length <= 4 },
        ]);
      },
    });
  });

  it('maps to Booleans and to strings', () => {
    const sort = (value) => typeof value as string;
    checkConformance({
      model,
      build(m, random) {
        const [a, b] = [0, 1].map(() => random.operand(() => m.oneOf(some(random))));
        const wanted = sort(random.pick(a.values));
        return random.pick([
          { constraint: a.map((each) => sort(each) === 'string'), holds: (value) => sort(value(a)) === 'string' },
          { constraint: a.map(sort).eq(wanted), holds: (value) => sort(value(a)) === wanted },
          { constraint: a.map(sort).eq(b.map(sort)), holds: (value) => sort(value(a)) === sort(value(b)) },
          { constraint: a.map(sort).ne(b.map(sort)), holds: (value) => sort(value(a)) !== sort(value(b)) },
          {
            constraint: a.map(sort).map((text) => text.length > 6),
            holds: (value) => value(a) === undefined,
          },
        ]);
      },
    });
  });

  it('reads, hints and writes a mapped choice like any other', () => {
    const m = model();
    const parts = ['lga', 'am5', 'am5'].map((socket, at) => ({ name: `cpu ${at}`, socket }));
    const cpu = m.oneOf(parts, 'cpu');
    const socket = cpu.map((part) => part.socket);
    expectTypeOf(socket.values).toEqualTypeOf<readonly string[]>();
    expect(Array.from(m.solutions(), (solution) => solution.value(socket))).toEqual(['lga', 'am5', 'am5']);
    expect([...m.solutions({ distinct: [socket] })]).toHaveLength(2);
    expect(m.possibleValues(socket, { assume: [cpu.ne(parts[0])] }).values).toEqual(['am5']);
    expect(m.solve({ hint: [[socket, 'am5']] }).solution.value(cpu).socket).toBe('am5');
    expect([socket.eq('am5'), cpu.eq(parts[1])].map(String)).toEqual(['cpu.map(…) = "am5"', 'cpu = cpu 1']);
    expect(() => socket.eq('am4')).toThrow(/Pass one of "lga", "am5"/);
    expect(() => cpu.map((part) => part as never)).toThrow(/an integer, a Boolean or a string for cpu 0/);
    expect(() => cpu.map((part, at) => (at < 2 ? part.socket : undefined))).toThrow(
      /a string for cpu 2, but got undefined/,
    );
    expect(() => cpu.index.plus(socket as never)).toThrow(/choice.map/);
  });

  it('takes variables as values', () => {
    const m = model();
    const [x, y] = [m.int(1, 2), m.int(5, 6)];
    const picked = m.oneOf([x, y]);
    m.post(picked.map((variable) => variable).eq(6));
    expect(m.solve().solution.value(picked)).toBe(y);
    const [a, b] = [m.oneOf(['a']), m.oneOf(['b'])];
    const outer = m.oneOf([a, b]);
    m.post(outer.eq(b));
    expect(m.solve().solution.value(outer)).toBe(b);
  });

  it('infers literal types, and writes constraints in terms of the values', () => {
    const colour = model().oneOf(['red', 'green'], 'colour');
    expectTypeOf(colour.values).toEqualTypeOf<readonly ('red' | 'green')[]>();
    expect([colour.ne('red'), colour.in(['green'])].map(String)).toEqual(['colour ≠ "red"', 'colour ∈ {"green"}']);
  });

  it('refuses bad input, and leaves the model as it was', () => {
    const m = model();
    expect(() => m.oneOf([])).toThrow(/empty/);
    expect(() => m.oneOf(['a', 'b', 'a'])).toThrow(/"a".*twice/);
    expect(() => m.oneOf('ab')).toThrow(/must be a list/);
    expect(m.variables).toHaveLength(0);
    const letter = m.oneOf<string>(['a', 'b'], 'letter');
    expect(() => letter.eq('c')).toThrow(/a value of letter, but got "c". Pass one of "a", "b"/);
    expect(() => letter.in(['a', 'c'])).toThrow(/"c"/);
    expect(() => letter.eq(model().oneOf(['a']))).toThrow(/another model/);
  });
});

describe('penalty', () => {
  it('adds up the weights of the broken constraints', () => {
    checkConformance({
      model,
      build(m, random) {
        const [x, y] = [m.int(random.values(-2, 3)), m.int(random.values(-2, 3))];
        const [weight, limit] = [random.int(0, 3), random.int(0, 3)];
        const total = penalty([{ constraint: x.lt(y), weight }, x.div(y).eq(1)]);
        const cost = (a, b) => (a < b ? 0 : weight) + (Math.trunc(a / b) === 1 ? 0 : 1);
        return { constraint: total.le(limit), holds: (value) => cost(value(x), value(y)) <= limit };
      },
    });
  });

  it('reports what the best solution breaks', () => {
    const m = model();
    const x = m.int(0, 9, 'x');
    const cost = penalty([
      { constraint: x.le(2).named('early'), weight: 2 },
      { constraint: x.ge(7), weight: 5 },
      x.eq(4),
    ]);
    const { solution, objective } = m.solve({ minimize: cost });
    expect(objective).toBe(3);
    expect(cost.broken(solution)).toMatchObject([
      { name: 'early', weight: 2 },
      { name: 'x = 4', weight: 1 },
    ]);
  });

  it('refuses bad input', () => {
    const constraint = model().bool();
    expect(() => penalty([{ constraint, weight: -1 }])).toThrow(/zero or more/);
    expect(() => penalty([{ constraint, weight: 0.5 }])).toThrow(/integer/);
    expect(() => penalty([true])).toThrow(/a constraint/);
    expect(() => penalty([constraint]).broken(undefined)).toThrow(/needs a solution/);
  });
});
