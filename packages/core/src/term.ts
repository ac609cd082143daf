import type { Constraint } from './constraint.js';
import { describe, PecosError } from './errors.js';
import type { Fact } from './fact.js';
import type { Model } from './model.js';
import type { Space } from './space.js';
import type { View } from './view.js';

const NO_OPERANDS: readonly Term[] = [];
/** Marks the terms of every copy of this package, so that those of another copy can be recognised. */
const BRAND = /* @__PURE__ */ Symbol.for('pecos.term');
const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

const enum Text {
  Depth = 4,
  Operands = 8,
}

/**
 * Anything that has a value in a solution: a variable, an expression or a constraint. A term only describes; each
 * search compiles it anew into views. A variable is a term without operands that is given to `Model.declare`.
 */
export abstract class Term<Value = unknown> {
  /** What the term is, in a word or two, for texts and statistics. */
  abstract readonly kind: string;
  /** The name given by the user. */
  name: string | undefined = undefined;
  /** The model of the variables in the term; none if it is constant. */
  model: Model | undefined = undefined;
  /** The position of a variable among its model's variables; -1 for other terms. */
  variableIndex = -1;
  /** The length of the longest path down through the operands. */
  readonly depth: number = 0;
  /** Whether the term may have no value: it has a condition, or an operand that it needs may have none. */
  partial: boolean;
  /** @internal The variable under this term that the end of a scope takes first, or has taken. */
  readonly newest: Term | undefined;

  constructor(
    readonly operands: readonly Term[] = NO_OPERANDS,
    /** For a term that may have no value, as a quotient may not: the constraint under which it has one. */
    readonly condition: Constraint | undefined = undefined,
  ) {
    let partial = condition !== undefined;
    let depth = 0;
    let model: Model | undefined;
    let newest: Term | undefined;
    for (let at = 0; at < operands.length; at++) {
      const operand = operands[at];
      if (operand.model !== model && operand.model !== undefined) {
        if (model !== undefined) throw foreign(operand);
        model = operand.model;
      }
      if (operand.depth >= depth) depth = operand.depth + 1;
      if (operand.partial && !this.isLenient) partial = true;
      const variable = operand.variableIndex >= 0 ? operand : operand.newest;
      if (
        !newest ||
        (variable && !hasEnded(newest) && (variable.variableIndex > newest.variableIndex || hasEnded(variable)))
      ) {
        newest = variable;
      }
    }
    this.newest = newest;
    this.model = model;
    this.depth = depth;
    this.partial = partial;
  }

  /**
   * Makes the views that carry the term in one search. Ask `space.views` for those of the operands. Whatever is
   * posted here holds unconditionally, so it must leave the term a value for all values of its operands.
   */
  abstract compile(space: Space): readonly View[];

  /** The term's value, given the value of each of its views. */
  abstract decode(numbers: readonly number[]): Value;

  /** An expression's value, given those of its operands; `undefined` if it has none. Variables do not need it. */
  evaluate(_operands: readonly unknown[]): Value | undefined {
    throw new PecosError('argument', `${this} has no value. Declare it with model.declare, or define evaluate.`);
  }

  /**
   * The inverse of `decode`, for hints: the value of each view, or `undefined` if this is no value of the term's type.
   * The default serves terms with one view whose values are integers or Booleans.
   */
  encode(value: Value): readonly number[] | undefined {
    return typeof value === 'boolean' || Number.isSafeInteger(value) ? [Number(value)] : undefined;
  }

  /**
   * The open fact to try first when the search branches on this term, given its views and the name of the value
   * order that was asked for, if any. By default the search applies that order to the first open view.
   */
  decide(_views: readonly View[], _order: string | undefined): Fact | undefined {
    return undefined;
  }

  /**
   * Whether the term can have a value while an operand has none, as a conditional can. Its own condition must then
   * cover the operands that it needs, and `evaluate` may receive `undefined` for the others.
   */
  get isLenient(): boolean {
    return false;
  }

  /** Whether terms that use this one read its operands instead, so that it seldom needs views of its own. */
  get isTransparent(): boolean {
    return false;
  }

  /** Writes the term, given the texts of its first few operands. */
  format(operands: readonly string[]): string {
    return `${this.kind}(${operands.join(', ')})`;
  }

  /** Gives the term a name, for explanations and errors. */
  named(name: string): Term<Value> {
    this.name = checkName(name);
    return this;
  }

  /** The name, or else the term written out, shortened if it is large. */
  toString(): string {
    return write(this, Text.Depth);
  }

  /** The same as `toString`, so that results and explanations can be written as JSON. */
  toJSON(): string {
    return this.toString();
  }

  /** Refuses JavaScript's operators, which would otherwise compute nonsense in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new PecosError(
      'argument',
      `JavaScript operators do not work on ${this}. Write x.plus(y) for x + y, x.lt(y) for x < y and x.eq(y) for x == y, or read a number with solution.value(x).`,
    );
  }

  /** @internal Keeps Node's `console.log` from printing the whole model. */
  [INSPECT](): string {
    return this.toString();
  }

  /** @internal */
  get [BRAND](): boolean {
    return true;
  }
}

function write(term: Term, depth: number): string {
  if (term.name !== undefined) return term.name;
  if (term.variableIndex >= 0) return `${term.kind}#${term.variableIndex}`;
  if (depth === 0 && term.depth > 0) return '…';
  const texts = term.operands.slice(0, Text.Operands).map((operand) => write(operand, depth - 1));
  if (term.operands.length > Text.Operands) texts.push('…');
  return term.format(texts);
}

export function checkName(name: unknown): string {
  if (typeof name === 'string') return name;
  throw new PecosError('argument', `A name must be a string, but is ${describe(name)}. Put it in quotes.`);
}

/** Whether a variable was made in a scope that has ended. */
export function hasEnded(variable: Term): boolean {
  return variable.model?.variables[variable.variableIndex] !== variable;
}

export function foreign(term: Term): PecosError {
  return new PecosError(
    'foreign',
    `${term} belongs to another model. Make all the variables of a constraint with the model that it is posted to.`,
  );
}

/** The error for an argument that is not what was `expected`. It recognises terms of a second copy of the core. */
export function unexpected(value: unknown, expected: string, remedy: string): PecosError {
  if (typeof value === 'object' && value !== null && BRAND in value && !(value instanceof Term)) return secondCopy();
  return new PecosError('argument', `Expected ${expected}, but got ${describe(value)}. ${remedy}`);
}

export function secondCopy(): PecosError {
  return new PecosError(
    'plugin',
    'Two copies of @pecos/core are loaded. Run "npm dedupe", or install versions of the Pecos packages that share one.',
  );
}

/** The conditions under which the given terms have values. */
export function conditionsOf(terms: readonly Term[]): Constraint[] {
  const conditions: Constraint[] = [];
  const found = new Set(terms.filter((term) => term.partial));
  for (const term of found) {
    if (term.condition) conditions.push(term.condition);
    if (term.isLenient) continue;
    for (const operand of term.operands) if (operand.partial) found.add(operand);
  }
  return conditions;
}

/** Calls `visit` on each term from `root` down, operands first and without recursion, but not on or below known ones. */
export function walk(root: Term, isKnown: (term: Term) => boolean, visit: (term: Term, parent?: Term) => void): void {
  const path = [root];
  const cursors = [0];
  while (path.length > 0) {
    const term = path[path.length - 1];
    const cursor = cursors[cursors.length - 1]++;
    if (cursor === term.operands.length) {
      path.pop();
      cursors.pop();
      visit(term, path.at(-1));
    } else if (!isKnown(term.operands[cursor])) {
      path.push(term.operands[cursor]);
      cursors.push(0);
    }
  }
}
