// A rectangular sheet's code does not tell its plane.
import { locate, type NeatlineError, parseSheet, type RectOptions, type System } from 'neatline';
import type { QueryContext } from './read-query.js';

/** Whether the code's plane can only be taken from the view, since its easting has no zone number in front. */
export const needsView = (text: string, { plane }: QueryContext) =>
  !plane && !/\d\s*[-_]\s*\d{5}/.test(text.normalize('NFKC'));

/** How the map cuts its rectangular sheets. */
export function cutOnMap(text: string, context: QueryContext): RectOptions {
  const { datum, plane, sheetSize, grid, zoneWidth, near } = context;
  const inView = { lon: near.lon, lat: Math.max(-79, Math.min(83, near.lat)) };
  const own = needsView(text, context)
    ? locate(inView, { system: 'rect', scale: 500, datum, grid, zoneWidth }).layout!.plane
    : plane;
  return { datum, plane: own, ...(!/[IVⅠ-Ⅳ]/i.test(text) && { sheetSize }) };
}

/** Whether a text is a rectangular code on some plane, which may not be georeferenced. */
export function isRectCode(text: string, system: System): boolean {
  const isRect = (name: string) => name.startsWith('rect');
  try {
    return isRect(parseSheet(text, { system: isRect(system) ? system : undefined }).system);
  } catch (error) {
    return (error as NeatlineError).suggestions?.every((other) => isRect(other.system)) === true && /\./.test(text);
  }
}
