import { type Fact, type Term, unexpected } from '@pecos/core';
import type { SearchContext } from './context.js';
import { checkTerm } from './domains.js';
import type { Landscape, Order } from './landscape.js';
import { isBoolean, isWide, type Layer } from './layers.js';
import { mapTerms } from './nested.js';
import type { Neighbourhood } from './options.js';
import type { Manner } from './repair.js';
import { isSchedule, type Selection, type Shape } from './shapes.js';
import type { Solution } from './solution.js';

/** One way to make neighbourhoods, with the size and the ambition that have suited it. */
export class Way {
  /** How much of its layer it frees. */
  fraction: number;
  /** How much better than the present solution it first asks for. At zero, it accepts one that is as good. */
  ask = 0;
  /** Its neighbourhoods since the first hard one. Until that, it doubles. */
  private turns = 0;

  constructor(
    readonly layer: Layer,
    private readonly shape: Shape | Neighbourhood,
    readonly manner: Manner,
  ) {
    this.fraction = Math.min(0.5, (isSchedule(layer.unknowns) ? 6 : 1.5) / Math.sqrt(layer.unknowns.length));
  }

  /** Grows after a neighbourhood that was searched to its end and shrinks after any other, by less as it settles. */
  adapt(wasEasy: boolean, gain: number): void {
    if (!wasEasy || this.turns > 0) this.turns++;
    const step = 1 + Math.max(0.08, 1 / (1 + this.turns));
    const fraction = wasEasy ? this.fraction * step : this.fraction / step;
    this.fraction = Math.max(1 / this.layer.unknowns.length, Math.min(1, fraction));
    this.ask = Math.floor(Math.max(this.ask, gain) * 0.5) + Math.sign(gain);
  }

  /** Fills a selection. `present` is needed only by a neighbourhood of the user's. */
  choose(selection: Selection, present: Solution | undefined): void {
    const { shape } = this;
    const { land, random } = selection;
    if (typeof shape !== 'function') {
      for (let left = 2 * selection.size; left > 0 && selection.room > 0; left--) shape.grow(selection);
      return;
    }
    const chosen = shape(present as Solution, random, this.fraction);
    if (typeof chosen !== 'object' || chosen === null) {
      throw unexpected(chosen, 'the variables that a neighbourhood frees', 'Return an array of them.');
    }
    const terms: Term[] = [];
    mapTerms(chosen, (term) => terms.push(checkTerm(term, land.space.model)));
    for (const unknown of land.among(land.below(terms))) selection.free(unknown);
  }

  /** The facts that keep what a selection does not free, and the orders that are left open. */
  keep({ stamp, freed }: Selection, { guide, random }: SearchContext, land: Landscape): [Fact[], Order[]] {
    const { unknowns, keeps } = this.layer;
    const isWindow = typeof this.shape !== 'function' && this.shape.isWindow;
    const facts: Fact[] = [];
    const open: Order[] = [];
    const isFreed = ({ freedIn }: { freedIn: number }): boolean => freedIn === stamp;
    for (const order of land.orders) {
      const { suggestion, about, negation } = order;
      if (isWindow ? about.every(isFreed) : about.some(isFreed)) open.push(order);
      else facts.push(guide.reaches(suggestion.fact) ? suggestion.fact : negation);
    }
    // What comes before a window has no reason to move, and fixing it spares much propagation.
    const opening = isWindow ? freed[0].value : Number.NEGATIVE_INFINITY;
    const drift = keeps === 'near' ? 2 ** random.int(0, 4) : 0;
    for (const unknown of unknowns) {
      const { view, value, isOrdered } = unknown;
      if (isFreed(unknown) || (isOrdered && value >= opening)) continue;
      facts.push(view.atLeast(isWide(unknown) && value >= opening ? value - drift : value));
      if (keeps !== 'true' || !isBoolean(unknown)) facts.push(view.atMost(value));
    }
    return [facts, open];
  }
}
