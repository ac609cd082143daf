import { Mistake } from './errors.js';

/** A word, a number or a symbol. `text` is the ASCII spelling; a line break is `\n`, and the end is empty. */
export interface Token {
  readonly kind: 'word' | 'number' | 'symbol';
  readonly text: string;
  readonly at: number;
  readonly end: number;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  '∀': 'forall',
  '∧': '&',
  '&&': '&',
  and: '&',
  '→': '->',
  '⇒': '->',
  '=>': '->',
  '==': '=',
  '≠': '!=',
  '≤': '<=',
  '≥': '>=',
  '∈': 'in',
  '∉': 'notin',
  '⊂': 'subset',
  '⊆': 'subset',
  '⊃': 'superset',
  '⊇': 'superset',
  '∪': 'union',
  '∩': 'inter',
  '∖': 'diff',
  '\\': 'diff',
  '−': '-',
  '×': '*',
  '·': '*',
  '♯': '#',
  '⊥': 'fail',
};

const KEYWORDS = ['forall', 'and', 'fail', 'in', 'notin', 'subset', 'superset', 'union', 'inter', 'diff'];

const REMEDIES: Readonly<Record<string, string>> = {
  '/': 'Division must say how it rounds: write floorDiv(a, b) or ceilDiv(a, b).',
  '%': 'Write mod(a, b).',
  '|': 'For "or", write one rule for each case; for |a|, write abs(a).',
  '∨': 'Write one rule for each case.',
  '!': 'Write the opposite relation, such as != or lacks.',
};

/** Splits a text into tokens, without spaces and comments. */
export function tokenize(text: string): Token[] {
  const pattern =
    /([^\S\n]+|\/\/[^\n]*)|([\p{L}_][\p{L}\p{N}_]*)|(\d+(?:\.\d+)?)|->|=>|&&|\.\.|[=!<>]=|[-+*#&=<>()[\]{},;:.\n\\∀∧→⇒≠≤≥∈∉⊂⊆⊃⊇∪∩∖−×·♯⊥]/uy;
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    const match = pattern.exec(text);
    if (!match) {
      const character = String.fromCodePoint(text.codePointAt(at) as number);
      const remedy = REMEDIES[character] ?? 'Remove it, or begin a comment with //.';
      throw new Mistake(at, `${JSON.stringify(character)} means nothing in a rule. ${remedy}`);
    }
    const [found, blank, word, number] = match;
    if (blank) continue;
    if (number && !(/^\d+$/.test(number) && Number.isSafeInteger(Number(number)))) {
      throw new Mistake(at, 'Rules compute exactly, on whole numbers below 2^53. Scale to another unit.');
    }
    const kind = number ? 'number' : word && !KEYWORDS.includes(word) ? 'word' : 'symbol';
    const spelling = Object.hasOwn(SPELLINGS, found) ? SPELLINGS[found] : found;
    tokens.push({ kind, text: spelling, at, end: pattern.lastIndex });
  }
  tokens.push({ kind: 'symbol', text: '', at: text.length, end: text.length });
  return tokens;
}
