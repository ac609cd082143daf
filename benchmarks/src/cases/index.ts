import type { Case } from '../case.js';
import { largeLinear, largeSchedule } from '../paper/problems.js';
import { learning } from './learning.js';
import { propagation } from './propagation.js';
import { rules } from './rule-ways.js';
import { scheduling } from './scheduling.js';
import { sets } from './sets.js';
import { startUp } from './start-up.js';

const large = [largeSchedule(10_000), largeLinear(12_000)];

export default [...propagation, ...learning, ...scheduling, ...sets, ...large, ...rules, ...startUp] satisfies Case[];
