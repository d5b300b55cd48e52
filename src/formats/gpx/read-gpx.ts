// GPX: its tracks, then its routes, then its waypoints. Each kind that the file has takes a pass.

import {
  attributesOf,
  childOf,
  childrenOf,
  descendantsOf,
  textOf,
  walkElements,
  type XmlElement,
} from '../../codecs/xml/elements.js';
import { WGS84 } from '../../crs/labels/source-crs.js';
import { type FlatGeometry, GEOMETRY_TYPES, ROLE } from '../../geometry/flat.js';
import { type Batch, emptyBatch, isFull, type LayerHeader, type Reader } from '../reader.js';
import { notKmlOrGpx, openText, placeOf } from '../text-file.js';

/** The element of each kind of feature, that of its paths, and that of their points. */
const KINDS = [
  { whole: 'trk', path: 'trkseg', point: 'trkpt' },
  { whole: 'rte', path: 'rte', point: 'rtept' },
  { whole: 'wpt', path: 'wpt', point: 'wpt' },
];

const textsOf = (element: XmlElement, names: string[]) =>
  names.map((name) => [name, textOf(childOf(element, name))] as const).filter(([, text]) => text);

function propertiesOf(element: XmlElement): Record<string, unknown> {
  const links = childrenOf(element)
    .filter(({ name, prefix }) => name === 'link' && !prefix)
    .map((link) => ({
      href: attributesOf(link).get('href') ?? null,
      ...Object.fromEntries(textsOf(link, ['text', 'type'])),
    }));
  const extensions = descendantsOf(element).filter(({ prefix }) => prefix);
  return Object.fromEntries([
    ...textsOf(element, ['name', 'cmt', 'desc', 'type', 'time', 'keywords']),
    ...extensions.map((own) => [`${own.prefix}_${own.name}`, textOf(own).trim()]),
    ...(links.length > 0 ? [['links', links]] : []),
    ...textsOf(element, element.name === 'wpt' ? ['sym'] : []),
  ]);
}

function addPoint(flat: FlatGeometry, point: XmlElement): void {
  const attributes = attributesOf(point);
  const [x, y] = placeOf([attributes.get('lon'), attributes.get('lat')], point.line);
  const z = Number.parseFloat(textOf(childOf(point, 'ele')));
  flat.reserve(1, Number.isFinite(z));
  if (Number.isFinite(z)) flat.zs![flat.vertexCount] = z;
  flat.xs[flat.vertexCount] = x!;
  flat.ys[flat.vertexCount++] = y!;
}

/** A line of one point repeats it. */
function endPath(flat: FlatGeometry, role: number): void {
  const start = flat.pathStarts.at(-1)!;
  if (role === ROLE.line && flat.vertexCount === start + 1) flat.addVertices(flat, start, start + 1);
  if (flat.vertexCount > start) flat.endPath(role);
}

function checkRoot({ name }: XmlElement): void {
  if (name !== 'gpx') throw notKmlOrGpx(name);
}

export const readGpx: Reader = async function* (file, options) {
  const text = await openText(file, options);
  const header: LayerHeader = { format: 'gpx', label: WGS84, encoding: text.encoding };
  const [seen, full] = [new Set(['trk']), [] as Batch[]];
  let batch = emptyBatch();
  for (const { whole, path, point } of KINDS) {
    if (!seen.has(whole)) continue;
    const take = (element: XmlElement) => {
      const [{ name, prefix, parent }, { geometry, rows }] = [element, batch];
      if (prefix) return !parent?.parent;
      if (name === point) addPoint(geometry, element);
      if (name === path) endPath(geometry, whole === 'wpt' ? ROLE.points : ROLE.line);
      const paths = geometry.pathStarts.length - 1 - geometry.featureStarts.at(-1)!;
      if (name === whole && paths > 0) {
        geometry.endFeature(
          GEOMETRY_TYPES.indexOf(whole === 'wpt' ? 'Point' : paths > 1 ? 'MultiLineString' : 'LineString'),
        );
        rows.push({ properties: propertiesOf(element) });
        if (isFull(batch)) {
          full.push(batch);
          batch = emptyBatch();
        }
      }
      if (name === 'rte' || name === 'wpt') seen.add(name);
      return !parent?.parent || name === 'trkpt' || name === 'rtept' || name === 'trkseg';
    };
    for await (const _ of walkElements(text.pieces(), take, checkRoot))
      for (const own of full.splice(0)) yield [header, own];
  }
  yield [header, batch];
};
