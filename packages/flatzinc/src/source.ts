import { type ErrorCode, PecosError } from '@pecos/core';

/** A fault in FlatZinc input. Its message starts with `file:line:column`. */
export class FlatZincError extends PecosError {
  constructor(
    code: ErrorCode,
    reason: string,
    /** The name that the input was given. */
    readonly file: string,
    /** The line of the fault, from 1. */
    readonly line: number,
    /** Its column in characters, from 1. */
    readonly column: number,
  ) {
    super(code, `${file}:${line}:${column}: ${reason}`);
  }
}

/** FlatZinc never starts with a zero byte, so one among the first two shows UTF-16 even without a byte-order mark. */
function utf16Order([first, second]: Uint8Array): string | undefined {
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : undefined;
}

function toUtf8(input: string | Uint8Array): Uint8Array {
  if (typeof input === 'string') return toUtf8(new TextEncoder().encode(input));
  const order = utf16Order(input);
  const bytes = order ? new TextEncoder().encode(new TextDecoder(order).decode(input)) : input;
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  // A plain array, whatever subclass was given, keeps the scanner monomorphic.
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
}

/** The input as UTF-8, in which a place is a byte offset until an error needs its line and column. */
export class Source {
  readonly bytes: Uint8Array;

  constructor(
    input: string | Uint8Array,
    private readonly file: string,
  ) {
    this.bytes = toUtf8(input);
  }

  text(start: number, end: number): string {
    let text = '';
    for (let at = start; at < end; at++) {
      if (this.bytes[at] > 127 || at > start + 64) return new TextDecoder().decode(this.bytes.subarray(start, end));
      text += String.fromCharCode(this.bytes[at]);
    }
    return text;
  }

  error(place: number, reason: string, code: ErrorCode = 'syntax'): FlatZincError {
    const { bytes } = this;
    let line = 1;
    let column = 1;
    for (let at = 0; at < Math.min(place, bytes.length); at++) {
      if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) {
        line++;
        column = 1;
      } else if ((bytes[at] & 0xc0) !== 0x80) {
        column++;
      }
    }
    return new FlatZincError(code, reason, this.file, line, column);
  }
}

/** A piece of the input, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
