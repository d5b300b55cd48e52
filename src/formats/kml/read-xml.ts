// KML, with Ovital's label of each placemark's coordinates, and GPX.

import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import { doubtOffset } from '../../crs/declared-offset.js';
import { crsOfName, WGS84 } from '../../crs/labels/source-crs.js';
import { badFile, NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { withTrueHoles } from '../../geometry/polygons.js';
import { checkNesting } from '../../limits.js';
import { feature, type MapFeature } from '../reader.js';
import type { ReadLayer } from '../whole-file.js';

function checkDepth(text: string): void {
  let depth = 0;
  const tags = text.replace(/<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--[\s\S]*?(?:-->|$)/g, '');
  for (const [tag] of tags.matchAll(/<\/?[\w:][^<>]*>/g)) {
    if (tag[1] === '/') depth--;
    else if (!tag.endsWith('/>')) checkNesting(++depth);
  }
}

// The converter drops or cuts short what it cannot read, and says nothing. So places are checked and mended first.

const elements = (parent: Document | Element, ...names: string[]) =>
  names.flatMap((name) => Array.from(parent.getElementsByTagName(name)));

function checkPlace(parts: (string | null)[], { lineNumber: line }: Element): void {
  if (
    [2, 3].includes(parts.length) &&
    parts.every((part) => /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(part ?? '') && Number.isFinite(Number(part)))
  )
    return;
  const given = parts.join(',').slice(0, 60);
  throw badFile(
    [
      `${given}: a place is a longitude, a latitude and perhaps a height.`,
      `${given}：一个点应为经度、纬度，以及可省略的高程。`,
    ],
    line,
  );
}

/** Places joined by commas alone come in threes or in twos: whichever keeps them together, if only one does. */
function splitJoined(numbers: string[]): string[][] {
  if (numbers.length <= 3) return [numbers];
  const readings = [3, 2]
    .filter((size) => numbers.length % size === 0)
    .map((size) => numbers.flatMap((_, i) => (i % size ? [] : [numbers.slice(i, i + size)])))
    .filter((places) => places.every((place) => [0, 1].every((k) => Math.abs(+place[k]! - +places[0]![k]!) < 20)));
  return readings.length === 1 ? readings[0]! : [numbers];
}

/** As Google Earth does, this takes blanks around commas, and rings and lines of too few points. */
function mendKml(document: Document): void {
  for (const element of elements(document, 'coordinates')) {
    const text = element
      .textContent!.trim()
      .replace(/\s+/g, ' ')
      .replace(/ ?[,，] ?/g, ',');
    if (!text) continue;
    const places = text.split(' ').flatMap((place) => splitJoined(place.replace(/,$/, '').split(',')));
    for (const place of places) checkPlace(place, element);
    const isPoint = element.parentNode?.nodeName === 'Point';
    if (isPoint && places.length > 1) checkPlace(places.flat(), element);
    while (places.length < (isPoint ? 1 : element.parentNode?.nodeName === 'LineString' ? 2 : 4))
      places.unshift(places[0]!);
    element.textContent = places.join(' ');
  }
  for (const element of elements(document, 'gx:coord', 'coord')) {
    const parts = element.textContent!.trim().split(/[\s,]+/);
    checkPlace(parts, element);
    element.textContent = parts.join(' ');
  }
}

function mendGpx(document: Document): void {
  for (const point of elements(document, 'wpt', 'rtept', 'trkpt')) {
    checkPlace([point.getAttribute('lon'), point.getAttribute('lat')], point);
  }
  for (const line of elements(document, 'rte', 'trkseg')) {
    const [first, second] = elements(line, 'rtept', 'trkpt');
    if (first && !second) line.appendChild(first.cloneNode(false));
  }
}

function parseXml(text: string): Document {
  checkDepth(text);
  // Exporters use prefixes that they never declare, and leave a bare & in names. Only broken structure is an error.
  const own = /<(\w+):(?:kml|gpx)[\s>]/.exec(text)?.[1] ?? 'kml';
  const plain = text.trim().replace(new RegExp(`<(/?)${own}:`, 'g'), '<$1');
  const xmlns = Object.fromEntries(
    Array.from(plain.matchAll(/[<\s](\w+):\w+[\s>=/]/g), ([, prefix]) => [prefix, `urn:${prefix}`]),
  );
  try {
    return new DOMParser({
      onError: () => {},
      xmlns: { ...xmlns, xml: 'http://www.w3.org/XML/1998/namespace', xmlns: 'http://www.w3.org/2000/xmlns/' },
    }).parseFromString(plain, 'text/xml');
  } catch (cause) {
    const line = (cause as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    const { message } = cause as Error;
    throw new NeatlineError('invalid-file', [`This is not valid XML: ${message}.`, `这不是有效的 XML：${message}。`], {
      cause,
      line,
    });
  }
}

/** What the converter adds about a feature's looks. */
const STYLE =
  /^(styleUrl|styleHash|styleMapHash|(stroke|fill|icon|label)(-[\w-]+)?|coordinateProperties|_gpxType|visibility|open)$/;

function plainFeature({ geometry, properties }: MapFeature): MapFeature {
  const own = Object.entries(properties).filter(([name]) => !STYLE.test(name));
  // A description in HTML comes as an object.
  return feature(
    withTrueHoles(geometry),
    Object.fromEntries(own.map(([name, value]) => [name, (value as { value?: string } | null)?.value ?? value])),
  );
}

function readKml(document: Document, options: NoteOptions): ReadLayer[] {
  mendKml(document);
  const linked = elements(document, 'NetworkLink', 'GroundOverlay');
  if (linked.length > 0) {
    notify(options, [
      `Image overlays and links to other files are left out: ${linked.length}.`,
      `已略去 ${linked.length} 个图像叠加层或网络链接。`,
    ]);
  }
  for (const element of linked) element.parentNode?.removeChild(element);
  const labels = new Map(
    elements(document, 'OvCoordType').map((label) => [label.parentNode, label.textContent!.trim()]),
  );
  const titles = elements(document, 'name', 'description').filter(
    ({ parentNode }) => parentNode?.nodeName !== 'Placemark',
  );
  if (labels.size === 0) doubtOffset(titles.map(({ textContent }) => textContent).join(' '), options);
  const labelOf = (node: Element['parentNode']): string => (node ? (labels.get(node) ?? labelOf(node.parentNode)) : '');
  const placemarks = elements(document, 'Placemark');
  const byLabel = new Map<string, MapFeature[]>();
  for (const [i, converted] of kml(document).features.entries()) {
    const [label, made] = [labelOf(placemarks[i]!), plainFeature(converted as MapFeature)];
    if (!byLabel.get(label)?.push(made)) byLabel.set(label, [made]);
  }
  return Array.from(byLabel, ([label, features]) => ({
    format: 'kml',
    features,
    crs: label ? crsOfName(label) : WGS84,
  }));
}

/** The placemarks of KML, or the waypoints, routes and tracks of GPX. */
export function readXml(text: string, options: NoteOptions): ReadLayer[] {
  const document = parseXml(text);
  const root = document.documentElement?.localName ?? '';
  if (/^(kml|Document|Folder|Placemark)$/.test(root)) return readKml(document, options);
  if (root !== 'gpx') throw badFile([`This XML is ${root}, not KML or GPX.`, `这个 XML 是 ${root}，不是 KML 或 GPX。`]);
  mendGpx(document);
  return [{ format: 'gpx', features: (gpx(document).features as MapFeature[]).map(plainFeature), crs: WGS84 }];
}
