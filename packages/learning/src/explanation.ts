import type { Constraint } from '@pecos/core';

/** Why something is impossible, in terms of the constraints that were posted. */
export class Explanation {
  /** @internal */
  constructor(
    /** `'feasible'` means that there is nothing to explain, and `'unknown'` that time ran out before that was known. */
    readonly status: 'infeasible' | 'feasible' | 'unknown',
    /** The constraints to blame: posted ones in their order, then assumed ones. Each has the `name` that it was given. */
    readonly constraints: readonly Constraint[],
    /** Whether it is proved that none of them can be left out. A time limit may prevent that. */
    readonly minimal: boolean,
    /** What was asked about, if not the model as a whole. */
    private readonly subject: string | undefined,
  ) {}

  /** The explanation as text, with one constraint on each line. */
  toString(): string {
    const { status, constraints, subject } = this;
    if (status === 'unknown') return `Time ran out before it was known whether ${subject ?? 'a solution'} is possible.`;
    if (status === 'feasible') return subject === undefined ? 'The model has a solution.' : `${subject} is possible.`;
    if (constraints.length === 0) return `The variables' own domains rule out ${subject ?? 'any solution'}.`;
    const one = constraints.length === 1;
    const these = one ? 'This constraint' : `These ${constraints.length} constraints`;
    const claim =
      subject === undefined ? `cannot hold${one ? '' : ' together'}` : `rule${one ? 's' : ''} out ${subject}`;
    const lines = constraints.map((constraint) => `  - ${constraint}`);
    if (!this.minimal) lines.push('Time ran out, so the list may not be minimal.');
    return [`${these} ${claim}:`, ...lines].join('\n');
  }
}
