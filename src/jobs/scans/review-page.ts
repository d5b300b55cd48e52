// The contact sheet: one web page with each scan's four corners enlarged, the failed and the doubtful ones first.

import type { Position } from 'geojson';
import { dataUrl } from '../../codecs/image/picture.js';
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import type { ScanStatus } from '../../raster/scans/georef-file.js';
import type { ScanView } from '../../raster/scans/preview.js';
import type { Language, Wording } from '../../wording.js';
import { opt, say } from '../../wording.js';
import { asFlags } from '../core/command-line.js';
import type { Examined } from './examine.js';

export const STATUS_WORDS: Record<ScanStatus, Wording> = {
  failed: ['failed', '失败'],
  doubtful: ['doubtful', '存疑'],
  ok: ['ok', '正常'],
};

const CORNER_WORDS: Wording[] = [
  ['NW', '西北'],
  ['NE', '东北'],
  ['SE', '东南'],
  ['SW', '西南'],
];

const STYLE = `body{font:15px system-ui,sans-serif;margin:24px;color:#222}section{margin:24px 0;break-inside:avoid}
h2{font-size:17px;margin:0}p{margin:4px 0}div{display:flex;flex-wrap:wrap;gap:8px}figure{margin:0}
svg{display:block;height:240px;border:1px solid #bbb}path{fill:none;stroke:#e0f;vector-effect:non-scaling-stroke}
.failed b{color:#c00}.doubtful b{color:#b60}.ok b{color:#171}`;

const figure = ({ left, top, width, height, jpeg }: ScanView, path: string, caption: string) =>
  `<figure><svg viewBox="${left} ${top} ${width} ${height}"><image x="${left}" y="${top}" width="${width}" height="${height}" ` +
  `preserveAspectRatio="none" href="${dataUrl(jpeg, 'jpeg')}"/><path d="${path}"/></svg><figcaption>${caption}</figcaption></figure>`;

/** A cross with an open middle, so that the corner itself stays in view. */
const cross = ([x, y]: Position) => `M${x! - 16} ${y}h12m8 0h12M${x} ${y! - 16}v12m0 8v12`;

function section({ record, warnings, placed, preview }: Examined, lang: Language): string {
  const corners = placed?.corners ?? [];
  const figures = preview && [
    figure(preview.whole, corners.length > 0 ? `M${corners.join('L')}z` : '', ''),
    ...preview.corners.map((view, i) =>
      figure(
        view,
        cross(corners[i]!),
        `${say(CORNER_WORDS[i]!, lang)} ${corners[i]!.map((value) => value.toFixed(1)).join(', ')}`,
      ),
    ),
  ];
  const remarks = warnings.map((wording) => `<p>${escapeXml(say(wording, lang, asFlags()))}</p>`);
  const title = `${escapeXml([record.code ?? [], record.file].flat().join(' · '))} <b>${say(STATUS_WORDS[record.status], lang)}</b>`;
  return `<section class="${record.status}"><h2>${title}</h2>${remarks.join('')}<div>${figures?.join('') ?? ''}</div></section>\n`;
}

export function* reviewPage(scans: readonly Examined[], lang: Language): Generator<string> {
  const title = say(['Corners of the scans', '扫描图图廓点检查'], lang);
  const advice = say(
    [
      `Each cross should lie on a corner of the inner neat line. To correct one, change its x and y in georef.json. To confirm a doubtful scan, set its status to "ok". Then run georef again with ${opt('corners', 'georef.json')}.`,
      `十字应位于内图廓的角点上。如有偏差，请修改 georef.json 中的 x 和 y；存疑的扫描图若确认无误，请把 status 改为 "ok"。然后指定 ${opt('corners', 'georef.json')} 重新配准。`,
    ],
    lang,
    asFlags(),
  );
  yield `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>${title}</title><style>${STYLE}</style><h1>${title}</h1><p>${advice}</p>\n`;
  for (const status of Object.keys(STATUS_WORDS))
    for (const scan of scans) if (scan.record.status === status) yield section(scan, lang);
}
