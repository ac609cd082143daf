import { Constraint, checkList, type Fact, PecosError, type Space, Term, unexpected, type View } from '@pecos/core';
import { element } from './element.js';
import { IntExpr, type IntLike } from './int-expr.js';

/** One of a list of values of any type, told apart as a `Map` does. Make one with `model.oneOf`, or `map` another. */
export class Choice<T> extends Term<T> {
  readonly kind = 'oneOf';
  /** The values, in the order in which they were given. */
  readonly values: readonly T[];
  /** The position of the chosen value in `values`. */
  readonly index: IntExpr;
  private readonly positions = new Map<unknown, number>();

  /**
   * @internal `source` is the index of a choice that follows from another. Or it declares the choice as a variable,
   * which it must be before its index can refer to it.
   */
  constructor(values: Iterable<T>, source: IntExpr | ((choice: Term) => void)) {
    super(source instanceof IntExpr ? [source] : undefined);
    this.values = Object.freeze(checkList(values, 'The values'));
    if (this.values.length === 0) throw new PecosError('argument', 'The list of values is empty. Give at least one.');
    for (const [at, value] of this.values.entries()) {
      if (this.positions.has(value)) throw unexpected(value, 'a new value', 'It is in the list twice; give it once.');
      this.positions.set(value, at);
    }
    if (!(source instanceof IntExpr)) source(this);
    this.index = source instanceof IntExpr ? source : new Position(this, this.values.length);
  }

  compile(space: Space): readonly View[] {
    return this.operands.length > 0 ? space.views(this.index) : [space.newView(0, this.values.length - 1)];
  }

  decode(numbers: readonly number[]): T {
    return this.values[numbers[0]];
  }

  override evaluate([position]: readonly unknown[]): T {
    return this.values[position as number];
  }

  override format(): string {
    let source: Term = this;
    while (source.variableIndex < 0) [source] = source.operands;
    return `${source}.map(…)`;
  }

  override encode(value: T): readonly number[] | undefined {
    const position = this.positions.get(value);
    return position === undefined ? undefined : [position];
  }

  override named(name: string): this {
    super.named(name);
    return this;
  }

  /** Holds when this takes the value, or the same value as another choice. A choice among `values` counts as a value. */
  eq<Other>(other: T | Choice<Other>): Constraint {
    return this.compare('=', other);
  }

  /** Holds when `eq` does not. */
  ne<Other>(other: T | Choice<Other>): Constraint {
    return this.compare('≠', other);
  }

  /** Holds when this takes one of the values. */
  in(values: Iterable<T>): Constraint {
    const listed = checkList(values, 'The values');
    const inner = this.index.in(listed.map((value) => this.positionOf(value)));
    return new Worded(inner, () => `${this} ∈ {${this.list(listed)}}`);
  }

  /** The integer that `toInt` gives for the chosen value. It is called once for each value, at once. */
  map(toInt: (value: T, position: number) => IntLike): IntExpr;
  /** Holds when `test` is true of the chosen value. */
  map(test: (value: T, position: number) => boolean): Constraint;
  /** The string that `toText` gives for the chosen value, as a choice among the strings that it gives. */
  map<Text extends string>(toText: (value: T, position: number) => Text): Choice<Text>;
  map(read: (value: T, position: number) => unknown): Term {
    if (typeof read !== 'function') throw unexpected(read, 'a function', 'Write choice.map((value) => value.cost).');
    const results = this.values.map((value, at) => read(value, at));
    const sort = sortOf(results[0]);
    const stray = results.findIndex((result) => !sort || sortOf(result) !== sort);
    if (stray >= 0) {
      const expected = `${sort ?? 'an integer, a Boolean or a string'} for ${this.list([this.values[stray]])}`;
      throw unexpected(results[stray], expected, 'Let map return integers, Booleans or strings, and all of one sort.');
    }
    if (sort === 'an integer') return element(results as IntLike[], this.index);
    if (sort === 'a Boolean') return this.in(this.values.filter((_, at) => results[at]));
    const codes = new Map([...new Set(results)].map((text, code) => [text, code]));
    const positions = results.map((text) => codes.get(text) as number);
    return new Choice(codes.keys(), element(positions, this.index));
  }

  private compare(symbol: '=' | '≠', other: unknown): Constraint {
    const isVariable = other instanceof Choice && !this.positions.has(other);
    const target = isVariable ? this.positionOfChoice(other) : this.positionOf(other);
    const inner = symbol === '=' ? this.index.eq(target) : this.index.ne(target);
    return new Worded(inner, () => `${this} ${symbol} ${isVariable ? other : this.list([other])}`);
  }

  /** Where the value of another choice stands among these values, or -1. */
  private positionOfChoice(other: Choice<unknown>): IntExpr {
    const positions = other.values.map((value) => this.positions.get(value) ?? -1);
    return positions.every((position, at) => position === at) ? other.index : element(positions, other.index);
  }

  private positionOf(value: unknown): number {
    const position = this.positions.get(value);
    if (position !== undefined) return position;
    throw unexpected(value, `a value of ${this}`, `Pass one of ${this.list(this.values)}; objects match by identity.`);
  }

  /** Writes the first few values. An object is shown by its `name`, or else by its position. */
  private list(values: readonly unknown[]): string {
    const texts = values.slice(0, 9).map((value, at) => {
      if (at === 8) return '…';
      if (typeof value === 'string') return JSON.stringify(value);
      if (Object(value) !== value || value instanceof Term) return String(value);
      const { name } = value as { name?: unknown };
      return typeof name === 'string' ? name : `values[${this.positions.get(value)}]`;
    });
    return texts.join(', ');
  }
}

function sortOf(result: unknown): 'an integer' | 'a Boolean' | 'a string' | undefined {
  if (typeof result === 'number' || result instanceof IntExpr || result instanceof Constraint) return 'an integer';
  return typeof result === 'boolean' ? 'a Boolean' : typeof result === 'string' ? 'a string' : undefined;
}

/** The index of a choice. It is the choice's own view, read as an integer. */
class Position extends IntExpr {
  readonly kind = 'index';

  constructor(choice: Term, count: number) {
    super(0, count - 1, [choice]);
  }

  compile(space: Space): readonly View[] {
    return space.views(this.operands[0]);
  }

  override evaluate([value]: readonly unknown[]): number | undefined {
    return this.operands[0].encode(value)?.[0];
  }
}

/** A constraint on indices, written in terms of the values. */
class Worded extends Constraint {
  readonly kind = 'choice';

  constructor(
    private readonly inner: Constraint,
    private readonly text: () => string,
  ) {
    super([inner]);
  }

  evaluate([holds]: readonly boolean[]): boolean {
    return holds;
  }

  override post(space: Space): void {
    space.post(this.inner);
  }

  override negation(): Constraint {
    return this.inner.not();
  }

  override asFact(space: Space): Fact | undefined {
    return space.knownFact(this.inner);
  }

  override format(): string {
    return this.text();
  }
}
