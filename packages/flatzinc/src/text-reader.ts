import { findPredicate } from './predicates.js';
import {
  Annotation,
  Call,
  IntSet,
  isList,
  Literal,
  type Output,
  type Program,
  refuseFloats,
  refuseNesting,
  type SolveItem,
  strengthOf,
  type Value,
  Variable,
  type VariableType,
} from './program.js';
import { Char, isDigit, isLetter, type Name, Scanner } from './scanner.js';
import { quote } from './source.js';

const ITEM = 'a declaration, "constraint" or "solve"';
const INDEX_SETS = 'output_array needs a list of ranges whose sizes multiply to the length of the array.';

/** Reads the text form of FlatZinc, in one pass. */
export class TextReader extends Scanner {
  private readonly variables: Variable[] = [];
  private readonly calls: Call[] = [];
  private readonly outputs: Output[] = [];
  /** The items of the lists that are open, so that each list is allocated once and at its exact size. */
  private readonly stack: Value[] = [false];
  private top = 0;
  /** The domain of the type that was read last. */
  private domain: IntSet | undefined = undefined;

  read(): Program {
    for (;;) {
      const code = this.peek();
      const place = this.at;
      if (code === Char.End) throw this.expected('a solve item');
      if (!isLetter(code) && !isDigit(code) && code !== Char.Minus && code !== Char.OpenSet) throw this.expected(ITEM);
      const word = isLetter(code) ? this.textOf(this.name()) : '';
      if (word === 'constraint') this.constraint();
      else if (word === 'var') this.variable(place);
      else if (word === 'array') this.array(place);
      else if (word === 'predicate') this.predicate();
      else if (word !== 'solve') this.parameter(place);
      else {
        const { source, variables, calls, outputs } = this;
        return { source, variables, calls, outputs, solve: this.solve(place) };
      }
      this.expect(Char.Semicolon);
    }
  }

  private constraint(): void {
    this.peek();
    const place = this.at;
    const name = this.name('the name of a predicate');
    name.predicate ??= findPredicate(this.textOf(name), this.source, place);
    this.expect(Char.Open);
    const call = new Call(name.predicate, this.list(Char.Close, 0, false), place);
    while (this.eatTwo(Char.Colon)) {
      call.strength = strengthOf(this.annotationName()) ?? call.strength;
      this.skipArguments();
    }
    this.calls.push(call);
  }

  private variable(place: number): void {
    const type = this.type();
    if (type === 'float') throw refuseFloats(this.source, place);
    const variable = new Variable(type, this.domain, place);
    const name = this.newName();
    while (this.eatTwo(Char.Colon)) {
      if (this.annotationName() === 'output_var')
        this.outputs.push({ name: this.textOf(name), value: variable, place });
      this.skipArguments();
    }
    if (this.eat(Char.Equals)) this.imply(`${type}_eq`, [variable, this.value(0, false)], place);
    this.variables.push(variable);
    name.value = variable;
  }

  private parameter(place: number): void {
    this.at = place;
    this.type(ITEM);
    const name = this.newName();
    let shown = false;
    while (this.eatTwo(Char.Colon)) {
      if (this.annotationName() === 'output_var') shown = true;
      this.skipArguments();
    }
    this.expect(Char.Equals);
    name.value = this.value(0, false);
    if (isList(name.value)) throw refuseNesting(this.source, place);
    if (shown) this.outputs.push({ name: this.textOf(name), value: name.value, place });
  }

  private array(place: number): void {
    this.expect(Char.OpenList);
    const first = this.integer();
    if (first !== 1 || !this.eatTwo(Char.Dot)) throw this.source.error(place, 'An array must be indexed by 1..n.');
    const length = Math.max(0, this.integer());
    this.expect(Char.CloseList);
    this.keyword('of');
    const varies = this.eatKeyword('var');
    const type = this.type();
    if (type === 'float' && varies) throw refuseFloats(this.source, place);
    const { domain } = this;
    const name = this.newName();
    let shape: Value | undefined;
    while (this.eatTwo(Char.Colon)) {
      if (this.annotationName() === 'output_array' && this.eat(Char.Open)) shape = this.list(Char.Close, 0, false)[0];
      else this.skipArguments();
    }
    this.expect(Char.Equals);
    const items = this.value(0, false);
    if (!isList(items) || items.length !== length) {
      throw this.source.error(place, `${quote(this.textOf(name))} needs a list of ${length} values.`);
    }
    if (items.some(isList)) throw refuseNesting(this.source, place);
    name.value = items;
    if (varies && domain) {
      for (const item of items) this.imply(type === 'set' ? 'set_subset' : 'set_in', [item, domain], place);
    }
    if (shape === undefined) return;
    const isRanges = isList(shape) && shape.length > 0 && shape.every((set) => set instanceof IntSet);
    const dimensions = shape as IntSet[];
    if (!isRanges || dimensions.reduce((size, set) => size * set.size, 1) !== length) {
      throw this.source.error(place, INDEX_SETS);
    }
    this.outputs.push({ name: this.textOf(name), value: items, dimensions, place });
  }

  /** A declaration tells nothing that the table of builtins does not. */
  private predicate(): void {
    this.name();
    if (this.peek() !== Char.Open) throw this.expected('"("');
    this.skipArguments();
  }

  private solve(place: number): SolveItem {
    const annotations: Value[] = [];
    while (this.eatTwo(Char.Colon)) annotations.push(this.value(0, true));
    const method = (['satisfy', 'minimize', 'maximize'] as const).find((word) => this.eatKeyword(word));
    if (!method) throw this.expected('"satisfy", "minimize" or "maximize"');
    const objective = method === 'satisfy' ? undefined : this.value(0, false);
    this.expect(Char.Semicolon);
    if (this.peek() !== Char.End) throw this.expected('the end of the file after the solve item');
    return { method, objective, annotations, place };
  }

  /** Reads a type, and leaves its values in `domain`. */
  private type(what = 'a type'): VariableType | 'float' {
    const code = this.peek();
    const place = this.at;
    this.domain = undefined;
    if (isLetter(code)) {
      const word = this.textOf(this.name());
      if (word === 'int') return 'int';
      if (word === 'bool') return 'bool';
      if (word === 'float') return 'float';
      if (word !== 'set') throw this.expected(what, place);
      this.keyword('of');
      if (this.eatKeyword('float')) return 'float';
      return this.eatKeyword('int') || this.values(what) ? 'set' : 'float';
    }
    return this.values(what) ? 'int' : 'float';
  }

  /** Reads a set into `domain`, and returns false if it is one of floats. */
  private values(what: string): boolean {
    const code = this.peek();
    const place = this.at;
    const set = isDigit(code) || code === Char.Minus || code === Char.OpenSet ? this.value(0, false) : undefined;
    if (set instanceof IntSet) this.domain = set;
    else if (!(set instanceof Literal)) throw this.expected(what, place);
    return set instanceof IntSet;
  }

  private newName(): Name {
    this.expect(Char.Colon);
    const name = this.name();
    if (name.value === undefined) return name;
    throw this.source.error(this.at - name.length, `${quote(this.textOf(name))} is declared twice. Rename one.`);
  }

  private list(close: Char, depth: number, annotating: boolean): Value[] {
    const { stack, top } = this;
    this.checkDepth(depth);
    if (!this.eat(close)) {
      do {
        const item = this.value(depth, annotating);
        stack[this.top++] = item;
      } while (this.more(close));
    }
    const items = stack.slice(top, this.top);
    this.top = top;
    return items;
  }

  private value(depth: number, annotating: boolean): Value {
    const code = this.peek();
    if (code === Char.OpenList) {
      this.at++;
      return this.list(Char.CloseList, depth + 1, annotating);
    }
    if (isLetter(code)) {
      const name = this.name();
      // In an annotation, a call may have the name of a variable.
      return name.value !== undefined && !(annotating && this.peek() === Char.Open)
        ? name.value
        : this.word(name, depth, annotating);
    }
    if (code === Char.OpenSet) return this.set();
    if (code === Char.Quote) {
      this.skipString();
      return new Literal('string');
    }
    if (!isDigit(code) && code !== Char.Minus && code !== Char.Plus) throw this.expected('a value');
    const min = this.bound();
    if (!this.eatTwo(Char.Dot) && (typeof min !== 'number' || Number.isFinite(min))) return min;
    const max = this.bound();
    return typeof min === 'number' && typeof max === 'number' ? IntSet.range(min, max) : new Literal('float');
  }

  /** A number, or the open end of a range as MiniZinc writes it. */
  private bound(): number | Literal {
    const code = this.peek();
    const signed = code === Char.Minus || code === Char.Plus;
    if (!isLetter(signed ? this.bytes[this.at + 1] : code)) return this.number();
    if (signed) this.at++;
    if (!this.eatKeyword('infinity')) throw this.expected('a number');
    return code === Char.Minus ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  }

  private word(name: Name, depth: number, annotating: boolean): Value {
    const word = this.textOf(name);
    if (word === 'true' || word === 'false') {
      name.value = word === 'true';
      return name.value;
    }
    if (annotating) return new Annotation(word, this.eat(Char.Open) ? this.list(Char.Close, depth + 1, true) : []);
    const hint = this.at === this.bytes.length ? 'Is the file cut short?' : 'Declare it before its first use.';
    throw this.source.error(this.at - name.length, `${quote(word)} is not declared. ${hint}`);
  }

  private set(): Value {
    const runs: [number, number][] = [];
    let floats = false;
    this.at++;
    if (!this.eat(Char.CloseSet)) {
      do {
        const element = this.number();
        if (typeof element === 'number') runs.push([element, element]);
        else floats = true;
      } while (this.more(Char.CloseSet));
    }
    return floats ? new Literal('float') : IntSet.of(runs);
  }

  private integer(): number {
    this.peek();
    const place = this.at;
    const value = this.number();
    if (typeof value !== 'number') throw this.expected('an integer', place);
    return value;
  }

  private eatKeyword(word: string): boolean {
    if (!isLetter(this.peek())) return false;
    const place = this.at;
    if (this.textOf(this.name()) === word) return true;
    this.at = place;
    return false;
  }

  private keyword(word: string): void {
    if (!this.eatKeyword(word)) throw this.expected(quote(word));
  }

  private annotationName(): string {
    if (this.peek() !== Char.Quote) return this.textOf(this.name('an annotation'));
    this.skipString();
    return '';
  }

  /** Moves past a bracketed list of arguments, if one follows, without reading them. */
  private skipArguments(): void {
    if (this.peek() !== Char.Open) return;
    const { bytes } = this;
    for (let depth = 0, at = this.at; ; at++) {
      const code = at < bytes.length ? bytes[at] : Char.End;
      if (code > Char.Close && code !== Char.Semicolon) continue;
      this.at = at;
      if (code === Char.End || code === Char.Semicolon) throw this.expected('")"');
      if (code === Char.Open) depth++;
      else if (code === Char.Close && --depth === 0) break;
      else if (code === Char.Quote || code === Char.Percent) {
        if (code === Char.Quote) this.skipString();
        else this.peek();
        at = this.at - 1;
      }
    }
    this.at++;
  }

  /** Adds a constraint that a declaration implies. */
  private imply(name: string, args: readonly Value[], place: number): void {
    this.calls.push(new Call(findPredicate(name, this.source, place), args, place));
  }
}
