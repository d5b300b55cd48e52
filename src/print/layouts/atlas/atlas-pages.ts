// An atlas: an overview, and then pages at true scale over an area or along a track.

import type { Geometry } from 'geojson';
import { createConverter } from '../../../crs/convert.js';
import { badOption } from '../../../errors.js';
import { extentOf } from '../../../geometry/rings.js';
import { cornersOf } from '../../../layers/convert-layer.js';
import { formatScale } from '../../../sheets/scales.js';
import { opt, say } from '../../../wording.js';
import { between } from '../../clip.js';
import { baseLayer } from '../../map/base-layer.js';
import { drawFeatures } from '../../map/draw-map.js';
import type { MapSymbol, VectorLayer } from '../../map/map-frame.js';
import { planeFrame } from '../../map/map-frame.js';
import type { Page } from '../../page.js';
import { polygon, rectangle, text, WHITE } from '../../page.js';
import { fitText, textBox } from '../../text.js';
import type { Job, PrintOptions } from '../options.js';
import { askedPaper } from '../paper.js';
import { scaleBar } from '../scale-bar.js';
import { jobOf } from '../sheet-pages.js';
import { createSpace } from '../space.js';
import { type Atlas, MARGINS, mapPage, pageHeading } from './map-page.js';
import { type AtlasGround, planAtlas } from './plan.js';

/** Options for `atlasPages`. */
export interface AtlasOptions
  extends Omit<PrintOptions, 'layout' | 'datum'>,
    Pick<AtlasGround, 'datum' | 'scale' | 'zone' | 'centralMeridian'> {
  /** Leaves room under each map for a legend. */
  hasLegend?: boolean;
}

/** The area's outline or the track, over everything else. */
function outlineLayer(area: Geometry): VectorLayer {
  const symbols: MapSymbol[] = [
    { type: 'line', color: '#c2188c', opacity: 0.75, width: 0.5 },
    { type: 'circle', color: '#c2188c', opacity: 1, radius: 0.8 },
  ];
  const rules = symbols.map((symbol) => ({ rank: Infinity, symbolOf: () => symbol }));
  return { name: 'area', rules, features: () => [{ geometry: area, properties: {} }] };
}

function overview({ maps, paper, scale, datum }: Atlas, area: Geometry, job: Job): Page {
  const { crs } = maps[maps.length >> 1]!;
  const rings = maps.map((map) => cornersOf(map.box).map(createConverter(map.crs, crs).forward));
  const [west, south, east, north] = extentOf(rings.flat());
  const room = { left: MARGINS.side, right: paper.width - MARGINS.side, top: MARGINS.top, bottom: paper.height - 32 };
  const [width, height] = [room.right - room.left, room.bottom - room.top];
  const own = 1100 * Math.max((east - west) / width, (north - south) / height);
  const [x, y, across, up] = [(west + east) / 2, (south + north) / 2, (width * own) / 2000, (height * own) / 2000];
  const frame = planeFrame(-1, [x - across, y - up, x + across, y + up], crs, own, [room.left, room.top]);
  const outlines = rings.map((ring) => ring.map(frame.planeToPage));
  const space = createSpace(job.font);
  const numbers = outlines.map((ring, i) => {
    const size = Math.min(6, Math.abs(ring[1]![0] - ring[0]![0]) / 3);
    return text(`${i + 1}`, ...between(ring[0]!, ring[2]!, 0.5), {
      size,
      bold: true,
      align: 'center',
      level: 'middle',
      halo: { color: WHITE, width: size / 10 },
    });
  });
  for (const number of numbers) space.take(textBox(number, job.font));
  const layers = [...(job.baseMap ? [baseLayer(job.baseMap)] : []), outlineLayer(area)];
  const shapes = drawFeatures(layers, frame, space, job.font);
  const title = say(['Overview', '总览'], job.lang);
  const summary = say(
    [
      `${maps.length} ${maps.length === 1 ? 'page' : 'pages'} at ${formatScale(scale)} on ${paper.paper}. Print them at actual size.`,
      `共 ${maps.length} 页，比例尺 ${formatScale(scale)}，${paper.paper} 纸。请按实际大小打印。`,
    ],
    job.lang,
  );
  const notes = [summary, job.terms.datumName(datum), job.baseMap?.credit ?? []].flat();
  return {
    width: paper.width,
    height: paper.height,
    title,
    shapes: [
      ...outlines.map((ring) => polygon(ring, { fill: '#4477aa', fillOpacity: 0.1, color: '#33557f', width: 0.25 })),
      ...shapes,
      ...numbers,
      rectangle(room, { width: 0.3 }),
      ...pageHeading(job.title, title, room.left, room.right, job),
      ...notes.map((row, i) =>
        fitText(text(row, room.left, room.bottom + 7 + 4.5 * i, { size: 2.8 }), width / 2 + 10, job.font),
      ),
      ...scaleBar(own, room.right - width / 5 - 2, room.bottom + 9, width / 3, job),
    ],
  };
}

/** Plans an atlas of an area in degrees on `options.datum`. The frames say what its layers are needed for. */
export function layOutAtlas(area: Geometry, options: AtlasOptions): Atlas {
  const { scale, datum } = options;
  if (!(scale >= 100 && scale <= 2_000_000)) {
    throw badOption(
      [
        `An atlas needs a ${opt('scale')} from 1:100 to 1:2,000,000.`,
        `图册需要指定 ${opt('scale')}，范围为 1:100 至 1:2,000,000。`,
      ],
      scale,
    );
  }
  const papers = askedPaper(options) ?? askedPaper({ paper: 'A4' })!;
  const below = MARGINS.bottom + (options.hasLegend ? MARGINS.legend : 0);
  const { choice, maps } = planAtlas(
    { ...options, area },
    papers.map(({ width, height }) => [width - 2 * MARGINS.side, height - MARGINS.top - below]),
  );
  const frames = maps.map(({ box, crs }, i) => planeFrame(i, box, crs, scale, [MARGINS.side, MARGINS.top]));
  return { maps, frames, paper: papers[choice]!, datum, scale };
}

/** Lays out an atlas of an area, for `toPdf` or `toSvg`. It yields an overview page, then each map page. */
export async function* atlasPages(
  area: Geometry,
  options: AtlasOptions,
  atlas = layOutAtlas(area, options),
): AsyncGenerator<Page> {
  const job = await jobOf({ ...options, layers: [...(options.layers ?? []), outlineLayer(area)] });
  const total = atlas.maps.length + 1;
  for (let i = 0; i < total; i++) {
    yield await (i === 0 ? overview(atlas, area, job) : mapPage(atlas, i - 1, job));
    options.onProgress?.(i + 1, total);
  }
}
