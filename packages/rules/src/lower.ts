import type { RelationPart } from '@pecos/core';
import { type Case, casesOf } from './elementwise.js';
import { type Atom, apply, type Expr, type Implication, leaf, nodesOf, type Target } from './expression.js';
import type { RuleSyntax, Syntax } from './parser.js';
import { membership, ONE, refuse, Scope, type Vocabulary, whole } from './scope.js';

/** What a relation is called when its sides are swapped. */
const CONVERSES: Readonly<Record<string, string>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '>': '<',
  '<=': '>=',
  '>=': '<=',
  in: 'has',
  notin: 'lacks',
  subset: 'superset',
  superset: 'subset',
};

/** Turns one rule into implications between views. */
class Lowering extends Scope {
  private readonly implications: Omit<Implication, 'rule'>[] = [];
  /** Whether relations are being concluded rather than assumed. */
  private concluding = false;

  run({ premises, conclusions }: RuleSyntax): Omit<Implication, 'rule'>[] {
    // Sets are bound first, so that a guard may stand before the premise that binds its names.
    const statements = premises.map((premise) => this.oriented(premise));
    for (const statement of statements) if (statement) this.state(statement);
    for (const [at, premise] of premises.entries()) if (!statements[at]) this.guard(premise);
    this.concluding = true;
    for (const conclusion of conclusions) {
      const statement = this.oriented(conclusion);
      if (statement) this.supposing([], () => this.state(statement));
      else if (conclusion.kind === 'fail') this.conclude(undefined);
      else refuse(conclusion.at, 'A conclusion narrows a variable, as in y >= a, or is fail. Put guards before ->.');
    }
    return this.implications;
  }

  /** A relation with its variable on the left; nothing if it is about no variable. */
  private oriented(syntax: Syntax): Syntax | undefined {
    if (syntax.kind !== 'relation') return undefined;
    const [left, right] = syntax.parts;
    if (this.parameterOf(left)?.domain) return syntax;
    if (!this.parameterOf(right)?.domain || !Object.hasOwn(CONVERSES, syntax.text)) return undefined;
    return { ...syntax, text: CONVERSES[syntax.text], parts: [right, left] };
  }

  private supposing(conditions: Case, action: () => void): void {
    const { premises, tests } = this;
    this.premises = [...premises, ...conditions.filter((condition) => 'target' in condition)];
    this.tests = [...tests, ...conditions.filter((condition) => 'test' in condition)];
    action();
    this.premises = premises;
    this.tests = tests;
  }

  private conclude(conclusion: Atom | undefined): void {
    const { premises, tests, names } = this;
    this.implications.push({ premises: [...premises], tests: [...tests], conclusion, names });
  }

  private add(atom: Atom): void {
    if (this.concluding) this.conclude(atom);
    else this.premises.push(atom);
  }

  private state({ text, parts: [subject, argument], at }: Syntax): void {
    const target = this.target(subject);
    const named = target.parameter.domain?.named ?? {};
    if (!Object.hasOwn(named, text)) {
      refuse(at, `${target.parameter.name} has no relation "${text}". Use one of: ${Object.keys(named).join(', ')}.`);
    }
    const relation = named[text];
    if (relation === 'has' || relation === 'lacks') {
      this.add(membership(target, this.nameFor(this.number(argument), argument.at), relation === 'has', at));
    } else if (typeof relation === 'string') {
      this.include(whole(relation === 'superset' ? 'lower' : 'upper', target), argument, at);
    } else {
      if (target.parameter.isSet)
        refuse(at, `A domain with members cannot define "${text}" by parts. Mend its relations.`);
      const fields = [...new Set(relation.flatMap((part) => part.field ?? []))];
      const record = fields.length > 0 ? this.record(argument, fields, text) : [];
      for (const { view, is, field } of relation) {
        const { item } = target;
        const slot = item.op === 'slot' ? leaf('slot', item.value + view) : apply('next', item, leaf('number', view));
        const part = { ...target, view, slot: view === 0 ? item : slot };
        const value = field === undefined ? undefined : record[fields.indexOf(field)];
        this.supposingIfConcluding(() => {
          if (is === 'in') this.include(whole('domain', part), argument, at);
          else this.compare(part, is, value ?? this.number(argument), at);
        });
      }
    }
  }

  /** What one conclusion needs must not become a condition of the next. */
  private supposingIfConcluding(action: () => void): void {
    if (this.concluding) this.supposing([], action);
    else action();
  }

  private record(argument: Syntax, fields: readonly string[], relation: string): Expr[] {
    const { kind, text, parts, at } = argument;
    if (kind === 'tuple' && parts.length === fields.length) return parts.map((part) => this.number(part));
    if (this.isQuantified(argument)) {
      const meaning = this.meanings.get(text) ?? {
        fields: new Map(fields.map((field) => [field, this.fresh(at, `${text}.${field}`)])),
      };
      this.meanings.set(text, meaning);
      const values = fields.flatMap((field) => ('fields' in meaning && meaning.fields.get(field)) || []);
      if (values.length === fields.length) return values;
    }
    return refuse(at, `${relation} takes a record. Write [${fields.join(', ')}], or one name for all of it.`);
  }

  private compare(target: Target, is: Exclude<RelationPart['is'], 'in'>, value: Expr, at: number): void {
    if (is === '<') this.compare(target, '<=', apply('subtract', value, ONE), at);
    else if (is === '>') this.compare(target, '>=', apply('add', value, ONE), at);
    else if (is === '!=') this.add({ target, is, value: this.nameFor(value, at), at });
    else if (is !== '=' || !this.concluding) this.add({ target, is, value, at });
    else for (const bound of ['>=', '<='] as const) this.compare(target, bound, value, at);
  }

  /** States that a variable's lower bound contains a set, or that its upper bound or domain is contained in one. */
  private include(bound: Expr, argument: Syntax, at: number): void {
    const target = bound.target as Target;
    const isLower = bound.op === 'lower';
    if (!this.concluding && this.isQuantified(argument) && this.bind(argument.text, bound)) return;
    const set = this.set(argument);
    if (bound.op === 'domain' && set.op === 'range') {
      this.compare(target, '>=', set.args[0], at);
      this.compare(target, '<=', set.args[1], at);
    } else if (isLower && set.op === 'setOf') {
      for (const element of set.args) {
        this.supposingIfConcluding(() => this.add(membership(target, this.nameFor(element, at), true, at)));
      }
    } else if (!this.concluding) {
      this.tests.push({ test: isLower ? apply('subset', set, bound) : apply('subset', bound, set), at });
    } else {
      const element = this.fresh(at);
      const cases = casesOf(set, element, isLower, at);
      if (bound.op === 'domain') this.concludeHull(target, set, at);
      const [[conclusion]] = casesOf(bound, element, isLower, at);
      for (const conditions of cases) this.supposing(conditions, () => this.conclude(conclusion as Atom));
    }
  }

  /** Gives a name the strongest set that its premises allow. Returns false if this premise can only test it. */
  private bind(name: string, bound: Expr): boolean {
    const meaning = this.meanings.get(name);
    const isLower = bound.op === 'lower';
    if (meaning && !('set' in meaning && (meaning.bound === 'lower') === isLower)) return false;
    const set = meaning ? apply(isLower ? 'inter' : 'union', meaning.set, bound) : bound;
    this.meanings.set(name, { set, bound: bound.op });
    return true;
  }

  /** Moves the bounds for `x ∈ set`, which works on a domain too wide to go through value by value. */
  private concludeHull(target: Target, set: Expr, at: number): void {
    for (const is of ['>=', '<='] as const) {
      if (set.op === 'domain') {
        const value = this.fresh(at);
        this.supposing([{ target: set.target as Target, is, value, at }], () => this.compare(target, is, value, at));
      } else if (nodesOf(set).every((node) => node.op !== 'domain' && node.op !== 'range')) {
        this.compare(target, is, apply(is === '>=' ? 'least' : 'greatest', set), at);
      }
    }
  }

  private guard(syntax: Syntax): void {
    const { kind, text, parts, at } = syntax;
    const [left, right] = parts;
    const test = (condition: Expr): void => void this.tests.push({ test: condition, at });
    if (kind === 'call') {
      test(this.userCall('callTest', syntax));
    } else if (kind !== 'relation') {
      refuse(at, 'A premise is a relation, as in x >= a or a != b, or a call of a function that gives a Boolean.');
    } else if (text === 'in' || text === 'notin') {
      const element = this.nameFor(this.number(left), at);
      const set = this.set(right);
      if (set.target) this.premises.push(casesOf(set, element, text === 'in', at)[0][0] as Atom);
      else test(apply(text === 'in' ? 'contains' : 'excludes', set, element));
    } else if (text === 'subset' || text === 'superset') {
      const sets = [this.set(left), this.set(right)];
      test(apply('subset', ...(text === 'subset' ? sets : sets.reverse())));
    } else if (Object.hasOwn(CONVERSES, text)) {
      const sides = [this.number(left), this.number(right)];
      const op = text === '=' ? 'equal' : text === '!=' ? 'unequal' : text.length === 1 ? 'below' : 'atLeast';
      test(apply(op, ...(text === '>' || text === '<=' ? sides.reverse() : sides)));
    } else {
      refuse(at, `"${text}" needs a variable on its left. Put a parameter there, or join premises with &.`);
    }
  }
}

/** Operations that do not care whether an element is a number. */
const ANY_ELEMENT = /^(slotOf|equal|unequal|setOf|call|callTest|callSet|contains|excludes)$/;

/** Marks the set parameters of an implication if it treats an element as a number. */
function markIntegers({ premises, tests, conclusion }: Omit<Implication, 'rule'>): void {
  const atoms = conclusion ? [...premises, conclusion] : premises;
  const roots = [...tests.map(({ test }) => test), ...atoms.flatMap(({ target, value }) => [target.slot, value])];
  const nodes = roots.flatMap((root) => nodesOf(root));
  const elements = new Set(atoms.flatMap(({ target }) => target.member ?? []));
  for (const { op, args } of nodes) if (op === 'contains' && args[0].op !== 'range') elements.add(args[1]);
  for (const element of elements) {
    for (const { op, args } of nodes) if (op === 'equal' && args.includes(element)) elements.add(args[0]).add(args[1]);
  }
  const computes =
    atoms.some(({ value }) => elements.has(value)) ||
    [...elements].some(({ op }) => op === 'add' || op === 'subtract' || op === 'min') ||
    nodes.some(({ op }) => op === 'least' || op === 'greatest') ||
    nodes.some(({ op, args }) => !ANY_ELEMENT.test(op) && args.some((arg) => elements.has(arg)));
  for (const { target } of computes ? [...atoms, ...nodes] : []) {
    if (target?.parameter.isSet) target.parameter.needsIntegers = true;
  }
}

/** The implications that the rule at position `rule` comes to. */
export function lower(syntax: RuleSyntax, rule: number, vocabulary: Vocabulary): Implication[] {
  const implications = new Lowering(vocabulary, syntax.declared).run(syntax);
  implications.forEach(markIntegers);
  return implications.map((implication) => ({ ...implication, rule }));
}
