import {
  checkInteger,
  type Fact,
  PecosError,
  type Relations,
  type Space,
  Term,
  unexpected,
  type View,
} from '@pecos/core';
import { IntExpr, postDifference } from '@pecos/intervals';

/** A rectangle with whole coordinates and sides parallel to the axes. `top` is greater than `bottom`. */
export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** The least and the greatest length of a side. */
export type Lengths = readonly [min: number, max: number];

/** Whatever can stand for a rectangle: a variable or a fixed box. */
export type RectLike = Rect | Box;

/** The views of a rectangle, in order. */
const EDGES = ['left', 'bottom', 'right', 'top'] as const;
const [LEFT, BOTTOM, RIGHT, TOP] = [0, 1, 2, 3];

/** Coordinates stay this small so that areas are exact. */
const REACH = 2 ** 25;

/** An edge with more places than this is halved rather than tried place by place. */
const MANY_PLACES = 32;

/** A rectangle that lies in `bounds`. It is carried by four views, one for each edge. */
export abstract class Rect extends Term<Box> {
  constructor(readonly bounds: Box) {
    super();
  }

  /** The left edge, as an integer for use in any constraint or objective. */
  get left(): IntExpr {
    return new Edge(this, LEFT);
  }

  /** The bottom edge, as an integer for use in any constraint or objective. */
  get bottom(): IntExpr {
    return new Edge(this, BOTTOM);
  }

  /** The right edge, as an integer for use in any constraint or objective. */
  get right(): IntExpr {
    return new Edge(this, RIGHT);
  }

  /** The top edge, as an integer for use in any constraint or objective. */
  get top(): IntExpr {
    return new Edge(this, TOP);
  }

  /** `right - left` */
  get width(): IntExpr {
    return this.right.minus(this.left);
  }

  /** `top - bottom` */
  get height(): IntExpr {
    return this.top.minus(this.bottom);
  }

  decode([left, bottom, right, top]: readonly number[]): Box {
    return { left, bottom, right, top };
  }

  override encode(box: Box): readonly number[] | undefined {
    const numbers = EDGES.map((edge) => box?.[edge]);
    return numbers.every(Number.isSafeInteger) ? numbers : undefined;
  }
}

/** One edge of a rectangle. It costs nothing, since it compiles to a view that the rectangle has anyway. */
class Edge extends IntExpr {
  readonly kind: string;

  constructor(
    rect: Rect,
    private readonly view: number,
  ) {
    const { left, bottom, right, top } = rect.bounds;
    super(view % 2 === 0 ? left : bottom, view % 2 === 0 ? right : top, [rect]);
    this.kind = EDGES[view];
  }

  compile(space: Space): readonly View[] {
    return [space.views(this.operands[0])[this.view]];
  }

  override evaluate([box]: readonly Box[]): number {
    return box[EDGES[this.view]];
  }

  override format([rect]: readonly string[]): string {
    return `${rect}.${this.kind}`;
  }
}

/** An unknown rectangle. Make one with `model.rect`. */
export class RectVar extends Rect {
  /** What rules can say of a rectangle. Each relation stays true once it is, as the edges close in. */
  static readonly relations: Relations<RectLike, Rect> = {
    accept: asRect,
    sample: (model, size) => {
      const bounds = { left: 0, bottom: 0, right: Math.min(size, 2) + 1, top: Math.max(size, 2) };
      return model.declare(new RectVar(bounds, [1, bounds.right], [1, bounds.top]));
    },
    named: {
      inside: [
        { view: LEFT, is: '>=', field: 'left' },
        { view: BOTTOM, is: '>=', field: 'bottom' },
        { view: RIGHT, is: '<=', field: 'right' },
        { view: TOP, is: '<=', field: 'top' },
      ],
      covers: [
        { view: LEFT, is: '<=', field: 'left' },
        { view: BOTTOM, is: '<=', field: 'bottom' },
        { view: RIGHT, is: '>=', field: 'right' },
        { view: TOP, is: '>=', field: 'top' },
      ],
      // Wholly on one side of a line.
      leftOf: [{ view: RIGHT, is: '<=' }],
      rightOf: [{ view: LEFT, is: '>=' }],
      below: [{ view: TOP, is: '<=' }],
      above: [{ view: BOTTOM, is: '>=' }],
      // At least as far as a line.
      reachesLeft: [{ view: LEFT, is: '<=' }],
      reachesRight: [{ view: RIGHT, is: '>=' }],
      reachesDown: [{ view: BOTTOM, is: '<=' }],
      reachesUp: [{ view: TOP, is: '>=' }],
    },
  };

  readonly kind = 'rect';

  /** The lengths must fit in `bounds`. */
  constructor(
    bounds: Box,
    private readonly widths: Lengths,
    private readonly heights: Lengths,
  ) {
    super(bounds);
  }

  compile(space: Space): readonly View[] {
    const span = (from: number, to: number, [min, max]: Lengths): View[] => {
      const near = space.newView(from, to - min);
      const far = space.newView(from + min, to);
      postDifference(space, near.shifted(min), far);
      postDifference(space, far, near.shifted(max));
      return [near, far];
    };
    const [left, right] = span(this.bounds.left, this.bounds.right, this.widths);
    const [bottom, top] = span(this.bounds.bottom, this.bounds.top, this.heights);
    return [left, bottom, right, top];
  }

  /** Pushes the rectangle down, then left, as packing heuristics do, and then makes it small. */
  override decide(views: readonly View[], order: string | undefined): Fact | undefined {
    const edge = [BOTTOM, LEFT, TOP, RIGHT].map((view) => views[view]).find((view) => !view.isFixed());
    if (!edge || order !== undefined) return undefined;
    const places = edge.max() - edge.min();
    return edge.atMost(edge.min() + (places > MANY_PLACES ? Math.floor(places / 2) : 0));
  }
}

class FixedRect extends Rect {
  readonly kind = 'box';

  compile(space: Space): readonly View[] {
    return EDGES.map((edge) => space.constant(this.bounds[edge]));
  }

  override evaluate(): Box {
    return this.bounds;
  }

  override format(): string {
    return `[${EDGES.map((edge) => this.bounds[edge]).join(', ')}]`;
  }
}

/** Returns a copy of a box, or throws an error that says what is wrong with it. */
export function checkBox(box: Box): Box {
  if (typeof box !== 'object' || box === null || box instanceof Term) {
    throw unexpected(box, 'a box', 'Pass { left, bottom, right, top }.');
  }
  const [left, bottom, right, top] = EDGES.map((edge) => checkInteger(box[edge], `The ${edge} of a box`));
  if (left >= right || bottom >= top) {
    throw new PecosError('argument', 'The box is empty. Make right greater than left, and top greater than bottom.');
  }
  if (Math.max(0 - left, 0 - bottom, right, top) > REACH) {
    throw new PecosError('limit', 'A coordinate is beyond ±2^25. Use a larger unit.');
  }
  return { left, bottom, right, top };
}

/** The rectangle that a variable or a box stands for. */
export function asRect(value: RectLike): Rect {
  return value instanceof Rect ? value : new FixedRect(checkBox(value));
}
