import { FlatZincError, readFlatZinc } from '@pecos/flatzinc';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSolutions, faultOf, run } from './helpers.js';
import { BEST, JSON_TEXT, TEXT } from './samples.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe.each([
  ['text', TEXT, BEST],
  ['JSON', JSON_TEXT, BEST.replace('array2d(1..2, 0..1,', 'array1d(1..4,')],
])('the %s form', (_, sample, best) => {
  it.each([
    ['a string', (text) => text],
    ['UTF-8', (text) => Buffer.from(text)],
    ['a string with a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 without a mark', utf16],
    ['big-endian UTF-16 without a mark', (text) => utf16(text).swap16()],
  ])('reads as %s', async (_, encode) => {
    expect(await run(encode(sample))).toEqual({ output: best, warnings: [] });
  });

  it('is refused wherever it is cut short', () => {
    for (let length = 0; length < sample.trimEnd().length; length++) {
      expect(faultOf(sample.slice(0, length))).toBeInstanceOf(FlatZincError);
    }
  });

  it('gives a result or a located error after any edit', async () => {
    const tokens = sample.match(/\w+|\s+|./g);
    const extras = [
      '9007199254740991',
      '-9007199254740991',
      '1e400',
      '0',
      '[]',
      '{}',
      '1..0',
      'infinity',
      '\0',
      'é',
      'float',
      'int',
    ];
    const edit = fc.tuple(fc.nat(tokens.length), fc.nat(2), fc.constantFrom('', ...extras, ...new Set(tokens)));
    let solved = 0;
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      const edited = tokens.slice();
      for (const [at, removed, token] of edits) edited.splice(at, removed, token);
      if (await resultOrLocatedError(edited.join(''))) solved++;
    });
    await fc.assert(property, { seed: 1, numRuns: 6000 });
    expect(solved).toBeGreaterThan(100);
  });
});

/** Whether the input was solved. Any error but a located one is thrown. */
async function resultOrLocatedError(input) {
  try {
    expect((await run(input, { nodeLimit: 200, timeLimit: 200 })).output).toMatch(/(-----|=====)\n$/);
    return true;
  } catch (error) {
    if (!(error instanceof FlatZincError)) throw error;
    expect(error.message).toMatch(/^input:[1-9]\d*:[1-9]\d*: \S/);
    return false;
  }
}

it('gives a located error for any text or bytes', async () => {
  const input = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.uint8Array(), fc.json());
  const property = fc.asyncProperty(input, async (text) => !(await resultOrLocatedError(text)));
  await fc.assert(property, { seed: 2, numRuns: 3000 });
});

it.each([
  ['', 'syntax', '1:1: Expected a solve item, but the file ends'],
  ['var 1..3: x\r\nsolve satisfy;', 'syntax', '2:1: Expected ";", but found "solve"'],
  ['var 1..3: x :: a("é") ?', 'syntax', '1:23: Expected ";", but found "?"'],
  ['var\u00a01..3: x;', 'syntax', '1:4: Expected a type, but found "\u00a0", which is not ASCII'],
  ['var 1..3: x;\nvar bool: x;', 'syntax', '2:11: "x" is declared twice'],
  ['constraint int_eq(x, 1);', 'syntax', '1:19: "x" is not declared'],
  ['constraint int_eq(1); solve satisfy;', 'syntax', '1:12: int_eq has too few arguments'],
  ['constraint int_eq(1, 1, 1); solve satisfy;', 'syntax', '1:12: int_eq has too many arguments'],
  ['constraint int_eq_reif(); solve satisfy;', 'syntax', '1:12: int_eq_reif has too few arguments'],
  ['constraint int_eq_reif(1, 1, 1); solve satisfy;', 'syntax', '1:12: Argument 3 of int_eq_reif needs a Boolean'],
  [
    'constraint int_eq(1, 1.0); solve satisfy;',
    'syntax',
    '1:12: Argument 2 of int_eq needs an integer, but has a float',
  ],
  ['constraint int_lin_eq([1], [], 0); solve satisfy;', 'argument', '1:12: A sum has 0 terms but 1 weights'],
  ['constraint constructor(1);', 'unsupported', '1:12: Pecos has no constraint "constructor"'],
  ['array [1..2] of int: a = [1];', 'syntax', '1:1: "a" needs a list of 2 values'],
  ['array [1..1] of var int: a :: output_array([1..2]) = [1];', 'syntax', '1:1: output_array needs'],
  ['array [1..0] of int: a = [];\narray [1..2] of int: b = [a, a];', 'syntax', '2:1: An array stands where'],
  ['int: n = [1];', 'syntax', '1:1: An array stands where'],
  ['{"variables": {}, "arrays": {"a": {"a": [[1]]}}}', 'syntax', '1:35: An array stands where'],
  ['solve satisfy; solve satisfy;', 'syntax', '1:16: Expected the end of the file'],
  ['solve minimize {1};', 'syntax', '1:1: Argument 1 of minimize needs an integer'],
  ['var 0..9007199254740992: x;', 'overflow', '1:8: Integers are exact only below 2^53'],
  [
    'var 0..9007199254740991: x;\nconstraint int_lin_le([3], [x], 5); solve satisfy;',
    'overflow',
    '2:12: This arithmetic',
  ],
  ['var set of int: s; solve satisfy;', 'limit', '1:1: A set may range over at most'],
  ['var set of 1..4000000000: s; solve satisfy;', 'limit', '1:1: A set may range over at most'],
  [`solve :: ${'a('.repeat(100_000)}`, 'limit', '1:412: Brackets nest more than 200 deep'],
  [`{"a":${'['.repeat(100_000)}`, 'limit', '1:206: Brackets nest more than 200 deep'],
  ['var float: f;', 'unsupported', '1:1: Pecos has no float variables'],
  ['\nvar 0.0..1e3: f;', 'unsupported', '2:1: Pecos has no float variables'],
  ['array [1..0] of var float: f = [];', 'unsupported', '1:1: Pecos has no float variables'],
  ['constraint float_le(1.0, 2.0);', 'unsupported', '1:12: Pecos has no float variables'],
  ['{"arrays": {}, "variables": {\n"f": {"type": "float"}}}', 'unsupported', '2:6: Pecos has no float variables'],
  ['{"variables": {}}', 'syntax', '1:1: "arrays" must be an object'],
])('locates and names fault %#', (text, code, start) => {
  const fault = faultOf(text);
  expect(fault.message.slice(0, start.length + 6)).toBe(`m.fzn:${start}`);
  expect(fault).toMatchObject({ code, file: 'm.fzn', line: Number.parseInt(start, 10) });
});

it('refuses input that is neither text nor bytes', () => {
  expect(() => readFlatZinc({})).toThrow('Pass the contents of the file');
});

it('applies the element type of an array, an empty domain and an open range', () => {
  const x = 'var 0..5: x :: output_var;';
  expect(allSolutions(`${x} array [1..1] of var {1, 4, 9}: a = [x]; solve satisfy;`)).toEqual(['1', '4']);
  expect(allSolutions(`${x} var 1..0: y; solve satisfy;`)).toEqual([]);
  expect(allSolutions(`${x} constraint set_in(x, -infinity..1); solve satisfy;`)).toEqual(['0', '1']);
});

it('tells apart names with the same hash', () => {
  expect(allSolutions('var 1..1: Aa :: output_var; var 2..2: BB :: output_var; solve satisfy;')).toEqual(['1 2']);
});
