import { type Expr, namesOf } from './expression.js';
import { exact, lastOf, OPERATIONS } from './operations.js';
import type { Plan } from './plan.js';
import { Payload, type Store } from './store.js';

/** Runs a plan on the arcs from `from` up to `to`. Returns false on failure. */
export type Fire = (store: Store, from: number, to: number, lost: number) => boolean;

/** The operations that are spelt out; `$0` is the first operand. The others are called. */
const TEXTS: Partial<Record<Expr['op'], string>> = {
  position: 'store.positions[arc]',
  member: 'store.members[arc]',
  lost: 'lost',
  item: 'cells[$0] + ($1 | 0) * $2',
  next: '$0 + $1',
  slotOf: 'store.tables[cells[$0]].slotOf($1)',
  constant: 'offsets[$0]',
  min: '(engine.values[cells[$0]] + offsets[$0])',
  max: '(offsets[$0] - engine.values[cells[$0] ^ 1])',
  isFixed: 'engine.values[cells[$0]] + engine.values[cells[$0] ^ 1] === 0',
  add: 'exact(store, $0 + $1)',
  subtract: 'exact(store, $0 - $1)',
  equal: '$0 === $1',
  unequal: '$0 !== $1',
  atLeast: '$0 >= $1',
  below: '$0 < $1',
};

const EVENTS = {
  min: 'a lower bound rises',
  max: 'an upper bound falls',
  fixed: 'a view is fixed',
  lost: 'a value is lost',
  jumped: 'a bound passes many values',
  changed: 'a domain changes',
};

/** Whether the code of a plan needs a name, once its aim has been looked up. */
function isRead({ steps, conclusion, aim }: Plan, name: number): boolean {
  const uses = steps.map(({ expr }) => expr);
  if (conclusion) uses.push(conclusion.value, aim ?? conclusion.target.slot);
  return uses.flatMap(namesOf).includes(name);
}

/**
 * The JavaScript for some plans. It is put together from the texts in this file and from counters alone: names
 * become `v0`, `v1`, …, and literals and functions are passed in as data.
 */
export class Generator {
  readonly source: string;
  private readonly literals: number[] = [];

  constructor(plans: readonly Plan[], lines: readonly number[]) {
    const functions = plans.map((plan) => this.plan(plan, lines[plan.rule]));
    const constants = this.literals.map((_, at) => `const k${at} = literals[${at}];\n`).join('');
    this.source = `'use strict';\n${constants}return [\n${functions.join('\n')}];\n`;
  }

  /** The functions, or nothing where code cannot be made from text. */
  load(): Fire[] | undefined {
    let make: (...args: unknown[]) => Fire[];
    try {
      make = new Function('literals', 'op', 'exact', 'lastOf', this.source) as typeof make;
    } catch (error) {
      // Platforms differ in what they throw to forbid this, but a syntax error would be a fault here.
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
    return make(this.literals, OPERATIONS, exact, lastOf);
  }

  private text({ op, args, value }: Expr): string {
    if (op === 'number') return `${value}`;
    if (op === 'name') return `v${value}`;
    if (op === 'slot') return `at + ${value}`;
    if (op === 'literal') {
      if (!this.literals.includes(value)) this.literals.push(value);
      return `k${this.literals.indexOf(value)}`;
    }
    const texts = args.map((arg) => this.text(arg));
    return TEXTS[op]?.replace(/\$(\d)/g, (_, at) => texts[at]) ?? `op.${op}(${['store', ...texts].join(', ')})`;
  }

  private plan(plan: Plan, line: number): string {
    const { event, target, steps } = plan;
    const lines: string[] = [];
    let depth = 1;
    const write = (...texts: string[]): void => {
      for (const text of texts) {
        if (text.startsWith('}')) depth--;
        lines.push(`${'  '.repeat(depth)}${text}\n`);
        if (text.endsWith('{')) depth++;
      }
    };
    const when = event && target ? `when ${EVENTS[event]} in parameter ${target.parameter.number}` : 'at first';
    write(
      `// The rule on line ${line}, ${when}${plan.onlyIfGuarded ? ', while the guard is open' : ''}.`,
      '(store, from, to, lost) => {',
      'const { engine, cells, offsets, instances, targets, shifts } = store;',
      'for (let arc = from; arc < to; arc++) {',
      'const at = instances[arc];',
      'if (store.isOff(at)) continue;',
    );
    for (const { kind, name, expr } of steps) {
      if (kind === 'let' && expr.op === 'member' && !isRead(plan, name)) continue;
      if (kind === 'let') write(`const v${name} = ${this.text(expr)};`);
      else if (kind === 'test') write(`if (!(${this.text(expr)})) continue;`);
      else if (expr.op !== 'range') write(`for (const v${name} of ${this.text(expr)}) {`);
      else {
        const [first, last] = expr.args.map((arg) => this.text(arg));
        write(`for (let v${name} = ${first}, last = lastOf(store, v${name}, ${last}); v${name} <= last; v${name}++) {`);
      }
    }
    write(...this.conclusion(plan));
    while (depth > 2) write('}');
    write('return true;', '},');
    return lines.join('');
  }

  private conclusion({ conclusion, steps, notes, aim }: Plan): string[] {
    const lines: string[] = [];
    let verb = 'raise';
    let operands = 'at, 0, 1';
    if (conclusion) {
      const { target, is } = conclusion;
      const value = this.text(conclusion.value);
      const [cell, shift] = aim
        ? ['targets[arc]', 'shifts[arc]']
        : [`cells[slot]${is === '<=' ? ' ^ 1' : ''}`, 'offsets[slot]'];
      if (!aim || is === '!=') lines.push(`const slot = ${this.text(target.slot)};`);
      if (is === '!=') lines.push(`const value = ${value};`);
      else
        lines.push(
          `const cell = ${cell};`,
          `const value = ${is === '>=' ? `${value} - ${shift}` : `${shift} - ${value}`};`,
        );
      if (is === '!=') verb = 'remove';
      operands = is === '!=' ? 'at, slot, value' : 'at, cell, value';
    }
    if (notes || verb === 'raise') lines.push(`if (!store.${verb}s(${operands})) continue;`);
    lines.push(`const payload = ${notes ? 'store.note(arc, lost)' : `arc * ${Payload.Scale}`};`);
    for (const { kind, name } of steps) if (kind === 'loop') lines.push(`store.state.note(v${name});`);
    return [...lines, `if (!store.${verb}(${operands}, payload)) return false;`];
  }
}
