import { PecosError } from '@pecos/core';

const enum Excerpt {
  /** How much of a long line is shown on each side of the caret. */
  Reach = 60,
}

/** A mistake at an offset in a text. Whoever knows the text turns it into a {@link RuleError}. */
export class Mistake extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

/** The line and column of an offset, both counted from one. */
export function locate(text: string, at: number): { line: number; column: number } {
  const lines = text.slice(0, at).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** A mistake in the text of a definition. Its message shows the line, a caret and a remedy. */
export class RuleError extends PecosError {
  override name = 'RuleError';
  /** The line of the mistake, counted from one. */
  readonly line: number;
  /** Its column in UTF-16 units, counted from one. */
  readonly column: number;

  /** @internal */
  constructor(
    /** What is wrong and how to mend it, without the place. */
    readonly problem: string,
    /** Which text the place is in. */
    readonly part: 'signature' | 'rules',
    text: string,
    at: number,
  ) {
    const { line, column } = locate(text, at);
    const from = Math.max(0, column - 1 - Excerpt.Reach);
    const lines = text.split('\n');
    const shown = lines[line - 1].slice(from, column + Excerpt.Reach).replace(/\s/g, ' ');
    const caret = `${' '.repeat(column - 1 - from)}^`;
    super('syntax', `Line ${line}, column ${column} of the ${part}: ${problem}\n${shown}\n${caret}`);
    this.line = line;
    this.column = column;
  }
}

/** Runs `action`, and gives its mistakes a place in `text`. */
export function reading<Result>(part: RuleError['part'], text: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof Mistake ? new RuleError(error.message, part, text, error.at) : error;
  }
}
