import { Mistake } from './errors.js';
import { type Token, tokenize } from './tokens.js';

/** A piece of a rule as it was written. `text` is its name, digits, operator or field. */
export interface Syntax {
  readonly kind: 'name' | 'number' | 'call' | 'index' | 'field' | 'tuple' | 'set' | 'operator' | 'relation' | 'fail';
  readonly text: string;
  readonly parts: readonly Syntax[];
  readonly at: number;
  readonly depth: number;
}

/** A rule as it was written, from offset `at` to `end`. */
export interface RuleSyntax {
  /** The names after ∀, if there is one. */
  readonly declared: readonly string[] | undefined;
  readonly premises: readonly Syntax[];
  readonly conclusions: readonly Syntax[];
  readonly at: number;
  readonly end: number;
}

const enum Limit {
  Depth = 32,
  /** Tokens in one rule. Planning takes time cubic in its premises. */
  Tokens = 400,
}

/** How tightly operators bind. */
const enum Power {
  And = 1,
  Relation = 2,
  Union = 3,
  Intersection = 4,
  Range = 5,
  Sum = 6,
  Product = 7,
  Prefix = 8,
}

const RELATIONS = ['=', '!=', '<=', '>=', '<', '>', 'in', 'notin', 'subset', 'superset'];

const POWERS: Readonly<Record<string, Power>> = {
  '&': Power.And,
  union: Power.Union,
  diff: Power.Union,
  inter: Power.Intersection,
  '..': Power.Range,
  '+': Power.Sum,
  '-': Power.Sum,
  '*': Power.Product,
};

function tooDeep(at: number): Mistake {
  return new Mistake(at, `This is nested more than ${Limit.Depth} deep. Split the rule, or use a function.`);
}

function node(kind: Syntax['kind'], { text, at }: Token, parts: readonly Syntax[] = []): Syntax {
  const depth = parts.reduce((most, part) => Math.max(most, part.depth + 1), 0);
  if (depth > Limit.Depth) throw tooDeep(at);
  return { kind, text, parts, at, depth };
}

function conjuncts(syntax: Syntax): Syntax[] {
  return syntax.kind === 'operator' && syntax.text === '&' ? syntax.parts.flatMap(conjuncts) : [syntax];
}

/** Parses by precedence climbing (Pratt, 1973). */
class Parser {
  private readonly tokens: Token[] = [];
  private position = 0;
  private start = 0;
  private nesting = 0;

  constructor(text: string) {
    // A line break ends a rule only outside brackets, and not before an arrow or a conjunction.
    let open = 0;
    for (const token of tokenize(text)) {
      if (/^[([{]$/.test(token.text)) open++;
      if (/^[)\]}]$/.test(token.text)) open--;
      const continues = token.text === '->' || token.text === '&' || token.text === '\n';
      if (continues && this.tokens.at(-1)?.text === '\n') this.tokens.pop();
      if (token.text !== '\n' || open <= 0) this.tokens.push(token);
    }
  }

  rules(): RuleSyntax[] {
    const rules: RuleSyntax[] = [];
    while (this.next.text !== '') {
      if (this.take('\n') || this.take(';')) continue;
      rules.push(this.rule());
      if (!/^[\n;]?$/.test(this.next.text)) {
        throw this.unexpected('the end of the rule', 'Join premises with &, and put each rule on a line of its own.');
      }
    }
    return rules;
  }

  signature(): Syntax {
    const call = this.expression(0);
    this.take('\n');
    const odd = call.kind === 'call' ? call.parts.find((part) => part.kind !== 'name') : call;
    if (!odd && this.next.text === '') return call;
    throw new Mistake((odd ?? this.next).at, 'A signature is a name and its parameters. Write it as in plus(x, y, z).');
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take(text: string): boolean {
    if (this.next.text !== text) return false;
    this.position++;
    return true;
  }

  private unexpected(expected: string, remedy: string): Mistake {
    const { text, at } = this.next;
    const found = text === '' ? 'the end of the text' : text === '\n' ? 'the end of the line' : `"${text}"`;
    return new Mistake(at, `Expected ${expected}, but found ${found}. ${remedy}`);
  }

  private rule(): RuleSyntax {
    const { at } = this.next;
    this.start = this.position;
    let declared: string[] | undefined;
    while (this.take('forall')) {
      declared ??= [];
      do {
        if (!this.declares()) throw this.unexpected('a name and a comma', 'Write ∀a, b, before the premises.');
        declared.push(this.next.text);
        this.position += 2;
      } while (this.tokens[this.position - 1].text === ',' && this.declares());
    }
    const first = conjuncts(this.expression(0));
    const second = this.take('->') ? conjuncts(this.expression(0)) : undefined;
    const { end } = this.tokens[this.position - 1];
    return { declared, premises: second ? first : [], conclusions: second ?? first, at, end };
  }

  private declares(): boolean {
    return this.next.kind === 'word' && /^[,:.]$/.test(this.tokens[this.position + 1].text);
  }

  private expression(above: number): Syntax {
    if (++this.nesting > Limit.Depth) throw tooDeep(this.next.at);
    let left = this.operand();
    for (;;) {
      const token = this.next;
      const relates = token.kind === 'word' || RELATIONS.includes(token.text);
      const power = relates ? Power.Relation : (POWERS[token.text] ?? 0);
      if (power <= above) break;
      if (relates && left.kind === 'relation') {
        throw this.unexpected('& or ->', 'Relations cannot be chained: write a < b & b < c.');
      }
      this.position++;
      left = node(relates ? 'relation' : 'operator', token, [left, this.expression(power)]);
    }
    this.nesting--;
    return left;
  }

  private operand(): Syntax {
    this.take('\n');
    if (this.position - this.start > Limit.Tokens) {
      throw new Mistake(this.next.at, `This rule is longer than ${Limit.Tokens} tokens. Split it, or use an array.`);
    }
    let operand = this.primary();
    for (let token = this.next; ; token = this.next) {
      if (this.take('[')) {
        operand = node('index', token, [operand, ...this.list(']')]);
      } else if (this.take('.')) {
        if (this.next.kind !== 'word') throw this.unexpected('a field', 'Write it as in B.left, or a range as a..b.');
        operand = node('field', this.tokens[this.position++], [operand]);
      } else {
        return operand;
      }
    }
  }

  private primary(): Syntax {
    const token = this.next;
    if (token.kind !== 'symbol') {
      this.position++;
      if (token.kind === 'number') return node('number', token);
      return this.take('(') ? node('call', token, this.list(')')) : node('name', token);
    }
    if (this.take('fail')) return node('fail', token);
    if (this.take('{')) return node('set', token, this.list('}'));
    if (this.take('[')) return node('tuple', token, this.list(']'));
    if (this.take('(')) {
      const inner = this.expression(0);
      if (!this.take(')')) throw this.unexpected('")"', 'Close the bracket.');
      return inner;
    }
    if (this.take('-') || this.take('+') || this.take('*') || this.take('#')) {
      // The paper writes +(a, b).
      const parts = this.take('(') ? this.list(')') : [this.expression(Power.Prefix)];
      if (parts.length === (token.text === '#' ? 1 : 2) || (token.text === '-' && parts.length === 1)) {
        return node('operator', token, parts);
      }
      throw new Mistake(token.at, `"${token.text}" has the wrong number of operands. Write it as in a + b, -a or #D.`);
    }
    throw this.unexpected('a name or a number', 'A rule looks like x >= a -> y >= a + 1.');
  }

  private list(close: string): Syntax[] {
    const items: Syntax[] = [];
    while (!this.take(close)) {
      if (items.length > 0 && !this.take(',')) throw this.unexpected(`"," or "${close}"`, 'Close the bracket.');
      items.push(this.expression(0));
    }
    return items;
  }
}

/** The rules of a text. */
export function parseRules(text: string): RuleSyntax[] {
  return new Parser(text).rules();
}

/** A signature, as a call whose parts are names. */
export function parseSignature(text: string): Syntax {
  return new Parser(text).signature();
}
