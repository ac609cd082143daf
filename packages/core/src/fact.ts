/**
 * The index of a number that only rises during search and is restored on backtracking. Cells come in pairs:
 * an even cell holds a lower bound, and the odd cell after it holds the upper bound negated.
 */
export type Cell = number & { readonly brand?: 'Cell' };

/** The other cell of the same pair. */
export function twin(cell: Cell): Cell {
  return cell ^ 1;
}

/** The same number, as a small integer if it is one. One boxed number in a field makes V8 box it in every object. */
export function unboxed(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

/** The statement "`cell` is at least `value`". Every narrowing of every domain is a fact. */
export class Fact {
  readonly value: number;

  constructor(
    readonly cell: Cell,
    value: number,
  ) {
    this.value = unboxed(value);
  }

  /** The fact that holds exactly when this one cannot. */
  not(): Fact {
    return new Fact(this.cell ^ 1, 1 - this.value);
  }
}

/** The fact that always holds. The first pair of every engine is the constant zero. */
export const TRUE: Fact = /* @__PURE__ */ new Fact(0, 0);

/** The fact that never holds. */
export const FALSE: Fact = /* @__PURE__ */ new Fact(1, 1);
