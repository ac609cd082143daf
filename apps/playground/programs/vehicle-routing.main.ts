import { solve } from 'playground';
import { buildVehicleRouting, vehicleRoutingData as data } from './vehicle-routing.js';

const fleet = buildVehicleRouting(data);
const { customers, depot, capacity } = data;

solve(fleet, (solution) => {
  const next = solution.value(fleet.next);
  const firsts = next.slice(customers.length).filter((stop) => stop < customers.length);
  const routes = firsts.map((first, van) => {
    const stops = [];
    for (let at = first; at < customers.length; at = next[at]) stops.push({ ...customers[at], label: `${at + 1}` });
    const load = stops.reduce((total, { demand }) => total + demand, 0);
    return { label: `Van ${van + 1} carries ${load} of ${capacity}`, stops };
  });
  return { kind: 'routes', depot, routes };
});
