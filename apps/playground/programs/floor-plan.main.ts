import { solve } from 'playground';
import { bungalow, floorPlan } from './floor-plan.js';

const { model, perimeter, read } = floorPlan(bungalow);

solve({ model, options: { minimize: perimeter } }, (solution) => ({ kind: 'floor plan', ...read(solution) }));
