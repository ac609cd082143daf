// Warehouse location: choose which warehouses to open, and one of them to supply each store, at the least cost.
import {
  allDifferent,
  atMost,
  branch,
  card,
  member,
  min,
  or,
  type PecosModel,
  pecos,
  Random,
  type Solution,
  sum,
  sumOver,
} from 'pecos';

export interface Warehouse {
  readonly name: string;
  readonly openingCost: number;
  /** How many stores it can supply. */
  readonly capacity: number;
}

export interface Store {
  readonly name: string;
  /** The cost of being supplied by each warehouse, in their order. */
  readonly supplyCosts: readonly number[];
}

export interface Network {
  readonly warehouses: readonly Warehouse[];
  readonly stores: readonly Store[];
  readonly mostOpen: number;
}

/** Made-up figures. */
export const warehousesData: Network = {
  warehouses: [
    { name: 'Lille', openingCost: 40, capacity: 3 },
    { name: 'Lyon', openingCost: 55, capacity: 4 },
    { name: 'Nantes', openingCost: 35, capacity: 2 },
    { name: 'Paris', openingCost: 80, capacity: 5 },
    { name: 'Toulouse', openingCost: 45, capacity: 3 },
  ],
  stores: [
    { name: 'Amiens', supplyCosts: [12, 58, 50, 14, 81] },
    { name: 'Bordeaux', supplyCosts: [80, 55, 35, 58, 24] },
    { name: 'Dijon', supplyCosts: [50, 19, 64, 31, 67] },
    { name: 'Marseille', supplyCosts: [100, 31, 98, 77, 40] },
    { name: 'Nice', supplyCosts: [116, 47, 114, 93, 56] },
    { name: 'Reims', supplyCosts: [20, 49, 52, 15, 81] },
    { name: 'Rennes', supplyCosts: [57, 72, 11, 35, 70] },
    { name: 'Tours', supplyCosts: [46, 47, 21, 24, 52] },
  ],
  mostOpen: 3,
};

export function buildWarehouses(data: Network) {
  const model = pecos();
  const { warehouses, stores } = data;
  // One set variable says which warehouses are open, so no order among them has to be searched.
  const open = model.set(warehouses, 'open warehouses');
  const suppliers = stores.map((store) => model.oneOf(warehouses, `supplier of ${store.name}`));

  model.post(card(open).le(data.mostOpen));
  model.post(suppliers.map((supplier) => member(supplier, open)));
  model.post(warehouses.map((warehouse) => atMost(suppliers, warehouse, warehouse.capacity)));

  const supplyCosts = stores.map((store, at) => suppliers[at].map((_, warehouse) => store.supplyCosts[warehouse]));
  const cost = sumOver(open, (warehouse) => warehouse.openingCost).plus(sum(supplyCosts));
  return { model, options: { minimize: cost }, stores, open, suppliers, cost };
}

/** One line for each open warehouse, then the cost. */
export function formatWarehouses(built: ReturnType<typeof buildWarehouses>, solution: Solution): string {
  const suppliers = solution.value(built.suppliers);
  const lines = solution.value(built.open).map((warehouse) => {
    const supplied = built.stores.filter((_, at) => suppliers[at] === warehouse);
    return `${warehouse.name} supplies ${supplied.map((store) => store.name).join(', ')}`;
  });
  return [...lines, `Total cost: ${solution.value(built.cost)}`].join('\n');
}

/** How to say where identical warehouses stand. Plain `'integers'` have every placement in each of its orders. */
export type Encoding = 'set' | 'integers' | 'ordered';

/** The distance from each store to each site, all at random on a square. */
export function randomDistances(sites: number, stores: number): number[][] {
  const random = new Random(1);
  const points = (length: number) => Array.from({ length }, () => [random.int(0, 99), random.int(0, 99)]);
  const places = points(sites);
  return points(stores).map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
}

function chooseSites(model: PecosModel, sites: number[], count: number, encoding: Encoding) {
  if (encoding === 'set') {
    const open = model.set(sites);
    model.post(card(open).eq(count));
    const isOpen = sites.map((site) => open.has(site));
    return { isOpen, search: branch(isOpen, { value: 'max' }) };
  }
  const places = model.ints(count, 0, sites.length - 1);
  model.post(
    encoding === 'ordered' ? places.slice(1).map((place, before) => places[before].lt(place)) : allDifferent(places),
  );
  return { isOpen: sites.map((site) => or(places.map((place) => place.eq(site)))), search: branch(places) };
}

/** The paper's variant: place `count` identical warehouses so that the stores are, in all, as near to one as can be. */
export function buildIdenticalWarehouses(distances: readonly number[][], count: number, encoding: Encoding = 'set') {
  const model = pecos();
  const { isOpen, search } = chooseSites(model, [...distances[0].keys()], count, encoding);
  // A closed site counts as being as far as the farthest.
  const trips = distances.map((row) => {
    const farthest = Math.max(...row);
    return min(row.map((distance, site) => sum([farthest, isOpen[site]], [1, distance - farthest])));
  });
  return { model, options: { minimize: sum(trips), search }, isOpen };
}

export function formatIdenticalWarehouses(
  built: ReturnType<typeof buildIdenticalWarehouses>,
  solution: Solution,
): string {
  const sites = solution.value(built.isOpen).flatMap((isOpen, site) => (isOpen ? [site] : []));
  return `Open sites: ${sites.join(', ')}\nTotal distance: ${solution.value(built.options.minimize)}`;
}
