import { type Cell, Demon, type Slot, type Space, TRUE, type View } from '@pecos/core';

export const enum Bits {
  Width = 32,
}

/** Keeps windows of 32 values of domains as bit masks, once for all the demons that read them. A tag is a window. */
class DomainBits extends Demon {
  private readonly views: View[] = [];
  /** The value at which each window starts. A view shifted by it could have an offset past 2^53. */
  private readonly firsts: number[] = [];
  private readonly slots: Slot[] = [];
  private readonly known = new Map<number | string, Map<Cell, Slot>>();

  /** The slot whose bit `i` says whether the view has `first + i`. It is current whenever a demon starts to run. */
  slotFor(view: View, first: number): Slot {
    const shift = view.offset - first;
    const key = Number.isSafeInteger(shift) ? shift : `${view.offset} ${first}`;
    const slots = this.known.get(key) ?? new Map<Cell, Slot>();
    this.known.set(key, slots);
    let slot = slots.get(view.cell);
    if (slot === undefined) {
      slot = this.engine.state.allocate();
      slots.set(view.cell, slot);
      this.views.push(view);
      this.firsts.push(first);
      this.slots.push(slot);
    }
    return slot;
  }

  override attach(): void {
    for (const [window, view] of this.views.entries()) {
      const first = this.firsts[window];
      let bits = 0;
      for (let value = view.next(first - 1); value - first < Bits.Width; value = view.next(value)) {
        bits |= 1 << (value - first);
      }
      this.engine.state.set(this.slots[window], bits);
      view.watchDomain(this, window);
    }
  }

  override notify(window: number, _before: number, _after: number, cell: Cell): boolean {
    const { state } = this.engine;
    const view = this.views[window];
    const first = this.firsts[window];
    const kept =
      cell >> 1 === view.cell >> 1
        ? from(view.min() - first) & ~from(view.max() - first + 1)
        : allBut(view.removedBy(cell) - first);
    state.set(this.slots[window], state.get(this.slots[window]) & kept);
    return true;
  }

  propagate(): boolean {
    return true;
  }
}

/** The bits from `bit` up. */
function from(bit: number): number {
  return bit >= Bits.Width ? 0 : -1 << Math.max(0, bit);
}

function allBut(bit: number): number {
  return bit >= 0 && bit < Bits.Width ? ~(1 << bit) : -1;
}

/** The factory for `space.shared`. */
export function domainBits(space: Space): DomainBits {
  const demon = new DomainBits(space.engine, [], 0);
  space.add(demon, TRUE);
  return demon;
}
