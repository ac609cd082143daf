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
} from './program.js';
import { Char, isDigit, isLetter, Scanner } from './scanner.js';
import { quote } from './source.js';

type Json = number | boolean | null | string | Literal | Json[] | JsonObject;

/** An object keeps its place, and faults in its fields are reported there. `JSON.parse` would lose it. */
class JsonObject extends Map<string, Json> {
  place = 0;
}

/** Reads the JSON form of FlatZinc, whose sections may come in any order. */
export class JsonReader extends Scanner {
  private readonly names = new Map<string, Value>();

  /** Whether the input is an object. The text form starts with a brace only in a type, such as `{1,2}: n`. */
  applies(): boolean {
    const applies = this.eat(Char.OpenSet) && !isDigit(this.peek()) && this.peek() !== Char.Minus;
    this.at = 0;
    return applies;
  }

  read(): Program {
    const root = this.json(0) as JsonObject;
    if (this.peek() !== Char.End) throw this.expected('the end of the file');
    const { source, names } = this;
    const declared = this.entries(root, 'variables');
    const arrays = this.entries(root, 'arrays');
    const variables = declared.map(([name, item]) => this.declare(name, this.variable(item), item));
    for (const [name, item] of arrays) {
      const items = this.list(item, 'a').map((json) => this.value(json, item));
      if (items.some(isList)) throw refuseNesting(source, item.place);
      this.declare(name, items, item);
    }

    const calls = this.list(root, 'constraints').map((item) => this.call(this.object(item, 'Each constraint', root)));
    declared.forEach(([, item], at) => {
      if (!item.has('rhs')) return;
      const equal = findPredicate(`${variables[at].type}_eq`, source, item.place);
      calls.push(new Call(equal, [variables[at], this.value(item.get('rhs'), item)], item.place));
    });
    const outputs = this.list(root, 'output').map((name): Output => {
      if (typeof name !== 'string' || !names.has(name)) throw this.wrong(root, 'Each output', 'a declared name');
      const value = names.get(name) as Value;
      return {
        name,
        value,
        dimensions: isList(value) ? [IntSet.range(1, value.length)] : undefined,
        place: root.place,
      };
    });
    return { source, variables, calls, outputs, solve: this.solve(this.object(root.get('solve'), '"solve"', root)) };
  }

  private declare<Declared extends Value>(name: string, value: Declared, item: JsonObject): Declared {
    if (this.names.has(name)) throw this.source.error(item.place, `${quote(name)} is declared twice. Rename one.`);
    this.names.set(name, value);
    return value;
  }

  private variable(item: JsonObject): Variable {
    const type = item.get('type');
    if (type === 'float') throw refuseFloats(this.source, item.place);
    if (type !== 'int' && type !== 'bool' && type !== 'set of int') {
      throw this.wrong(item, '"type"', '"int", "bool" or "set of int"');
    }
    const domain = item.has('domain') && type !== 'bool' ? this.set(item, 'domain') : undefined;
    if (domain instanceof Literal) throw refuseFloats(this.source, item.place);
    return new Variable(type === 'set of int' ? 'set' : type, domain, item.place);
  }

  private call(item: JsonObject): Call {
    const predicate = findPredicate(this.id(item), this.source, item.place);
    const args = this.list(item, 'args').map((arg) => this.value(arg, item));
    const call = new Call(predicate, args, item.place);
    for (const word of this.list(item, 'ann', [])) call.strength = strengthOf(word) ?? call.strength;
    return call;
  }

  private solve(item: JsonObject): SolveItem {
    const method = item.get('method');
    if (method !== 'satisfy' && method !== 'minimize' && method !== 'maximize') {
      throw this.wrong(item, '"method"', '"satisfy", "minimize" or "maximize"');
    }
    if (method !== 'satisfy' && !item.has('objective')) throw this.wrong(item, '"objective"', 'given');
    const objective = method === 'satisfy' ? undefined : this.value(item.get('objective'), item);
    const annotations = this.list(item, 'ann', []).map((annotation) => this.value(annotation, item, true));
    return { method, objective, annotations, place: item.place };
  }

  private value(json: Json | undefined, owner: JsonObject, annotating = false): Value {
    if (typeof json === 'number' || typeof json === 'boolean' || json instanceof Literal) return json;
    if (Array.isArray(json)) return json.map((item) => this.value(item, owner, annotating));
    if (typeof json === 'string') {
      const value = this.names.get(json) ?? (annotating ? new Annotation(json, []) : undefined);
      if (value !== undefined) return value;
      throw this.source.error(owner.place, `${quote(json)} is not declared. Add it to "variables" or "arrays".`);
    }
    if (json?.has('set')) return this.set(json, 'set');
    if (json?.has('string')) return new Literal('string');
    if (!json || !annotating) throw this.wrong(json ?? owner, 'A value', 'a number, Boolean, name, list or set');
    return new Annotation(this.id(json), this.value(this.list(json, 'args', []), json, true) as Value[]);
  }

  private set(owner: JsonObject, key: string): IntSet | Literal {
    const runs = this.list(owner, key);
    if (runs.flat().some((end) => end instanceof Literal)) return new Literal('float');
    if (runs.every((run) => Array.isArray(run) && run.length === 2 && run.every(Number.isInteger))) {
      return IntSet.of(runs as [number, number][]);
    }
    throw this.wrong(owner, quote(key), 'a list of [min, max] pairs');
  }

  private id(item: JsonObject): string {
    const id = item.get('id');
    if (typeof id !== 'string') throw this.wrong(item, '"id"', 'a string');
    return id;
  }

  private list(owner: JsonObject, key: string, otherwise?: Json[]): Json[] {
    const list = owner.get(key) ?? otherwise;
    if (!Array.isArray(list)) throw this.wrong(owner, quote(key), 'a list');
    return list;
  }

  private object(json: Json | undefined, what: string, owner: JsonObject): JsonObject {
    if (!(json instanceof JsonObject)) throw this.wrong(owner, what, 'an object');
    return json;
  }

  private entries(root: JsonObject, key: string): [string, JsonObject][] {
    const section = this.object(root.get(key), quote(key), root);
    return Array.from(section, ([name, item]) => [name, this.object(item, quote(name), section)]);
  }

  private wrong(owner: JsonObject, what: string, expected: string): Error {
    return this.source.error(owner.place, `${what} must be ${expected} in this object.`);
  }

  private json(depth: number): Json {
    const code = this.peek();
    const place = this.at;
    this.checkDepth(depth);
    if (code === Char.Quote) return this.string();
    if (isDigit(code) || code === Char.Minus) return this.number();
    if (this.eat(Char.OpenList)) {
      const items: Json[] = [];
      if (this.eat(Char.CloseList)) return items;
      do items.push(this.json(depth + 1));
      while (this.more(Char.CloseList));
      return items;
    }
    if (this.eat(Char.OpenSet)) {
      const object = new JsonObject();
      object.place = place;
      if (this.eat(Char.CloseSet)) return object;
      do {
        if (this.peek() !== Char.Quote) throw this.expected('a key in quotes');
        const start = this.at;
        const key = this.string();
        if (object.has(key)) throw this.source.error(start, `${quote(key)} is given twice. Remove one.`);
        this.expect(Char.Colon);
        object.set(key, this.json(depth + 1));
      } while (this.more(Char.CloseSet));
      return object;
    }
    const word = isLetter(code) ? this.textOf(this.name()) : '';
    if (word !== 'true' && word !== 'false' && word !== 'null') throw this.expected('a value', place);
    return word === 'null' ? null : word === 'true';
  }

  private string(): string {
    const start = this.at++;
    // Nearly every string is an identifier that has been seen before.
    const name = isLetter(this.bytes[this.at]) ? this.name() : undefined;
    if (name && this.bytes[this.at++] === Char.Quote) return this.textOf(name);
    this.at = start;
    this.skipString();
    try {
      return JSON.parse(this.source.text(start, this.at));
    } catch {
      throw this.source.error(start, 'This string has a control character or an unknown escape.');
    }
  }
}
