// A KML placemark's geometry and attributes. What Google Earth tolerates is tolerated here.

import type { Geometry, Position } from 'geojson';
import {
  attributesOf,
  childOf,
  childrenOf,
  descendantsOf,
  textOf,
  withPlainBreaks,
  type XmlElement,
} from '../../codecs/xml/elements.js';
import { withTrueHoles } from '../../geometry/polygons.js';
import { feature, type MapFeature } from '../reader.js';
import { placeOf } from '../text-file.js';

/** Places joined by commas alone come in threes or in twos: whichever keeps them together, if only one does. */
function splitJoined(numbers: string[]): string[][] {
  if (numbers.length <= 3) return [numbers];
  const readings = [3, 2]
    .filter((size) => numbers.length % size === 0)
    .map((size) => numbers.flatMap((_, i) => (i % size ? [] : [numbers.slice(i, i + size)])))
    .filter((places) => places.every((place) => [0, 1].every((k) => Math.abs(+place[k]! - +places[0]![k]!) < 20)));
  return readings.length === 1 ? readings[0]! : [numbers];
}

/** Blanks may stand around commas. A path of fewer than `least` places repeats its first. */
function placesIn(shape: XmlElement, least: number): Position[] {
  const [element] = descendantsOf(shape, 'coordinates');
  const text = textOf(element).trim();
  if (!text) return [];
  const words = (/\s,|,\s|，/.test(text) ? text.replace(/\s+/g, ' ').replace(/ ?[,，] ?/g, ',') : text).split(/\s+/);
  const places: Position[] = [];
  for (const word of words)
    for (const parts of splitJoined((word.endsWith(',') ? word.slice(0, -1) : word).split(',')))
      places.push(placeOf(parts, element!.line));
  // A point with several places is refused as one place with too many numbers.
  if (least === 1 && places.length > 1) placeOf(words.join().split(','), element!.line);
  while (places.length < least) places.unshift(places[0]!);
  return places;
}

const closed = (ring: Position[]) => (`${ring[0]}` === `${ring.at(-1)}` ? ring : [...ring, ring[0]!]);

function geometriesIn(parent: XmlElement): Geometry[] {
  return childrenOf(parent).flatMap((shape): Geometry[] => {
    const { name } = shape;
    if (name === 'MultiGeometry' || name === 'MultiTrack') return geometriesIn(shape);
    if (name === 'Polygon') {
      const rings = descendantsOf(shape, 'LinearRing').map((ring) => placesIn(ring, 4));
      const coordinates = rings.filter((ring) => ring.length > 0).map(closed);
      return coordinates[0] ? [{ type: 'Polygon', coordinates }] : [];
    }
    const least = name === 'Point' ? 1 : name === 'LineString' ? 2 : name === 'LinearRing' ? 4 : 0;
    const steps = name === 'Track' ? descendantsOf(shape, 'coord') : [];
    const path = least
      ? placesIn(shape, least)
      : steps.map((step) =>
          placeOf(
            textOf(step)
              .trim()
              .split(/[\s,]+/),
            step.line,
          ),
        );
    if (path.length > 1) return [{ type: 'LineString', coordinates: path }];
    return path.map((coordinates) => ({ type: 'Point', coordinates }));
  });
}

function typed(text: string, type = ''): unknown {
  if (type === 'bool') return /^(true|1)$/i.test(text.trim());
  if (!/^(u?int|u?short|float|double)$/.test(type)) return text;
  // An empty value is not a zero, and one that is no number stays as it is written.
  return text.trim() === '' ? null : Number.isNaN(Number(text)) ? text : Number(text);
}

/** `types` has the types that the document's schemas give to fields. */
export function readPlacemark(placemark: XmlElement, types: ReadonlyMap<string, string | undefined>): MapFeature {
  const inside = descendantsOf(placemark);
  const first = (name: string) => inside.find((element) => element.name === name && !element.prefix);
  const properties = new Map<string, unknown>();
  for (const name of ['name', 'address', 'phoneNumber', 'description']) {
    const element = first(name);
    const html = name === 'description' ? element?.verbatim : undefined;
    const text = html ? withPlainBreaks(html) : textOf(element);
    if (text) properties.set(name, text);
  }
  for (const kind of ['Data', 'SimpleData']) {
    for (const data of descendantsOf(first('ExtendedData'), kind)) {
      const name = attributesOf(data).get('name') ?? '';
      properties.set(name, kind === 'Data' ? textOf(childOf(data, 'value')) : typed(textOf(data), types.get(name)));
    }
  }
  const [span, stamp] = [first('TimeSpan'), first('TimeStamp')];
  if (span) properties.set('timespan', { begin: textOf(childOf(span, 'begin')), end: textOf(childOf(span, 'end')) });
  if (stamp) properties.set('timestamp', textOf(childOf(stamp, 'when')));
  const geometries = geometriesIn(placemark);
  const geometry: Geometry | null =
    geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
  return feature(withTrueHoles(geometry), Object.fromEntries(properties));
}
