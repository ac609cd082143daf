import { grown } from './arrays.js';

const enum Status {
  Idle = 0,
  Queued = 1,
  Retired = 2,
}

const enum Queue {
  Priorities = 4,
  End = -1,
}

/** The demons that are due to run: one first-in, first-out queue per priority, linked through `next`. */
export class Agenda {
  private status = new Uint8Array(64);
  private priorities = new Uint8Array(64);
  private next = new Int32Array(64);
  private readonly heads = new Int32Array(Queue.Priorities).fill(Queue.End);
  private readonly tails = new Int32Array(Queue.Priorities);
  /** One bit for each queue that is not empty. */
  private busy = 0;

  register(demon: number, priority: number): void {
    if (demon === this.status.length) {
      this.status = grown(this.status, 0);
      this.priorities = grown(this.priorities, 0);
      this.next = grown(this.next, 0);
    }
    this.status[demon] = Status.Idle;
    this.priorities[demon] = priority;
  }

  priorityOf(demon: number): number {
    return this.priorities[demon];
  }

  schedule(demon: number): void {
    if (this.status[demon] !== Status.Idle) return;
    this.status[demon] = Status.Queued;
    const priority = this.priorities[demon];
    this.next[demon] = Queue.End;
    if (this.busy & (1 << priority)) this.next[this.tails[priority]] = demon;
    else this.heads[priority] = demon;
    this.tails[priority] = demon;
    this.busy |= 1 << priority;
  }

  /** Takes the next demon of the cheapest queue, or returns -1. */
  take(): number {
    while (this.busy !== 0) {
      const bit = this.busy & -this.busy;
      const priority = 31 - Math.clz32(bit);
      const demon = this.heads[priority];
      const next = this.next[demon];
      this.heads[priority] = next;
      if (next === Queue.End) this.busy ^= bit;
      this.status[demon] &= ~Status.Queued;
      if (this.status[demon] === Status.Idle) return demon;
    }
    return Queue.End;
  }

  clear(): void {
    while (this.take() !== Queue.End);
  }

  isRetired(demon: number): boolean {
    return this.status[demon] >= Status.Retired;
  }

  retire(demon: number): void {
    this.status[demon] |= Status.Retired;
  }

  revive(demon: number): void {
    this.status[demon] &= ~Status.Retired;
  }
}
