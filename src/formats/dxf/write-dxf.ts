// Features as a drawing, with their labels.

import type { Position } from 'geojson';
import { descriptionOf, isGeographic } from '../../crs/labels/file-crs.js';
import { type NoteOptions, notify } from '../../errors.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import { extentOfPaths, filledParts, turned } from '../../geometry/parts.js';
import type { Parts } from '../../geometry/rings.js';
import { someOf } from '../../wording.js';
import { type FeatureRow, OWN_LAYERS, ownLayer } from '../features/feature.js';
import type { StoredTable } from '../features/store.js';
import { noteMixedHeights, storedWriter } from '../features/store.js';
import type { OutputFile } from '../table/fields.js';
import { copiedChunks } from './copy-document.js';
import { dxfChunks } from './write-document.js';
import {
  LABELS,
  layerName,
  MAX_TEXT_BYTES,
  pointEntity,
  polylineEntity,
  type TextPlace,
  textEntity,
} from './write-entities.js';

const WHITE = 7;
/** Heights of text on paper, in metres. */
const [TITLE_HEIGHT, NUMBER_HEIGHT] = [8e-3, 2.5e-3];
/** Labels with no scale of their own are sized as if the drawing filled a sheet this wide, in metres. */
const PAPER_WIDTH = 1;
const LARGEST_SCALE = 200;

/** `paper` is a metre on paper in the drawing's units. */
function labelPlace({ points, lines, polygons }: Parts, layer: string | undefined, paper: number): TextPlace {
  const height = (layer === 'FRAME' ? TITLE_HEIGHT : NUMBER_HEIGHT) * paper;
  const path: Position[] = polygons[0]?.[0] ?? lines[0] ?? points.slice(0, 1);
  const [minX, minY, maxX, maxY] = extentOfPaths([path]);
  if (polygons[0]) return { at: [(minX + maxX) / 2, (minY + maxY) / 2], height, align: 1 };
  // Numbers stand inside the frame, clear of the next sheet: the own zone's at the south and west, the other's opposite.
  const atEnd = layer === 'GRID_ADJACENT';
  const [x = 0, y = 0] = path.at(atEnd ? -1 : 0)!;
  const [along, align] = atEnd ? [-height / 2, 2] : [height / 2, 0];
  return maxY - minY > maxX - minX
    ? { at: [x - height / 3, y + along], height, align, rotation: 90 }
    : { at: [x + along, y + height / 3], height, align };
}

function shapeEntities({ points, lines, polygons }: Parts, layer: string): string {
  let text = '';
  for (const rings of polygons)
    for (const ring of turned(rings, 'anticlockwise')) text += polylineEntity(layer, ring.slice(0, -1), true);
  for (const line of lines) text += polylineEntity(layer, line, false);
  for (const point of points) text += pointEntity(layer, point);
  return text;
}

function filesOf(
  { batches: store, crs, fields, ownGeometry, drawing: source }: StoredTable,
  options: NoteOptions,
): OutputFile[] {
  const { extent } = store.geometries;
  const [minX, minY, maxX, maxY] = extent;
  const unit = isGeographic(crs) ? 1 / METRES_PER_DEGREE : 1;
  const usualScale = Math.max(LARGEST_SCALE, Math.max(maxX - minX, maxY - minY) / unit / PAPER_WIDTH);
  const first: FeatureRow | undefined = store.rows().next().value;
  const noteHeight = 2 * NUMBER_HEIGHT * (first?.scale ?? usualScale) * unit;
  const code = crs?.epsg && !crs.description ? `, EPSG:${crs.epsg}` : '';
  const description = descriptionOf(crs) + code;
  const names = new Map(
    [...(ownGeometry ? Object.keys(OWN_LAYERS) : []), ...store.layers, LABELS].map((name) => [name, layerName(name)]),
  );
  // Layers that differ only in letter case are one to CAD.
  const distinct = new Map(Array.from(names.values(), (name) => [name.toUpperCase(), name]));
  const layers = new Map(Array.from(distinct.values(), (name) => [name, ownLayer(name)?.colour ?? WHITE]));
  const drawing = { description, extent, layers, pointSize: noteHeight / 2 };
  if (source) return [{ extension: 'dxf', chunks: copiedChunks(source, drawing, store.rows(), options) }];
  noteMixedHeights(store, options);
  const renamed = [...names].filter(([name, own]) => name.trim() !== own).map(([name, own]) => `${name} → ${own}`);
  if (renamed.length > 0) {
    const [list, listZh] = someOf(renamed);
    notify(options, [
      `These layers were renamed, because a DXF does not allow their names: ${list}.`,
      `这些图层的名称不能用于 DXF，已改名：${listZh}。`,
    ]);
  }
  if (!ownGeometry && fields.length > 0) {
    notify(options, [
      'A DXF has no attributes. It keeps each feature’s shape, layer and label.',
      'DXF 没有属性表，只保留各要素的图形、图层和注记。',
    ]);
  }

  function* entities(): Generator<string> {
    let [cut, shapeless, holed] = [0, 0, 0];
    for (const { geometry, label, layer, scale = usualScale, textSize, textAngle } of store.rows()) {
      const own = names.get(layer!) ?? '0';
      if (textSize && geometry?.type === 'Point') {
        const place = { at: geometry.coordinates, height: textSize, rotation: textAngle };
        yield textEntity(own, label ?? '', place, () => cut++);
        continue;
      }
      const parts = filledParts(geometry);
      yield shapeEntities(parts, own);
      if (parts.polygons.some((rings) => rings.length > 1)) holed++;
      if (!geometry) shapeless++;
      else if (label) yield textEntity(LABELS, label, labelPlace(parts, layer, scale * unit), () => cut++);
    }
    // A DXF has no place for its coordinate system, so that is written below the drawing.
    yield textEntity(LABELS, description, { at: [minX, minY - 3 * noteHeight], height: noteHeight });
    if (cut > 0)
      notify(options, [
        `A DXF text can have at most ${MAX_TEXT_BYTES} bytes. Labels that were truncated: ${cut}.`,
        `DXF 的文字最多 ${MAX_TEXT_BYTES} 个字节，${cut} 条注记已被截断。`,
      ]);
    if (holed > 0)
      notify(options, [
        'Some features have holes. In a DXF each hole is a closed line, which reads back as a polygon of its own.',
        '有些要素带孔洞。DXF 中每个孔洞是一条闭合线，再读取时会被当作独立的面。',
      ]);
    if (shapeless > 0)
      notify(options, [
        `Features left out because they have no geometry, which a DXF requires: ${shapeless}.`,
        `${shapeless} 个要素没有图形，未写入 DXF。`,
      ]);
  }
  return [
    {
      extension: 'dxf',
      chunks: dxfChunks({ ...drawing, entities: entities() }),
    },
  ];
}

export const writeDxf = storedWriter(filesOf);
