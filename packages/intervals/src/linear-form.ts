import { type Cell, type Space, View } from '@pecos/core';
import { copyOf } from './equal.js';
import type { IntExpr, Sum } from './int-expr.js';

/** `Σ weights[i] × cells[i] + constant`. Weights are positive, since an odd cell is a negation; pairs are distinct and open. */
export interface LinearForm {
  readonly cells: readonly Cell[];
  readonly weights: readonly number[];
  readonly constant: number;
}

const enum Form {
  /** Up to this many terms, a scan finds a repeated pair faster than a map. */
  Short = 12,
}

/** Weighted views, as they are found while expressions are multiplied out. */
class Parts {
  readonly views: View[] = [];
  readonly weights: number[] = [];
  constant = 0;

  constructor(private readonly space: Space) {}

  add(expression: IntExpr, weight: number): void {
    if (!this.opens(expression)) this.addLeaf(expression, weight);
    else this.addSum(expression, weight);
  }

  addLeaf(expression: IntExpr, weight: number): void {
    if (expression.min === expression.max) {
      this.constant += weight * expression.min;
    } else if (weight !== 0) {
      this.views.push(this.space.view(expression));
      this.weights.push(weight);
    }
  }

  /** Visits each nested sum once, after all the sums that use it, however often it is shared. */
  addSum(root: Sum, weight: number): void {
    const { operands, weights } = root;
    if (!operands.some((operand) => this.opens(operand))) {
      for (let at = 0; at < operands.length; at++) this.addLeaf(operands[at], weight * weights[at]);
      return;
    }
    const factors = new Map<IntExpr, number>([[root, weight]]);
    for (const sum of factors.keys() as Iterable<Sum>) {
      for (const operand of sum.operands) if (this.opens(operand)) factors.set(operand, 0);
    }
    for (const sum of ([...factors.keys()] as Sum[]).sort((a, b) => b.depth - a.depth)) {
      const factor = factors.get(sum) as number;
      sum.operands.forEach((operand, at) => {
        const known = factors.get(operand);
        if (known === undefined) this.addLeaf(operand, factor * sum.weights[at]);
        else factors.set(operand, known + factor * sum.weights[at]);
      });
    }
  }

  toForm(): LinearForm {
    this.keepExact();
    const pairs: Cell[] = [];
    const signed: number[] = [];
    const places = this.views.length > Form.Short ? new Map<Cell, number>() : undefined;
    let constant = this.constant;
    for (let at = 0; at < this.views.length; at++) {
      const view = this.views[at];
      const weight = this.weights[at];
      if (view.isFixed()) {
        constant += weight * view.min();
        continue;
      }
      constant += weight * view.offset;
      const pair = view.cell & ~1;
      let place = places ? (places.get(pair) ?? -1) : pairs.indexOf(pair);
      if (place < 0) {
        place = pairs.push(pair) - 1;
        signed.push(0);
        places?.set(pair, place);
      }
      signed[place] += view.cell & 1 ? 0 - weight : weight;
    }
    const cells: Cell[] = [];
    const weights: number[] = [];
    for (let at = 0; at < pairs.length; at++) {
      if (signed[at] === 0) continue;
      cells.push(signed[at] > 0 ? pairs[at] : pairs[at] + 1);
      weights.push(Math.abs(signed[at]));
    }
    return { cells, weights, constant };
  }

  /** A small value may be a large cell plus a large offset. Where adding up would make that inexact, it gets a copy. */
  private keepExact(): void {
    const { space, views, weights } = this;
    let reach = Math.abs(this.constant);
    let offsets = reach;
    let isDifference = views.length <= 2;
    for (let at = 0; at < views.length; at++) {
      const view = views[at];
      reach += Math.abs(weights[at]) * (Math.max(0 - view.min(), view.max()) + 2 * Math.abs(view.offset));
      offsets += Math.abs(view.offset);
      if (Math.abs(weights[at]) > 1) isDifference = false;
    }
    // A difference adds up only its constants.
    if ((isDifference ? offsets : reach) < Number.MAX_SAFE_INTEGER) return;
    views.forEach((view, at) => {
      if (view.offset !== 0 && !view.isFixed()) views[at] = copyOf(space, view);
    });
  }

  /** A long sum that has a variable already, as an objective does, is read through it. */
  private opens(expression: IntExpr): expression is Sum {
    return (
      expression.isTransparent &&
      ((expression.termCount <= 1 && expression.depth < Form.Short) || !this.space.compiled(expression))
    );
  }
}

/** `left - right` multiplied out. */
export function differenceForm(space: Space, left: IntExpr, right: IntExpr): LinearForm {
  const parts = new Parts(space);
  if (left.magnitude + right.magnitude < Number.MAX_SAFE_INTEGER) {
    parts.add(left, 1);
    parts.add(right, -1);
  } else {
    // Too large to add up together, but two views can be compared at any size.
    parts.addLeaf(left, 1);
    parts.addLeaf(right, -1);
  }
  return parts.toForm();
}

/** A sum multiplied out. */
export function sumForm(space: Space, sum: Sum): LinearForm {
  const parts = new Parts(space);
  parts.addSum(sum, 1);
  return parts.toForm();
}

/** `Σ weights[i] × views[i] + constant`, which must stay within 2^52. */
export function viewForm(space: Space, views: readonly View[], weights: readonly number[], constant = 0): LinearForm {
  const parts = new Parts(space);
  parts.views.push(...views);
  parts.weights.push(...weights);
  parts.constant = constant;
  return parts.toForm();
}

/** `amount - form` */
export function negatedForm({ cells, weights, constant }: LinearForm, amount = 0): LinearForm {
  return { cells: cells.map((cell) => cell ^ 1), weights, constant: amount - constant };
}

/** For a form of two cells with weight one: views `x` and `y` such that it equals `x - y`. */
export function asDifference(space: Space, { cells, weights, constant }: LinearForm): [View, View] | undefined {
  if (cells.length !== 2 || weights[0] !== 1 || weights[1] !== 1) return undefined;
  return [new View(space.engine, cells[0], constant), new View(space.engine, cells[1] ^ 1)];
}
