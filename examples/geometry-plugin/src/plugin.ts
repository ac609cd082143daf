import { checkInteger, definePlugin, type Model, PecosError, type Plugin, unexpected } from '@pecos/core';
import { type Box, checkBox, type Lengths, RectVar } from './rect.js';

/** The size of a rectangle: for each side a length, or the least and the greatest. By default any that fits. */
export interface Size {
  readonly width?: number | Lengths;
  readonly height?: number | Lengths;
}

/** What {@link geometry} adds to a model. */
export interface GeometryMethods {
  /** An unknown rectangle, not empty, within `bounds`. */
  rect(bounds: Box, size?: Size, name?: string): RectVar;
}

function lengths(given: number | Lengths | undefined, room: number, what: string): Lengths {
  const pair = typeof given === 'number' ? [given, given] : (given ?? [1, room]);
  if (!Array.isArray(pair) || pair.length !== 2) throw unexpected(given, `a ${what}`, 'Pass a number or [min, max].');
  const [min, max] = pair.map((length) => checkInteger(length, `The ${what}`));
  if (min >= 1 && min <= Math.min(max, room)) return [min, Math.min(max, room)];
  throw new PecosError('argument', `No ${what} from ${min} to ${max} fits. Start from a length of 1 to ${room}.`);
}

function install(model: Model): GeometryMethods {
  return {
    rect(bounds, size, name) {
      const box = checkBox(bounds);
      const widths = lengths(size?.width, box.right - box.left, 'width');
      const heights = lengths(size?.height, box.top - box.bottom, 'height');
      return model.declare(new RectVar(box, widths, heights), name);
    },
  };
}

/** The plugin for rectangle variables. */
export const geometry: Plugin<GeometryMethods> = /* @__PURE__ */ definePlugin({ name: 'pecos-geometry', install });
