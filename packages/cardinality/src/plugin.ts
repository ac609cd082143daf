import { definePlugin, type Plugin } from '@pecos/core';
import { type IntervalMethods, intervals } from '@pecos/intervals';
import { type SetMethods, sets } from '@pecos/sets';

/** The plugin for counting. It adds no methods, since counts are free functions; it checks that both domains are there. */
export const cardinality: Plugin<object, IntervalMethods & SetMethods> = /* @__PURE__ */ definePlugin({
  name: '@pecos/cardinality',
  requires: [intervals, sets],
  install: () => ({}),
});
