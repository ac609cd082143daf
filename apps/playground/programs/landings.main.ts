import { trace } from 'playground';
import { buildLandings, landingsData } from './landings.js';

const { model, times } = buildLandings(landingsData);
const [cargo, shuttle] = times;

// Propagate the model, then take two decisions as a search would.
trace(model, [cargo.eq(4), shuttle.ge(6)]);
