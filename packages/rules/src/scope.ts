import { Mistake } from './errors.js';
import { type Atom, apply, type Expr, leaf, type Target, type Test } from './expression.js';
import type { Operation } from './operations.js';
import type { Parameter } from './parameters.js';
import type { Syntax } from './parser.js';

/** What the rules of one definition share. */
export interface Vocabulary {
  readonly parameters: readonly Parameter[];
  /** The names of the user's functions. */
  readonly functions: readonly string[];
}

/** What a name stands for. A record has a name of its own for each field. */
type Meaning = { number: Expr } | { set: Expr; bound: Expr['op'] } | { fields: Map<string, Expr> };

/** The operation and the number of operands of each built-in function. */
const BUILT_IN: Readonly<Record<string, readonly [Operation, number]>> = {
  abs: ['abs', 1],
  floorDiv: ['floorDiv', 2],
  ceilDiv: ['ceilDiv', 2],
  mod: ['mod', 2],
};

const ARITHMETIC: Readonly<Record<string, Operation>> = { '+': 'add', '-': 'subtract', '*': 'multiply' };

export const ZERO: Expr = /* @__PURE__ */ leaf('number', 0);
export const ONE: Expr = /* @__PURE__ */ leaf('number', 1);

/** The names of one rule, and the lowering of the expressions over them. */
export class Scope {
  readonly names: { text: string; at: number }[] = [];
  readonly meanings = new Map<string, Meaning>();
  /** What must hold so far. An index adds to it, since it must be a position of its array. */
  premises: Atom[] = [];
  tests: Test[] = [];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly declared: readonly string[] | undefined,
  ) {}

  fresh(at: number, text = ''): Expr {
    return leaf('name', this.names.push({ text, at }) - 1);
  }

  /** A name that equals an expression, so that an event can supply it and the rest can be solved for. */
  nameFor(expr: Expr, at: number): Expr {
    if (expr.op === 'name') return expr;
    const name = this.fresh(at);
    this.tests.push({ test: apply('equal', name, expr), at });
    return name;
  }

  /** The parameter that `x` or `x[i]` speaks of. */
  parameterOf(syntax: Syntax): Parameter | undefined {
    const { kind, text } = syntax.kind === 'index' ? syntax.parts[0] : syntax;
    return kind === 'name' ? this.vocabulary.parameters.find((parameter) => parameter.name === text) : undefined;
  }

  /** Whether this is a name that the rule quantifies. */
  isQuantified(syntax: Syntax): boolean {
    if (syntax.kind !== 'name' || this.parameterOf(syntax)) return false;
    if (this.declared?.includes(syntax.text) !== false) return true;
    throw new Mistake(syntax.at, `${syntax.text} is neither a parameter nor listed after ∀. Check the spelling.`);
  }

  /** The first view of `x` or `x[i]`. */
  target(syntax: Syntax): Target {
    const parameter = this.parameterOf(syntax) as Parameter;
    const { name, isArray } = parameter;
    if (syntax.parts.length !== (isArray ? 2 : 0)) {
      const problem = isArray ? `is an array. Give it one index, as in ${name}[i]` : 'is no array. Remove the index';
      throw new Mistake(syntax.at, `${name} ${problem}.`);
    }
    let item = leaf('slot', parameter.slot);
    let position: Expr | undefined;
    if (isArray) {
      position = this.nameFor(this.number(syntax.parts[1]), syntax.parts[1].at);
      const positions = apply('range', ZERO, apply('subtract', apply('constant', item), ONE));
      this.tests.push({ test: apply('contains', positions, position), at: syntax.at });
      item = apply('item', item, position, leaf('number', parameter.width));
    }
    return { parameter, position, item, view: 0, slot: item };
  }

  number(syntax: Syntax): Expr {
    const { kind, text, parts, at } = syntax;
    const parameter = this.parameterOf(syntax);
    if (kind === 'number') return leaf('literal', Number(text));
    if (parameter?.domain) {
      throw new Mistake(
        at,
        `${parameter.name} is a variable, and expressions hold only quantified names and constants. Bind a name in a premise, as in ${parameter.name} >= a, and use that.`,
      );
    }
    if (parameter && !parameter.isSet) return apply('constant', this.target(syntax).slot);
    if (this.isQuantified(syntax)) {
      const meaning = this.meanings.get(text) ?? { number: this.fresh(at, text) };
      this.meanings.set(text, meaning);
      if ('number' in meaning) return meaning.number;
    }
    if (kind === 'field') {
      const meaning = parts[0].kind === 'name' ? this.meanings.get(parts[0].text) : undefined;
      const fields = meaning && 'fields' in meaning ? meaning.fields : undefined;
      const remedy = fields ? `Use one of: ${[...fields.keys()].join(', ')}` : 'Bind a record in an earlier premise';
      return fields?.get(text) ?? refuse(at, `There is no field ${text} here. ${remedy}.`);
    }
    if (kind === 'call') return this.call(syntax);
    if (kind === 'operator' && text === '#') {
      const counted = this.parameterOf(parts[0]);
      if (counted?.isArray && parts[0].kind === 'name') return apply('constant', leaf('slot', counted.slot));
      return apply('size', this.set(parts[0]));
    }
    if (kind === 'operator' && text in ARITHMETIC) {
      const operands = parts.map((part) => this.number(part));
      return apply(ARITHMETIC[text], ...(parts.length === 1 ? [ZERO] : []), ...operands);
    }
    if (kind === 'index' && !parameter) refuse(at, 'Only an array parameter has items. Declare one as [IntVar].');
    return refuse(at, 'A number is needed here. Write one, or a name or a calculation that gives one.');
  }

  set(syntax: Syntax): Expr {
    const { kind, text, parts, at } = syntax;
    const parameter = this.parameterOf(syntax);
    if (parameter?.isSet && !parameter.domain) return whole('given', this.target(syntax));
    if (this.isQuantified(syntax)) {
      const meaning = this.meanings.get(text);
      if (!meaning) refuse(at, `The set ${text} is not bound. Bind it in an earlier premise, as in s ⊃ ${text}.`);
      if ('set' in meaning) return meaning.set;
    }
    if (kind === 'set') return apply('setOf', ...parts.map((part) => this.number(part)));
    if (kind === 'call') return this.userCall('callSet', syntax);
    if (kind === 'operator' && text === '..') return apply('range', this.number(parts[0]), this.number(parts[1]));
    if (kind === 'operator' && (text === 'union' || text === 'inter' || text === 'diff')) {
      return apply(text, this.set(parts[0]), this.set(parts[1]));
    }
    return refuse(at, 'A set is needed here. Write {a, b}, a..b, or a name bound as in s ⊃ D.');
  }

  /** Whether the text alone shows this to be a set. */
  isSet(syntax: Syntax): boolean {
    const { kind, text } = syntax;
    if (kind === 'name' && 'set' in (this.meanings.get(text) ?? {})) return true;
    if (kind === 'operator') return /^(\.\.|union|inter|diff)$/.test(text);
    return kind === 'set' || this.parameterOf(syntax)?.isSet === true;
  }

  userCall(op: Operation, { text, parts, at }: Syntax): Expr {
    const { functions } = this.vocabulary;
    if (!functions.includes(text)) {
      const builtIn = op === 'call' ? `, or use min, max, ${Object.keys(BUILT_IN).join(', ')}` : '';
      refuse(at, `There is no function ${text} that fits here. Pass it as { functions: { ${text} } }${builtIn}.`);
    }
    const args = parts.map((part) => (this.isSet(part) ? this.set(part) : this.number(part)));
    return apply(op, leaf('number', functions.indexOf(text)), ...args);
  }

  private call(syntax: Syntax): Expr {
    const { text, parts, at } = syntax;
    const isOwn = this.vocabulary.functions.includes(text);
    if (!isOwn && (text === 'min' || text === 'max') && parts.length > 0) {
      if (parts.length === 1) return apply(text === 'min' ? 'least' : 'greatest', this.set(parts[0]));
      const op = text === 'min' ? 'lesser' : 'greater';
      return parts.map((part) => this.number(part)).reduce((left, right) => apply(op, left, right));
    }
    if (isOwn || !Object.hasOwn(BUILT_IN, text)) return this.userCall('call', syntax);
    const [op, count] = BUILT_IN[text];
    if (parts.length !== count) refuse(at, `${text} got ${parts.length} arguments. Give it ${count}.`);
    return apply(op, ...parts.map((part) => this.number(part)));
  }
}

export function refuse(at: number, problem: string): never {
  throw new Mistake(at, problem);
}

/** The set that an argument is sure to contain, or to be contained in; or a constant set. */
export function whole(op: 'lower' | 'upper' | 'domain' | 'given', target: Target): Expr {
  return { op, args: [target.slot], value: 0, target };
}

/** That a set has, or lacks, the element held by a name. */
export function membership(set: Target, member: Expr, has: boolean, at: number): Atom {
  const target = { ...set, member, slot: apply('slotOf', set.item, member) };
  return { target, is: has ? '>=' : '<=', value: has ? ONE : ZERO, at };
}
