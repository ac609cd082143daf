import { Constraint, checkList, PecosError, type Space, unexpected, type View } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { CompactTable, type Row } from './compact-table.js';
import { checkOptions, coded, viewsOf } from './operands.js';

/** The options of {@link table}. */
export interface TableOptions {
  /** Whether the rows are the combinations to avoid, rather than those to choose from. */
  forbidden?: boolean;
}

/** What a row holds in the column of `X`. */
type Entry<X> = (X extends { readonly values: readonly (infer Value)[] } ? Value : number) | null;

const enum Complement {
  /** Forbidden rows are turned into allowed ones if that gives at most this many for each, */
  Growth = 16,
  /** and this many in all. */
  Rows = 1 << 16,
}

/** Rows that match exactly what no forbidden row does, found by splitting on each column; or `undefined` if many. */
function complement(views: readonly View[], forbidden: readonly Row[]): Row[] | undefined {
  let budget = Math.min(Complement.Rows, Complement.Growth * forbidden.length);
  const allowed: Row[] = [];
  const open: [prefix: Row, matching: readonly Row[]][] = [[[], forbidden]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [prefix, matching] = next;
    const column = prefix.length;
    if (matching.length === 0) allowed.push(views.map((_, at) => prefix[at] ?? null));
    if (matching.length === 0 || column === views.length) continue;
    const view = views[column];
    budget -= view.size();
    if (budget < 0) return undefined;
    for (let value = view.next(view.min() - 1); value <= view.max(); value = view.next(value)) {
      open.push([[...prefix, value], matching.filter((row) => (row[column] ?? value) === value)]);
    }
  }
  return allowed;
}

/**
 * Some row matches the operands, or none does. Forbidden rows become allowed ones where those are few, which is where
 * domain consistency prunes most; otherwise, and under learning, each is a clause.
 */
class Table extends Constraint {
  readonly kind = 'table';
  declare readonly operands: readonly IntExpr[];

  constructor(
    operands: readonly IntExpr[],
    private readonly rows: readonly Row[],
    private readonly forbidden: boolean,
  ) {
    super(operands);
  }

  evaluate(values: readonly number[]): boolean {
    return this.rows.some((row) => row.every((value, at) => value === null || value === values[at])) !== this.forbidden;
  }

  override post(space: Space): void {
    const { engine } = space;
    const views = viewsOf(space, this.operands);
    const rows = this.rows.filter((row) => row.every((value, at) => value === null || views[at].has(value)));
    const allowed = !this.forbidden ? rows : engine.explaining ? undefined : complement(views, rows);
    if (!allowed) {
      for (const row of rows) {
        space.clause(row.flatMap((value, at) => (value === null ? [] : [views[at].equals(value).not()])));
      }
    } else if (allowed.length === 0) {
      space.clause([]);
    } else {
      space.add(new CompactTable(engine, views, allowed));
    }
  }

  override negation(): Constraint {
    return new Table(this.operands, this.rows, !this.forbidden);
  }
}

/** Holds when the values of `xs` match one of the rows; with `forbidden`, none. In a row, `null` matches any value. */
export function table(
  xs: Iterable<IntLike>,
  rows: Iterable<Iterable<number | null>>,
  options?: TableOptions,
): Constraint;
/** The same where some of `xs` are choices, whose columns hold their values. */
export function table<X extends IntLike | Pick<Choice<unknown>, 'values' | 'index'>>(
  xs: Iterable<X>,
  rows: Iterable<Iterable<NoInfer<Entry<X>>>>,
  options?: TableOptions,
): Constraint;
export function table(
  xs: Iterable<unknown>,
  rows: Iterable<Iterable<unknown>>,
  options: TableOptions = {},
): Constraint {
  const columns = checkList(xs, 'The variables of table').map((x) => coded([x], 'A column'));
  const operands = columns.map((column) => column.operands[0]);
  checkOptions(options, 'table', ['forbidden']);
  const { forbidden = false } = options;
  if (typeof forbidden !== 'boolean') throw unexpected(forbidden, 'true or false for forbidden', 'Or leave it out.');
  const checked = checkList(rows, 'The rows of table').map((given, at) => {
    const row = checkList(given, 'Each row');
    if (row.length !== operands.length) {
      throw new PecosError(
        'argument',
        `Row ${at} of a table has ${row.length} values for ${operands.length} variables. Give one for each, or null for any value.`,
      );
    }
    return row.map((value, column) => (value === null ? null : columns[column].codeOf(value, 'Each value of a row')));
  });
  return new Table(operands, checked, forbidden);
}
