import { solve } from 'playground';
import { buildWarehouses, warehousesData as data } from './warehouses.js';

const network = buildWarehouses(data);

solve(network, (solution) => ({
  kind: 'table',
  columns: ['Warehouse', 'Supplies', 'Opening cost', 'Supply cost'],
  rows: solution.value(network.open).map((warehouse) => {
    const stores = data.stores.filter((_, at) => solution.value(network.suppliers[at]) === warehouse);
    const cost = stores.reduce((total, store) => total + store.supplyCosts[data.warehouses.indexOf(warehouse)], 0);
    return [warehouse.name, stores.map(({ name }) => name).join(', '), warehouse.openingCost, cost];
  }),
}));
