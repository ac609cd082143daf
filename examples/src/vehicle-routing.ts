// Vehicle routing: deliver to every customer from one depot, within each van's capacity, by the shortest routes.
import { circuit, element, pecos, type Solution, sum } from 'pecos';

export interface Place {
  x: number;
  y: number;
}

export interface VehicleRouting {
  depot: Place;
  vans: number;
  capacity: number;
  customers: readonly (Place & { demand: number })[];
}

export const vehicleRoutingData: VehicleRouting = {
  depot: { x: 50, y: 50 },
  vans: 3,
  capacity: 15,
  customers: [
    { x: 20, y: 85, demand: 4 },
    { x: 35, y: 70, demand: 3 },
    { x: 60, y: 90, demand: 5 },
    { x: 85, y: 75, demand: 2 },
    { x: 90, y: 45, demand: 6 },
    { x: 75, y: 15, demand: 4 },
    { x: 55, y: 25, demand: 3 },
    { x: 25, y: 10, demand: 5 },
    { x: 10, y: 35, demand: 2 },
    { x: 15, y: 60, demand: 4 },
  ],
};

export function buildVehicleRouting(data: VehicleRouting) {
  const { customers, vans, capacity } = data;
  const model = pecos();

  // The depot is a stop once for each van, so that the routes join into one circuit. The customers come first.
  const stops = [...customers, ...Array<Place>(vans).fill(data.depot)];
  const distances = stops.map((from) => stops.map((to) => Math.round(Math.hypot(from.x - to.x, from.y - to.y))));
  const next = model.ints(stops.length, 0, stops.length - 1, 'next');
  model.post(circuit(next));

  // What a van has on board as it arrives covers this customer and the rest of its route.
  const onBoard = customers.map(({ demand }, at) => model.int(demand, capacity, `on board at customer ${at + 1}`));
  const arriving = [...onBoard, ...Array<number>(vans).fill(0)];
  model.post(customers.map(({ demand }, at) => onBoard[at].eq(element(arriving, next[at]).plus(demand))));

  // Two constraints that lose no plan and shorten the proof: the vans leave with the whole demand, and they are alike.
  const firstStops = next.slice(customers.length);
  const leaving = firstStops.map((stop) => element(arriving, stop));
  model.post(sum(leaving).eq(sum(customers.map(({ demand }) => demand))));
  model.post(firstStops.slice(1).map((stop, before) => firstStops[before].lt(stop)));

  const distance = sum(next.map((stop, at) => element(distances[at], stop)));
  return { model, options: { minimize: distance }, data, next, distance };
}

/** One line for each van that leaves the depot. */
export function formatVehicleRouting(
  { data, next, distance }: ReturnType<typeof buildVehicleRouting>,
  solution: Solution,
): string {
  const { customers } = data;
  const after = solution.value(next);
  const firsts = after.slice(customers.length).filter((stop) => stop < customers.length);
  const lines = firsts.map((first, van) => {
    const route: number[] = [];
    for (let stop = first; stop < customers.length; stop = after[stop]) route.push(stop);
    const load = route.reduce((total, stop) => total + customers[stop].demand, 0);
    return `Van ${van + 1}: depot → ${route.map((stop) => stop + 1).join(' → ')} → depot, load ${load} of ${data.capacity}`;
  });
  return [...lines, `Total distance: ${solution.value(distance)}.`].join('\n');
}
