import * as cardinality from '@pecos/cardinality';
import * as core from '@pecos/core';
import * as globals from '@pecos/globals';
import * as intervals from '@pecos/intervals';
import * as learning from '@pecos/learning';
import * as rules from '@pecos/rules';
import * as scheduling from '@pecos/scheduling';
import * as search from '@pecos/search';
import * as sets from '@pecos/sets';
import { pecos } from 'pecos';

Object.assign(globalThis, { cardinality, core, globals, intervals, learning, rules, scheduling, search, sets });
console.log(typeof pecos().solve);
