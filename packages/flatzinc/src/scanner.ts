import { Literal, type Predicate, type Value } from './program.js';
import { type FlatZincError, quote, type Source } from './source.js';

export const enum Char {
  End = -1,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Percent = 37,
  Open = 40,
  Close = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Equals = 61,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  Underscore = 95,
  A = 97,
  E = 101,
  O = 111,
  X = 120,
  Z = 122,
  OpenSet = 123,
  CloseSet = 125,
  /** The bit that makes a letter lower case. */
  Lower = 32,
}

const enum Limit {
  Nesting = 200,
}

/** An identifier. There is one object for all its occurrences, so that looking one up makes no string. */
export class Name {
  value: Value | undefined = undefined;
  predicate: Predicate | undefined = undefined;
  text: string | undefined = undefined;

  constructor(
    readonly start: number,
    readonly length: number,
    readonly hash: number,
    /** The next name in the same bucket. */
    public next: Name | undefined,
  ) {}
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function isLetter(code: number): boolean {
  return ((code | Char.Lower) >= Char.A && (code | Char.Lower) <= Char.Z) || code === Char.Underscore;
}

/** Reads tokens straight from the bytes, with no object for any but a new identifier. */
export class Scanner {
  protected at = 0;
  protected readonly bytes: Uint8Array;
  private readonly buckets: (Name | undefined)[];

  constructor(protected readonly source: Source) {
    this.bytes = source.bytes;
    // A declaration and its uses take more than 64 bytes on average, so the table need not grow.
    this.buckets = new Array(2 ** (32 - Math.clz32(this.bytes.length >>> 7))).fill(undefined);
  }

  /** Moves past blanks and comments, and returns the next byte without taking it. */
  protected peek(): number {
    const { bytes } = this;
    const { length } = bytes;
    for (let at = this.at; at < length; at++) {
      const code = bytes[at];
      if (code === Char.Percent) {
        while (at + 1 < length && bytes[at + 1] !== Char.LineFeed && bytes[at + 1] !== Char.Return) at++;
      } else if (code > Char.Space || (code !== Char.Space && (code < Char.Tab || code > Char.Return))) {
        this.at = at;
        return code;
      }
    }
    this.at = length;
    return Char.End;
  }

  protected eat(code: Char): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Takes `::` or `..`. */
  protected eatTwo(code: Char): boolean {
    if (this.peek() !== code || this.bytes[this.at + 1] !== code) return false;
    this.at += 2;
    return true;
  }

  protected expect(code: Char): void {
    if (!this.eat(code)) throw this.expected(quote(String.fromCharCode(code)));
  }

  /** After an item of a list: takes the comma or the closing bracket, and returns whether another item follows. */
  protected more(close: Char): boolean {
    const code = this.peek();
    if (code !== Char.Comma && code !== close) throw this.expected(`"," or "${String.fromCharCode(close)}"`);
    this.at++;
    return code === Char.Comma && !this.eat(close);
  }

  protected name(what = 'a name'): Name {
    if (!isLetter(this.peek())) throw this.expected(what);
    const { bytes, buckets, at: start } = this;
    let hash = 0;
    let at = start;
    for (; at < bytes.length; at++) {
      const code = bytes[at];
      const lower = code | Char.Lower;
      if ((lower < Char.A || lower > Char.Z) && (code < Char.Zero || code > Char.Nine) && code !== Char.Underscore)
        break;
      hash = ((hash << 5) - hash + code) & 0x1ffffff;
    }
    this.at = at;
    const length = at - start;
    const bucket = hash & (buckets.length - 1);
    for (let name = buckets[bucket]; name !== undefined; name = name.next) {
      if (name.hash !== hash || name.length !== length) continue;
      const other = name.start;
      let same = 0;
      while (same < length && bytes[other + same] === bytes[start + same]) same++;
      if (same === length) return name;
    }
    const name = new Name(start, length, hash, buckets[bucket]);
    buckets[bucket] = name;
    return name;
  }

  protected textOf(name: Name): string {
    name.text ??= this.source.text(name.start, name.start + name.length);
    return name.text;
  }

  /** An integer in base 10, 16 or 8, or a float. */
  protected number(): number | Literal {
    const first = this.peek();
    const { bytes, at: start } = this;
    const digits = first === Char.Minus || first === Char.Plus ? start + 1 : start;
    let at = digits;
    let value = 0;
    for (let code = bytes[at]; code >= Char.Zero && code <= Char.Nine; code = bytes[++at]) {
      value = value * 10 + (code - Char.Zero);
    }
    if (at === digits) throw this.expected('a number');
    const next = bytes[at];
    if (next >= Char.Zero ? isLetter(next) : next === Char.Dot && isDigit(bytes[at + 1])) {
      return this.rareNumber(start, digits);
    }
    this.at = at;
    return this.exact(first === Char.Minus ? 0 - value : value, start);
  }

  /** Moves past a string, from its opening quote. */
  protected skipString(): void {
    const { bytes, at: start } = this;
    for (let at = start + 1; at < bytes.length && bytes[at] !== Char.LineFeed; at++) {
      if (bytes[at] === Char.Backslash) at++;
      else if (bytes[at] === Char.Quote) {
        this.at = at + 1;
        return;
      }
    }
    throw this.source.error(start, 'This string has no closing quote.');
  }

  protected checkDepth(depth: number): void {
    if (depth <= Limit.Nesting) return;
    throw this.source.error(this.at, `Brackets nest more than ${Limit.Nesting} deep. Flatten them.`, 'limit');
  }

  /** The error for something other than `what` at a place. */
  protected expected(what: string, place = this.at): FlatZincError {
    const { bytes, source } = this;
    if (place >= bytes.length) return source.error(place, `Expected ${what}, but the file ends. Is it cut short?`);
    const joins = (code: number): boolean => (bytes[place] > 127 ? code >> 6 === 2 : isLetter(code) || isDigit(code));
    let end = place + 1;
    while ((bytes[place] > 127 || joins(bytes[place])) && joins(bytes[end])) end++;
    const code = bytes[place] > 127 ? ', which is not ASCII' : '';
    return source.error(place, `Expected ${what}, but found ${quote(source.text(place, end))}${code}.`);
  }

  private rareNumber(start: number, digits: number): number | Literal {
    const { bytes } = this;
    const based = bytes[digits + 1] === Char.X || bytes[digits + 1] === Char.O;
    let at = digits;
    for (; ; at++) {
      const code = bytes[at];
      const signed = !based && (code === Char.Minus || code === Char.Plus) && (bytes[at - 1] | Char.Lower) === Char.E;
      if (!(isDigit(code) || isLetter(code) || signed || (code === Char.Dot && isDigit(bytes[at + 1])))) break;
    }
    const size = Number(this.source.text(digits, at));
    if (Number.isNaN(size)) throw this.source.error(start, `${quote(this.source.text(start, at))} is not a number.`);
    this.at = at;
    const value = bytes[start] === Char.Minus ? 0 - size : size;
    return based ? this.exact(value, start) : new Literal('float', value);
  }

  private exact(value: number, place: number): number {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    throw this.source.error(place, 'Integers are exact only below 2^53. Use a smaller one.', 'overflow');
  }
}
