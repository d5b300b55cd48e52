import { MAX_ZOOM } from '../tiles/zooms.js';
import { OVERLAY_COLORS, type OverlayTheme } from './colours.js';
import { LIVE_MAX_ZOOM } from './content.js';
import { evaluate } from './evaluate.js';
import type { Rule } from './rule.js';
import { overlayRules } from './rules.js';

/** A whole style that holds only the live overlay: the content of styles/light.json and styles/dark.json. */
export function overlayStyle(theme: OverlayTheme) {
  const background = { 'background-color': OVERLAY_COLORS[theme].paper };
  return {
    version: 8,
    name: `neatline ${theme}`,
    sources: { neatline: { type: 'vector', tiles: ['neatline://{z}/{x}/{y}'], maxzoom: LIVE_MAX_ZOOM } },
    layers: [{ id: 'background', type: 'background', paint: background }, ...overlayRules({ id: 'neatline', theme })],
  };
}

/** A filter as it stands at one zoom. */
function atZoom(expression: unknown, zoom: number): unknown {
  if (!Array.isArray(expression)) return expression;
  const parts = expression.map((part) => atZoom(part, zoom));
  const [operator, ...operands] = parts;
  if (operator !== 'get' && operator !== 'has' && !operands.some(Array.isArray)) return evaluate(parts, { zoom });
  if (operator !== 'all') return parts;
  return operands.includes(false) ? false : parts.filter((part) => part !== true);
}

/**
 * The rules for a desktop GIS, which converts a style to its own kind and knows only the common parts: a layer for each
 * run of zooms in place of a filter that steps, and no highlight.
 */
export function plainRules(rules: Rule[]) {
  const zooms = Array.from({ length: MAX_ZOOM }, (_, zoom) => zoom);
  return rules
    .filter(({ paint }) => !JSON.stringify(paint).includes('feature-state'))
    .flatMap(({ filter, ...rule }) => {
      const filters = zooms.map((zoom) => atZoom(filter, zoom));
      const starts = zooms.filter((zoom) => JSON.stringify(filters[zoom]) !== JSON.stringify(filters[zoom - 1]));
      return starts.flatMap((minzoom, i) => {
        const run = { ...rule, id: `${rule.id}-${minzoom}`, minzoom, maxzoom: starts[i + 1] };
        return filters[minzoom] ? { ...run, ...(filters[minzoom] !== true && { filter: filters[minzoom] }) } : [];
      });
    });
}
