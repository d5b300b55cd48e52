// The values of lines at the edges of a map, as HTML elements or on a canvas.
import type { Bounds } from '../../geodesy/degrees.js';
import type { EdgeOptions } from '../content.js';
import { type Box, type Screen, styled } from '../screen.js';
import type { Segment } from './crossings.js';
import { FONT, type Line, SMALL } from './line.js';
import { type Label, placeLabels } from './place.js';

function labelElement({ line, at: [x, y] }: Label): HTMLElement {
  const { zone, role, axis, label, parts, size } = line;
  const small = (text: string) => styled('span', `font-size:${SMALL}em;font-weight:400`, text);
  const element = styled(
    'div',
    `position:absolute;left:${x.toFixed(1)}px;top:${y.toFixed(1)}px;transform:translate(-50%,-50%);padding:0 3px;` +
      `border-radius:3px;font-size:${size}px;line-height:${size + 2}px;background:${line.paper}`,
    small(parts[0]),
    parts[1],
    small(parts[2]),
  );
  element.style.color = line.color;
  element.className = 'neatline-edge-label';
  Object.assign(element.dataset, { ...(role !== 'graticule' && { zone }), role, axis, label });
  return element;
}

/** The same label, on a canvas. */
export function paintEdgeLabel(canvas: CanvasRenderingContext2D, { line, at: [x, y] }: Label): void {
  const { parts, size, height } = line;
  const fontOf = (i: number) => (i === 1 ? `600 ${size}px ${FONT}` : `${SMALL * size}px ${FONT}`);
  const widths = parts.map((part, i) => Object.assign(canvas, { font: fontOf(i) }).measureText(part).width);
  let left = x - (widths[0]! + widths[1]! + widths[2]!) / 2;
  Object.assign(canvas, { fillStyle: line.paper, textAlign: 'left', textBaseline: 'alphabetic' });
  canvas.fillRect(left - 3, y - height / 2, 2 * (x - left + 3), height);
  for (const [i, part] of parts.entries()) {
    Object.assign(canvas, { font: fontOf(i), fillStyle: line.color }).fillText(part, left, y + 0.35 * size);
    left += widths[i]!;
  }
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
      `font:600 12px ${FONT};font-variant-numeric:tabular-nums`,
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
    /** Returns the labels that are left to be painted on the map's canvas. */
    draw({ screen, segments, taken, bounds }: EdgeScene, { avoid, edgeLabels }: EdgeOptions): Label[] {
      const labels = placeLabels(screen, segments, [...taken, ...covered(avoid)], bounds);
      element.replaceChildren(...(edgeLabels === 'canvas' ? [] : labels.map(labelElement)));
      return edgeLabels === 'canvas' ? labels : [];
    },
    clear(): void {
      observer.disconnect();
      observed = [];
      element.replaceChildren();
    },
  };
}
