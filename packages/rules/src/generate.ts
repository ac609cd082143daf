import type { Cell } from '@pecos/core';
import { type Expr, namesOf } from './expression.js';
import { exact, lastOf, OPERATIONS } from './operations.js';
import type { Plan } from './plan.js';
import { Payload, type Store } from './store.js';
import type { Trigger } from './triggers.js';

/** Runs a trigger on the arcs from `from` up to `to`. `source` is the cell that they wait on. Returns false on failure. */
export type Fire = (store: Store, from: number, to: number, lost: number, source: Cell) => boolean;

/** The operations that are spelt out; `$0` is the first operand. The others are called. */
const TEXTS: Partial<Record<Expr['op'], string>> = {
  position: 'store.positions[arc]',
  member: 'store.members[arc]',
  lost: 'lost',
  item: 'cells[$0] + ($1 | 0) * $2',
  next: '$0 + $1',
  slotOf: 'store.tables[cells[$0]].slotOf($1)',
  constant: 'offsets[$0]',
  min: '(values[cells[$0]] + offsets[$0])',
  max: '(offsets[$0] - values[cells[$0] ^ 1])',
  isFixed: 'values[cells[$0]] + values[cells[$0] ^ 1] === 0',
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
 * The JavaScript for some triggers. It is put together from the texts in this file and from counters alone: names
 * become `v0`, `v1`, …, and literals and functions are passed in as data.
 */
export class Generator {
  readonly source: string;
  private readonly literals: number[] = [];
  private readonly lines: string[] = [];
  private depth = 1;
  private plan: Plan | undefined = undefined;

  constructor(triggers: readonly Trigger[], lines: readonly number[]) {
    for (const trigger of triggers) this.trigger(trigger, lines);
    const constants = this.literals.map((_, at) => `const k${at} = literals[${at}];\n`).join('');
    this.source = `'use strict';\n${constants}return [\n${this.lines.join('')}];\n`;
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
    if (op === 'slot') return `instances[arc] + ${value}`;
    if (op === 'literal') {
      if (!this.literals.includes(value)) this.literals.push(value);
      return `k${this.literals.indexOf(value)}`;
    }
    const { event, target } = this.plan ?? {};
    // The arc knows the view of its own event, so that needs no look into the instance.
    if (target && args[0] === target.slot) {
      if (op === 'min' && event !== 'max') return '(values[source] + bases[arc])';
      if (op === 'max' && event === 'max') return '(bases[arc] - values[source])';
    }
    const texts = args.map((arg) => this.text(arg));
    return TEXTS[op]?.replace(/\$(\d)/g, (_, at) => texts[at]) ?? `op.${op}(${['store', ...texts].join(', ')})`;
  }

  private write(...texts: string[]): void {
    for (const text of texts) {
      if (text.startsWith('}')) this.depth--;
      this.lines.push(`${'  '.repeat(this.depth)}${text}\n`);
      if (text.endsWith('{')) this.depth++;
    }
  }

  private trigger({ event, target, guarded, plans }: Trigger, lines: readonly number[]): void {
    const when = event && target ? `When ${EVENTS[event]} in parameter ${target.parameter.number}` : 'At first';
    this.write(
      `// ${when}${guarded ? ', under a guard' : ''}.`,
      '(store, from, to, lost, source) => {',
      'const { engine, cells, offsets, instances, bases, targets, shifts } = store;',
      'let { values } = engine;',
      'for (let arc = from; arc < to; ) {',
    );
    for (const plan of plans) {
      const { depth } = this;
      this.plan = plan;
      this.write(`// The rule on line ${lines[plan.rule]}.`, guarded ? 'if (!store.isOff(instances[arc])) {' : '{');
      this.steps(plan);
      this.conclusion(plan, guarded);
      while (this.depth > depth) this.write('}');
      this.write('arc++;');
    }
    this.write('}', 'return true;', '},');
  }

  private steps(plan: Plan): void {
    for (const { kind, name, expr } of plan.steps) {
      if (kind === 'let' && expr.op === 'member' && !isRead(plan, name)) continue;
      if (kind === 'let') this.write(`const v${name} = ${this.text(expr)};`);
      else if (kind === 'test') this.write(`if (${this.text(expr)}) {`);
      else if (expr.op !== 'range') this.write(`for (const v${name} of ${this.text(expr)}) {`);
      else {
        const [first, last] = expr.args.map((arg) => this.text(arg));
        const each = `v${name}`;
        this.write(
          `for (let ${each} = ${first}, last = lastOf(store, ${each}, ${last}); ${each} <= last; ${each}++) {`,
        );
      }
    }
  }

  private conclusion({ conclusion, steps, notes, aim }: Plan, guarded: boolean): void {
    const is = conclusion?.is;
    if (conclusion) {
      const value = this.text(conclusion.value);
      const shift = aim ? 'shifts[arc]' : 'offsets[slot]';
      if (!aim || (is === '!=' && notes)) this.write(`const slot = ${this.text(conclusion.target.slot)};`);
      this.write(
        `const cell = ${aim ? 'targets[arc]' : `cells[slot]${is === '<=' ? ' ^ 1' : ''}`};`,
        `const value = ${is === '<=' ? `${shift} - ${value}` : `${value} - ${shift}`};`,
      );
    } else {
      this.write('const cell = 0, value = 1;');
    }
    const verb = is === '!=' ? 'remove' : 'raise';
    if (is !== '!=')
      this.write(guarded ? 'if (store.raises(instances[arc], cell, value)) {' : 'if (value > values[cell]) {');
    else if (notes) this.write('if (store.removes(instances[arc], slot, value)) {');
    this.write(`const payload = ${notes ? 'store.note(arc, lost)' : `arc * ${Payload.Scale}`};`);
    for (const { kind, name } of steps) if (kind === 'loop') this.write(`store.state.note(v${name});`);
    this.write(
      `if (!${guarded ? `store.${verb}(instances[arc], ` : `engine.${verb}(`}cell, value, payload)) return false;`,
    );
    // A removal may add cells, which replaces the array.
    if (is === '!=') this.write('values = engine.values;');
  }
}
