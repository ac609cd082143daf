import type { Cell, Engine, Fact, View } from '@pecos/core';

/** The value that the default strategies steer each pair towards: that of a hint, and then of the best solution. */
export class Guide {
  private targets = new Float64Array(0);

  /** @internal */
  constructor(private readonly engine: Engine) {}

  /** The target of a pair, given its even cell; `NaN` if it has none. */
  targetOf(pair: Cell): number {
    return pair >> 1 < this.targets.length ? this.targets[pair >> 1] : Number.NaN;
  }

  /** @internal The target of a view. */
  targetOfView({ cell, offset }: View): number {
    return cell & 1 ? offset - this.targetOf(cell ^ 1) : offset + this.targetOf(cell);
  }

  /** @internal Whether a fact holds at the targets. */
  reaches({ cell, value }: Fact): boolean {
    return (cell & 1 ? 0 - this.targetOf(cell ^ 1) : this.targetOf(cell)) >= value;
  }

  /** Steers a view towards a value. */
  aim(view: View, value: number): void {
    this.reserve();
    this.targets[view.cell >> 1] = view.cell & 1 ? view.offset - value : value - view.offset;
  }

  /** Steers every fixed pair towards its present value. */
  aimAtPresent(): void {
    this.reserve();
    const { values, cellCount } = this.engine;
    for (let pair = 0; pair < cellCount; pair += 2) {
      this.targets[pair >> 1] = values[pair] + values[pair + 1] === 0 ? values[pair] : Number.NaN;
    }
  }

  /** @internal Takes the targets of another guide, whose engine has the same first `cellCount` cells. */
  copy(other: Guide, cellCount: number): void {
    this.reserve();
    this.targets.fill(Number.NaN, cellCount >> 1).set(other.targets.subarray(0, cellCount >> 1));
  }

  /** A decision that brings an open view to its target, or as near as its bounds allow; nothing if it has none. */
  decide(view: View): Fact | undefined {
    const own = this.targetOf(view.cell & ~1);
    if (Number.isNaN(own)) return undefined;
    const target = Math.min(view.max(), view.cell & 1 ? view.offset - own : view.offset + own);
    return target > view.min() ? view.atLeast(target) : view.atMost(view.min());
  }

  private reserve(): void {
    const { cellCount } = this.engine;
    if (this.targets.length * 2 >= cellCount) return;
    const targets = new Float64Array(cellCount).fill(Number.NaN);
    targets.set(this.targets);
    this.targets = targets;
  }
}
