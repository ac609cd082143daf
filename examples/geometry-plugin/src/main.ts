// Prints the bungalow with the shortest outside wall, as SVG.
import { floorPlan } from './floor-plan.js';
import { toSvg } from './svg.js';

const { model, perimeter, read } = floorPlan();
const { status, solution, objective } = model.solve({ minimize: perimeter });
if (solution) {
  console.error(`${status}: ${objective} m of outside wall`);
  console.log(toSvg(read(solution)));
} else {
  console.error(String(model.explain()));
}
