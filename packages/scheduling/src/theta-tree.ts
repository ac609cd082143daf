/**
 * The earliest end of a set Θ of tasks on one machine, and the latest that this becomes when one task of a second
 * set Λ joins (Vilím, 2004). Leaves stand in the order of earliest starts. Node `n` has the children `2n` and `2n + 1`.
 */
export class ThetaTree {
  private readonly size: number;
  private readonly work: Float64Array;
  private readonly ends: Float64Array;
  /** The same two numbers, with the one task of Λ that raises each the most. */
  private readonly extraWork: Float64Array;
  private readonly extraEnds: Float64Array;

  constructor(leaves: number) {
    this.size = 2 ** Math.ceil(Math.log2(Math.max(2, leaves)));
    this.work = new Float64Array(2 * this.size);
    this.ends = new Float64Array(2 * this.size);
    this.extraWork = new Float64Array(2 * this.size);
    this.extraEnds = new Float64Array(2 * this.size);
  }

  get end(): number {
    return this.ends[1];
  }

  get extraEnd(): number {
    return this.extraEnds[1];
  }

  clear(): void {
    this.work.fill(0);
    this.extraWork.fill(0);
    this.ends.fill(Number.NEGATIVE_INFINITY);
    this.extraEnds.fill(Number.NEGATIVE_INFINITY);
  }

  /** Puts a task in Θ, or else in Λ. */
  put(leaf: number, start: number, length: number, inTheta: boolean): void {
    const { work, ends, extraWork, extraEnds } = this;
    let node = this.size + leaf;
    work[node] = inTheta ? length : 0;
    ends[node] = inTheta ? start + length : Number.NEGATIVE_INFINITY;
    extraWork[node] = length;
    extraEnds[node] = start + length;
    for (node >>= 1; node > 0; node >>= 1) {
      const left = 2 * node;
      const right = left + 1;
      work[node] = work[left] + work[right];
      ends[node] = Math.max(ends[right], ends[left] + work[right]);
      extraWork[node] = Math.max(extraWork[left] + work[right], work[left] + extraWork[right]);
      extraEnds[node] = Math.max(
        extraEnds[right],
        Math.max(ends[left] + extraWork[right], extraEnds[left] + work[right]),
      );
    }
  }

  remove(leaf: number): void {
    this.put(leaf, Number.NEGATIVE_INFINITY, 0, false);
  }

  /** The last leaf from which on the tasks of Θ below a node end as late as they all do. */
  firstOfEnd(from = 1): number {
    const { ends, size } = this;
    let node = from;
    while (node < size) node = ends[2 * node + 1] === ends[node] ? 2 * node + 1 : 2 * node;
    return node - size;
  }

  /** For an `extraEnd` above `end`: the leaf of Λ that causes it, or else the leaf at which the tasks behind it begin. */
  causeOfExtraEnd(wantsFirst: boolean): number {
    const { work, ends, extraWork, extraEnds, size } = this;
    let node = 1;
    while (node < size) {
      const left = 2 * node;
      if (extraEnds[node] === extraEnds[left + 1]) {
        node = left + 1;
      } else if (extraEnds[node] !== ends[left] + extraWork[left + 1]) {
        node = left;
      } else {
        if (wantsFirst) return this.firstOfEnd(left);
        for (node = left + 1; node < size; ) {
          node = extraWork[node] === extraWork[2 * node] + work[2 * node + 1] ? 2 * node : 2 * node + 1;
        }
      }
    }
    return node - size;
  }
}
