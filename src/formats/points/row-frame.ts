// The datum and zone of each row, from the options and from the columns that a file may have for them.
import { NeatlineError, notify } from '../../errors.js';
import { type Datum, DEFAULT_DATUM } from '../../geodesy/datums.js';
import type { EastingOptions } from '../../geodesy/eastings.js';
import { isAlsoPacked, parseAngle } from '../../geodesy/parse-angle.js';
import type { ZoneWidth } from '../../geodesy/zones.js';
import { opt } from '../../wording.js';
import { createDatumReader, DATUM_HEADING } from '../table/datum-cells.js';
import { findHeading } from '../table/header.js';
import type { TableRow } from '../table/rows.js';
import { MERIDIAN_HEADING, ZONE_HEADING, ZONE_WIDTH_HEADING } from './headings.js';
import type { Layout, PointFileOptions } from './layout.js';

/** What `unproject` and `rezone` need to know about a row's coordinates. */
export type RowFrame = EastingOptions & { datum: Datum };

function rowDatum(named: Datum | undefined, options: PointFileOptions): Datum {
  if (named && options.datum && named !== options.datum) {
    throw new NeatlineError('ambiguous-input', [
      `The row is on ${named}, but ${opt('datum')} is ${options.datum}, and points are not moved between datums. Leave out ${opt('datum')}.`,
      `该行的坐标系是 ${named}，而 ${opt('datum')} 是 ${options.datum}；这里不做坐标系之间的转换。请不要指定 ${opt('datum')}。`,
    ]);
  }
  return named ?? options.datum ?? options.defaultDatum ?? DEFAULT_DATUM;
}

/** A zone's number counts only if it looks like one: a column called zone may well hold a district. */
function rowZone(zone: string, width: string, meridian: string): EastingOptions {
  const [, widthInZone, number] = /^(?:([36])\s*[°度]\s*带?\s*第?)?\s*(\d{1,3})\s*带?$/.exec(zone) ?? [];
  const degrees = /^[36](?!\d)/.exec(width)?.[0] ?? widthInZone;
  return {
    zone: number === undefined ? undefined : Number(number),
    zoneWidth: degrees === undefined ? undefined : (Number(degrees) as ZoneWidth),
    centralMeridian: meridian ? parseAngle(meridian, { axis: 'lon' }) : undefined,
  };
}

export function createFrameReader(layout: Layout, options: PointFileOptions): (row: TableRow) => RowFrame {
  const patterns = [
    DATUM_HEADING,
    ...(layout.kind === 'grid' ? [ZONE_HEADING, ZONE_WIDTH_HEADING, MERIDIAN_HEADING] : []),
  ];
  const columns = patterns.map((pattern) => findHeading(layout.headings, pattern));
  const present = columns.filter((column) => column >= 0);
  const { onNote } = options;
  const natural = options.natural || layout.natural;
  const readDatum = createDatumReader(options);
  let last: { cells: string[]; frame: RowFrame } | undefined;

  function read(cells: string[]): RowFrame {
    const [datum = '', zone = '', width = '', meridian = ''] = columns.map((column) => cells[column]?.trim() ?? '');
    const own = rowZone(zone, width, meridian);
    const stated = options.zone !== undefined || options.centralMeridian !== undefined;
    const { zone: number, centralMeridian } = stated ? options : own;
    const zoneWidth = options.zoneWidth ?? (stated ? undefined : own.zoneWidth);
    const differs = (key: 'zone' | 'centralMeridian') => (options[key] ?? own[key]) !== (own[key] ?? options[key]);
    if (differs('zone') || differs('centralMeridian')) {
      notify(options, [
        'The file names another zone than the options do. The options are followed.',
        '文件中的投影带与所指定的不同，以所指定的为准。',
      ]);
    }
    // Our own files have decimal degrees under this heading. People write 116.20 for 116°20′.
    const ours = layout.headings.includes('central_meridian');
    if (!stated && !ours && isAlsoPacked(meridian) && !Number.isInteger(own.centralMeridian)) {
      notify(options, [
        `The central meridian ${meridian} is read as decimal degrees. If it is DD.MM, write it as 116°20′ or 116:20.`,
        `中央子午线 ${meridian} 按十进制度读取；若为“度.分”，请写成 116°20′ 的形式。`,
      ]);
    }
    return { datum: rowDatum(readDatum(datum), options), zone: number, zoneWidth, centralMeridian, natural, onNote };
  }

  return ({ cells }) => {
    for (const column of present) if (last?.cells[column] !== cells[column]) last = undefined;
    last ??= { cells, frame: read(cells) };
    return last.frame;
  };
}
