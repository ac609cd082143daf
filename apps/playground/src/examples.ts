// The examples on offer. Their models are the files in examples/, read as text when the site is built.
import { ENTRY, type Files } from './report.js';

/** A program to start from. Its files are in the order of their tabs. */
export interface Example {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  readonly summary: string;
  readonly files: Files;
  /** Whether it runs again after each edit. */
  readonly live: boolean;
}

const sources = import.meta.glob<string>(
  [
    '../programs/*.main.ts',
    '../../../examples/src/*.ts',
    '../../../examples/geometry-plugin/src/{floor-plan,constraints,plugin,rect}.ts',
    '!**/{run,demo}.ts',
  ],
  { query: '?raw', import: 'default', eager: true },
);

function read(name: string): string {
  const path = Object.keys(sources).find((path) => path.endsWith(`/${name}`));
  if (!path) throw new Error(`No example has the file ${name}.`);
  return sources[path];
}

type Entry = [
  id: string,
  title: string,
  summary: string,
  options?: { models?: string[]; mainFirst?: true; live?: true },
];

// biome-ignore format: one example on each line
const groups: Record<string, Entry[]> = {
  Scheduling: [
    ['job-shop', 'Job shop', 'Each job visits the machines in an order of its own. Finish them all as early as possible.'],
    ['large-job-shop', 'Large job shop', 'Fifteen jobs on fifteen machines. Watch the schedule shorten, until it is proved the best.', { models: ['job-shop'], mainFirst: true }],
    ['flexible-job-shop', 'Flexible job shop', 'A choice of machines for each step, with set-up times and maintenance.'],
    ['nurse-roster', 'Nurse roster', 'Staff every shift, keep the rules on rest, and grant as many days off as possible.'],
    ['school-timetable', 'School timetable', 'No class, teacher or room is needed twice at once, and few lessons are late.'],
  ],
  Planning: [
    ['vehicle-routing', 'Vehicle routing', 'Deliver to every customer by the shortest routes that the vans can carry.'],
    ['cutting-stock', 'Cutting stock', 'Cut the ordered pieces from as few bars as possible.'],
    ['warehouses', 'Warehouses', 'A set variable chooses which warehouses to open, at the least cost.'],
  ],
  Puzzles: [
    ['sudoku', 'Sudoku', 'No row, column or box has a digit twice.'],
    ['ramsey', 'Ramsey colouring', 'Three colours and no triangle of one. Change 16 to 17 in main.ts for a proof that it ends there.'],
    ['magic-series', 'Magic series', 'A series that counts its own numbers.'],
  ],
  'Going further': [
    ['conference', 'Explain a conflict', 'This conference cannot be planned. The solver names the constraints to blame.'],
    ['landings', 'Rules', 'Write a constraint as rules, read the demon made from them, and step through its work.', { live: true }],
    ['floor-plan', 'Floor plan plugin', 'Rectangle variables from a plugin lay out a house with the shortest outside wall.', { models: ['floor-plan', 'constraints', 'rect', 'plugin'] }],
    ['scratch', 'Your own model', 'A small model to replace with yours. With no picture, a solution shows as a table.', { models: [] }],
  ],
};

/** Every example, in the order of the menu. */
export const examples: readonly Example[] = Object.entries(groups).flatMap(([group, entries]) =>
  entries.map(([id, title, summary, { models = [id], mainFirst = false, live = false } = {}]) => {
    const files = models.map((model) => [`${model}.ts`, read(`${model}.ts`)]);
    files.splice(mainFirst ? 0 : 1, 0, [ENTRY, read(`${id}.main.ts`)]);
    return { id, group, title, summary, live, files: Object.fromEntries(files) };
  }),
);
