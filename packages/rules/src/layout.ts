import { type Fact, PecosError, type Term, type View } from '@pecos/core';
import { type Item, membersOf, type Parameter } from './parameters.js';
import { type Store, Table } from './store.js';

/** Writes instances into the slots of a store. */
export class Layout {
  /** Slot zero stays the constant 0. */
  private size = 1;
  private readonly tables = new Map<Item, number>();
  private readonly codes = new Map<unknown, number>();

  constructor(
    private readonly store: Store,
    private readonly parameters: readonly Parameter[],
    /** The views of a term, or the value of each. */
    private readonly read: (term: Term) => readonly (View | number)[],
  ) {}

  /** Adds an instance and returns its first slot. */
  add(items: readonly (readonly Item[])[], guard: Fact): number {
    const { parameters } = this;
    const at = this.allocate(parameters.reduce((total, { isArray, width }) => total + (isArray ? 1 : width), 1));
    this.write(at, guard.cell, guard.value);
    if (guard.cell !== 0) this.store.guarded = true;
    parameters.forEach((parameter, position) => {
      const list = items[position];
      const first = parameter.isArray ? this.allocate(list.length * parameter.width) : at + parameter.slot;
      if (parameter.isArray) this.write(at + parameter.slot, first, list.length);
      for (let item = 0; item < list.length; item++) this.place(first + item * parameter.width, parameter, list[item]);
    });
    return at;
  }

  private place(slot: number, parameter: Parameter, item: Item): void {
    if (parameter.isSet) this.write(slot, this.tables.get(item) ?? this.addTable(parameter, item), 0);
    else if (typeof item === 'number') this.write(slot, 0, item);
    else this.placeViews(slot, item as Term, parameter.width);
  }

  private placeViews(first: number, term: Term, count: number): void {
    const views = this.read(term);
    if (views.length < count) {
      throw new PecosError(
        'plugin',
        `${term} has ${views.length} views, but its relations speak of ${count}. Mend them.`,
      );
    }
    for (let at = 0; at < count; at++) {
      const view = views[at];
      if (typeof view === 'number') {
        this.write(first + at, 0, view);
      } else {
        this.write(first + at, view.cell, view.offset);
        while (this.store.views.length <= first + at) this.store.views.push(view);
        this.store.views[first + at] = view;
      }
    }
  }

  private addTable(parameter: Parameter, item: Item): number {
    const elements = membersOf(parameter, item).map((member) => this.codeOf(member));
    const start = this.allocate(elements.length);
    if (parameter.domain) this.placeViews(start, item as Term, elements.length);
    else this.store.offsets.fill(1, start, start + elements.length);
    const table = this.store.tables.push(new Table(start, elements)) - 1;
    this.tables.set(item, table);
    return table;
  }

  private codeOf(member: unknown): number {
    if (Number.isSafeInteger(member)) return (member as number) + 0;
    if (!this.codes.has(member)) this.codes.set(member, this.store.others.push(member) - 0.5);
    return this.codes.get(member) as number;
  }

  private write(slot: number, cell: number, offset: number): void {
    this.store.cells[slot] = cell;
    this.store.offsets[slot] = offset;
  }

  private allocate(count: number): number {
    const { store } = this;
    const { cells, offsets } = store;
    this.size += count;
    if (this.size > cells.length) {
      store.cells = new Int32Array(this.size * 2);
      store.offsets = new Float64Array(this.size * 2);
      store.cells.set(cells);
      store.offsets.set(offsets);
    }
    return this.size - count;
  }
}
