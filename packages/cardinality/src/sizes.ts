import { type Space, TRUE, type View } from '@pecos/core';
import { sum } from '@pecos/intervals';
import { type SetExpr, type SizeLaw, SizeLaws } from '@pecos/sets';
import { Carried } from './carried.js';
import { postTally } from './tally.js';

type Members = readonly View[];

/** A law, and how many more of its sets must be counted before it is worth posting. */
interface Waiting {
  readonly law: SizeLaw;
  missing: number;
}

/**
 * The one view for the size of each set in a space, and the laws between those sizes. A law is posted once two of
 * its sets are counted, or one if it has no more than two, and then its other sets are counted as well.
 */
export class Sizes {
  /** A set is known by its members; or by its term, if it is counted without them. */
  private readonly views = new Map<Members | SetExpr, View>();
  private readonly waiting = new Map<Members, Waiting[]>();
  private readonly due: SizeLaw[] = [];
  private posting = false;

  private constructor(private readonly space: Space) {
    SizeLaws.of(space).listen((law) => this.hear(law));
  }

  static of(space: Space): Sizes {
    const known = space.model.service(sizesBySpace);
    const sizes = known.get(space) ?? new Sizes(space);
    known.set(space, sizes);
    return sizes;
  }

  get(set: Members | SetExpr): View | undefined {
    return this.views.get(set);
  }

  /** Notes a view that equals the size of a set. One made below the root would not last, and is not noted. */
  note(set: Members | SetExpr, size: View): void {
    if (this.space.engine.level > 0) return;
    this.views.set(set, size);
    for (const waiting of this.waiting.get(set as Members) ?? [])
      if (--waiting.missing === 0) this.due.push(waiting.law);
    this.postDue();
  }

  /** Makes `size` the size of a set that has none yet. */
  count(members: Members, size: View): void {
    const facts = members.map((view) => view.atLeast(1));
    this.space.under(TRUE, () => postTally(this.space, facts, size));
    this.note(members, size);
  }

  private hear(law: SizeLaw): void {
    const waiting = { law, missing: law.sets.length > 2 ? 2 : 1 };
    for (const set of law.sets) {
      if (this.views.has(set)) waiting.missing--;
      else if (this.waiting.has(set)) this.waiting.get(set)?.push(waiting);
      else this.waiting.set(set, [waiting]);
    }
    if (waiting.missing <= 0) this.due.push(law);
    this.postDue();
  }

  /** One law can make the next due, along a chain of any length, so this is a loop that does not re-enter. */
  private postDue(): void {
    if (this.posting) return;
    this.posting = true;
    for (let law = this.due.pop(); law; law = this.due.pop()) {
      const sizes = law.sets.map((set) => {
        const size = this.views.get(set) ?? this.newSize(set);
        return new Carried(0, set.length, () => size);
      });
      this.space.post(sum(sizes, law.weights).le(law.bound), law.guard);
    }
    this.posting = false;
  }

  private newSize(members: Members): View {
    const size = this.space.newView(0, members.length);
    this.count(members, size);
    return size;
  }
}

function sizesBySpace(): WeakMap<Space, Sizes> {
  return new WeakMap();
}
