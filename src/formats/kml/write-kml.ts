// OGC KML 2.2.

import type { Geometry, Position } from 'geojson';
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { descriptionOf, isGeographic, isWgs84, nameOf } from '../../crs/labels/file-crs.js';
import { badOption, type NoteOptions, notify } from '../../errors.js';
import { filledParts, turned } from '../../geometry/parts.js';
import { opt } from '../../wording.js';
import { type FeatureRow, OWN_LAYERS, ownLayer, type WrittenTable } from '../features/feature.js';
import type { Writer } from '../writer.js';

const TYPES = { text: 'string', given: 'string', date: 'string', boolean: 'bool', integer: 'int', real: 'double' };
/** Within a few centimetres of WGS 84. */
const CGCS2000 = /CGCS.?2000|China.(Geodetic|2000)/i;

const coordinates = (path: Position[]) => `<coordinates>${path.join(' ')}</coordinates>`;

function polygon(rings: Position[][]): string {
  const boundaries = turned(rings, 'anticlockwise').map((ring, i) => {
    const tag = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return `<Polygon><tessellate>1</tessellate>${boundaries.join('')}</Polygon>`;
}

function geometryOf(geometry: Geometry | null): string {
  const { points, lines, polygons } = filledParts(geometry);
  const parts = [
    ...polygons.map(polygon),
    ...lines.map((line) => `<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`),
    ...points.map((point) => `<Point>${coordinates([point])}</Point>`),
  ];
  return parts.length > 1 ? `<MultiGeometry>${parts.join('')}</MultiGeometry>` : parts.join('');
}

function opening({ name, fields, crs, shift, ownGeometry }: WrittenTable): string {
  const styles = Object.values(OWN_LAYERS).map(
    ({ style, kmlColour }) =>
      `<Style id="${style}"><LineStyle><color>${kmlColour}</color><width>${style === 'frame' ? 2 : 1}</width></LineStyle><PolyStyle><fill>0</fill></PolyStyle></Style>`,
  );
  const schema = fields.map(({ name, type, width = ownGeometry ? 9 : 10 }) => {
    // An int has 32 bits, and the schema is written before the values are seen.
    const declared = type === 'integer' && width > 9 ? 'double' : TYPES[type];
    return `<SimpleField name="${escapeXml(name)}" type="${declared}"/>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    `<name>${escapeXml(name)}</name><description>${escapeXml(shift?.().description ?? descriptionOf(crs))}</description>`,
    ...styles,
    `<Schema name="${escapeXml(name)}" id="fields">${schema.join('')}</Schema>\n`,
  ].join('\n');
}

function placemarkWriter({ fields }: WrittenTable): (row: FeatureRow) => string {
  const tags = fields.map(({ name }) => `<SimpleData name="${escapeXml(name)}">`);
  return ({ cells, geometry, label = '', layer }) => {
    const data = tags.map((tag, i) => {
      const cell = cells[i] ?? '';
      return cell === '' ? '' : `${tag}${typeof cell === 'number' ? cell : escapeXml(cell)}</SimpleData>`;
    });
    const extended = `<ExtendedData><SchemaData schemaUrl="#fields">${data.join('')}</SchemaData></ExtendedData>`;
    const { style } = ownLayer(layer) ?? OWN_LAYERS.FRAME;
    return `<Placemark><name>${escapeXml(label)}</name><styleUrl>#${style}</styleUrl>${extended}${geometryOf(geometry)}</Placemark>\n`;
  };
}

function checkCrs(crs: FileCrs | undefined, options: NoteOptions): void {
  if (!crs || !isGeographic(crs)) {
    throw badOption([
      `KML can hold only longitudes and latitudes, and these coordinates are projected. Write gpkg, shp or dxf, or convert them to degrees with ${opt('toCrs')}.`,
      `KML 只能保存经纬度，而这些是平面坐标。请导出 gpkg、shp 或 dxf，或用 ${opt('toCrs')} 换算为经纬度。`,
    ]);
  }
  const name = nameOf(crs);
  if (isWgs84(crs) || crs.epsg === 4490 || CGCS2000.test(name)) return;
  notify(options, [
    `KML is always read as WGS 84, and these coordinates are on ${name || 'no stated datum'}. They can show about 100 m off.`,
    `KML 总是按 WGS 84 显示，而这些坐标${name ? `属于 ${name}` : '未注明坐标系'}，位置可能偏差约 100 m。`,
  ]);
}

async function* chunks(table: WrittenTable): AsyncGenerator<string> {
  const placemark = placemarkWriter(table);
  let opened = false;
  const open = () => (opened ? '' : opening(table));
  for await (const batch of table.batches) {
    if (batch.length === 0) continue;
    yield open() + batch.map(placemark).join('');
    opened = true;
  }
  yield `${open()}</Document></kml>\n`;
}

export const writeKml: Writer = (table, options) => {
  checkCrs(table.crs, options);
  return [{ extension: 'kml', chunks: chunks(table) }];
};
