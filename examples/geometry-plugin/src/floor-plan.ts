import { createModel, type Model, or, PecosError } from '@pecos/core';
import { type IntExpr, intervals } from '@pecos/intervals';
import { type LearningMethods, learning } from '@pecos/learning';
import { type SearchMethods, type Solution, search } from '@pecos/search';
import { adjoins, apart, inside, minArea } from './constraints.js';
import { geometry } from './plugin.js';
import type { Box, RectVar } from './rect.js';

/** What a room must offer. Lengths are in metres. */
export interface Room {
  readonly name: string;
  /** The least area. */
  readonly area: number;
  /** The least length of each side. */
  readonly side: number;
  /** Whether it needs an outside wall, for a window or the front door. */
  readonly outside?: boolean;
}

/** What is asked of a house. */
export interface Brief {
  readonly plot: { readonly width: number; readonly height: number };
  readonly rooms: readonly Room[];
  /** The pairs of rooms, by name, that need a door between them. */
  readonly doors: readonly (readonly [string, string])[];
}

/** A house as it is laid out. */
export interface Layout {
  readonly house: Box;
  readonly rooms: readonly { readonly name: string; readonly box: Box }[];
  readonly doors: readonly (readonly [Box, Box])[];
}

/** The model of a floor plan. */
export interface FloorPlan {
  readonly model: Model & SearchMethods & LearningMethods;
  readonly house: RectVar;
  readonly rooms: readonly RectVar[];
  /** The length of the outside wall, which is to be minimised. */
  readonly perimeter: IntExpr;
  /** The layout in a solution. */
  read(solution: Solution): Layout;
}

/** A bungalow with two bedrooms. */
export const bungalow: Brief = {
  plot: { width: 14, height: 10 },
  rooms: [
    { name: 'Hall', area: 8, side: 2, outside: true },
    { name: 'Living room', area: 24, side: 4, outside: true },
    { name: 'Kitchen', area: 12, side: 3, outside: true },
    { name: 'Bedroom', area: 15, side: 3, outside: true },
    { name: "Child's room", area: 9, side: 3, outside: true },
    { name: 'Bath', area: 6, side: 2 },
    { name: 'Pantry', area: 4, side: 2 },
  ],
  doors: [
    ['Hall', 'Living room'],
    ['Hall', 'Bedroom'],
    ['Hall', "Child's room"],
    ['Hall', 'Bath'],
    ['Living room', 'Kitchen'],
    ['Kitchen', 'Pantry'],
  ],
};

/** Models the rooms of a brief in a rectangular house. Every constraint has a name, for `model.explain()`. */
export function floorPlan(brief: Brief = bungalow): FloorPlan {
  const model = createModel().use(intervals).use(geometry).use(search).use(learning);
  const plot = { left: 0, bottom: 0, right: brief.plot.width, top: brief.plot.height };
  const house = model.rect(plot, {}, 'the house');
  const rooms = brief.rooms.map(({ name, side }) =>
    model.rect(plot, { width: [side, plot.right], height: [side, plot.top] }, name),
  );
  const doors = brief.doors.map((names) =>
    names.map((name) => {
      const room = rooms.find((each) => each.name === name);
      if (!room) throw new PecosError('argument', `A door leads to "${name}", which is no room. Check the spelling.`);
      return room;
    }),
  );

  model.post(house.left.eq(0).and(house.bottom.eq(0)).named('the house stands in the corner of the plot'));
  for (const [at, room] of rooms.entries()) {
    const { area, outside } = brief.rooms[at];
    model.post(inside(room, house).named(`${room} is in the house`));
    model.post(minArea(room, area).named(`${room} has ${area} m²`));
    for (const other of rooms.slice(0, at)) model.post(apart(other, room).named(`${other} and ${room} do not overlap`));
    const walls = (['left', 'bottom', 'right', 'top'] as const).map((edge) => room[edge].eq(house[edge]));
    if (outside) model.post(or(walls).named(`${room} has an outside wall`));
  }
  for (const [from, to] of doors) model.post(adjoins(from, to).named(`a door joins ${from} and ${to}`));
  // Implied by the rest, but a search would be slow to find that out.
  const total = brief.rooms.reduce((sum, { area }) => sum + area, 0);
  model.post(minArea(house, total).named(`the house has room for ${total} m²`));

  return {
    model,
    house,
    rooms,
    perimeter: house.width.plus(house.height).times(2),
    read: (solution) => ({
      house: solution.value(house),
      rooms: rooms.map((room) => ({ name: `${room}`, box: solution.value(room) })),
      doors: doors.map(([from, to]) => [solution.value(from), solution.value(to)]),
    }),
  };
}
