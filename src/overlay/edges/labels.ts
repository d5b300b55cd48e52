// The grid's values at the edges of a map, as HTML elements.
import type { Bounds } from '../../geodesy/degrees.js';
import { OVERLAY_COLORS, type OverlayColors } from '../colours.js';
import type { SharedOptions } from '../options.js';
import { type Box, type Screen, styled } from '../screen.js';
import type { Segment } from './crossings.js';
import { HEIGHT, type Label, type Line, placeLabels } from './place.js';

/** As in the margin of a printed sheet: the tens and units of kilometres are large, and the figures before them small. */
function labelElement({ line: { zone, role, axis, label }, at: [x, y] }: Label, colours: OverlayColors): HTMLElement {
  const [, lead = '', main = label] = /^(.*?)(-?\d{1,2}(?:\.\d+)?)$/.exec(label) ?? [];
  const small = (text: string) => styled('span', 'font-size:9.5px;font-weight:400', text);
  const element = styled(
    'div',
    `position:absolute;left:${x.toFixed(1)}px;top:${y.toFixed(1)}px;transform:translate(-50%,-50%);padding:0 3px;` +
      `border-radius:3px;color:${colours[role]};background:${colours.paper}e6`,
    small(lead),
    main,
    small(axis === 'northing' ? ' N' : ' E'),
  );
  element.className = 'neatline-edge-label';
  Object.assign(element.dataset, { zone, role, axis, label });
  return element;
}

export interface EdgeScene {
  screen: Screen;
  segments: Segment<Line>[];
  /** Where the map has text of its own, such as sheet codes. */
  taken: Box[];
  /** Where the tiles end. */
  bounds: Bounds | undefined;
}

/** `controls` is a CSS selector. `redraw` is called when one of them, or of those to avoid, changes its size. */
export function createEdgeLabels(controls: string, redraw: () => void) {
  const element = styled(
    'div',
    'position:absolute;inset:0;overflow:hidden;pointer-events:none;white-space:nowrap;' +
      `font:600 12px/${HEIGHT - 2}px 'Helvetica Neue',Arial,sans-serif;font-variant-numeric:tabular-nums`,
  );
  element.ariaHidden = 'true';
  const observer = new ResizeObserver(redraw);
  let observed: Element[] = [];

  function covered(avoid: string | undefined): Box[] {
    const found = [...document.querySelectorAll(avoid ? `${controls},${avoid}` : controls)];
    for (const gone of observed) if (!found.includes(gone)) observer.unobserve(gone);
    for (const fresh of found) if (!observed.includes(fresh)) observer.observe(fresh);
    observed = found;
    const { x, y } = element.getBoundingClientRect();
    const boxes = found.map((other) => other.getBoundingClientRect()).filter(({ width, height }) => width * height > 0);
    return boxes.map(({ left, top, right, bottom }) => [left - x, top - y, right - x, bottom - y]);
  }

  return {
    /** It fills its parent, which must be the size of the map. */
    element,
    draw({ screen, segments, taken, bounds }: EdgeScene, { theme = 'light', avoid }: SharedOptions): void {
      const labels = placeLabels(screen, segments, [...taken, ...covered(avoid)], bounds);
      element.replaceChildren(...labels.map((label) => labelElement(label, OVERLAY_COLORS[theme])));
    },
    clear(): void {
      observer.disconnect();
      observed = [];
      element.replaceChildren();
    },
  };
}
