import { Constraint, checkConstraint, checkInteger, checkList, PecosError } from '@pecos/core';
import { asInt, type IntExpr, Sum } from './int-expr.js';

/** A constraint that may be broken, at a price. */
export interface SoftConstraint {
  readonly constraint: Constraint;
  /** The price of breaking it: an integer from zero up. The default is 1. */
  readonly weight?: number;
}

/** A soft constraint that a solution breaks. */
export interface BrokenConstraint {
  readonly constraint: Constraint;
  /** The constraint's name, or else the constraint written out. */
  readonly name: string;
  readonly weight: number;
}

/** The total weight of the soft constraints that are broken. */
export interface Penalty extends IntExpr {
  /** The constraints that a solution breaks, in the order in which they were given. */
  broken(solution: { value(constraints: readonly Constraint[]): readonly boolean[] }): BrokenConstraint[];
}

function checkSoft(item: SoftConstraint | Constraint): Required<SoftConstraint> {
  const isBare = item instanceof Constraint || typeof item !== 'object' || item === null || !('constraint' in item);
  const { constraint, weight = 1 } = isBare ? { constraint: item } : item;
  // Items may carry data of their own, but a misspelt weight would count as 1 in silence.
  const stray = isBare || 'weight' in item ? undefined : Object.keys(item).find((key) => key !== 'constraint');
  if (stray !== undefined) {
    throw new PecosError('argument', `A soft constraint has "${stray}" but no weight. Write { constraint, weight }.`);
  }
  const soft = { constraint: checkConstraint(constraint), weight: checkInteger(weight, 'Each weight') };
  if (weight >= 0) return soft;
  throw new PecosError(
    'argument',
    `The weight of ${constraint} is ${weight}. Pass zero or more; to reward breaking it, give its negation a weight.`,
  );
}

/** The total weight of the constraints that are broken, to be minimised or bounded. A bare constraint has weight 1. */
export function penalty(constraints: Iterable<SoftConstraint | Constraint>): Penalty {
  const softs = checkList(constraints, 'The soft constraints').map(checkSoft);
  const breaches = softs.map(({ constraint }) => asInt(constraint.not()));
  const weights = softs.map(({ weight }) => weight);
  const broken: Penalty['broken'] = (solution) => {
    if (typeof solution?.value !== 'function') {
      throw new PecosError(
        'argument',
        'broken needs a solution. Pass result.solution, after checking that there is one.',
      );
    }
    const holds = solution.value(softs.map(({ constraint }) => constraint));
    return softs.filter((_, at) => !holds[at]).map((soft) => ({ ...soft, name: `${soft.constraint}` }));
  };
  return Object.assign(new Sum(breaches, weights), { broken });
}
