import type { ZonedPoint } from '../../crs/project.js';
import { headedFields } from '../../formats/table/column-names.js';
import type { OutputTable } from '../../formats/table/fields.js';
import type { Language } from '../../wording.js';
import { angleText, convergenceText, fixed, frameText } from './numbers.js';
import { textTable } from './table.js';
import { wordsIn } from './words.js';

export function pointText(
  point: ZonedPoint,
  { decimals = 3, role }: { decimals?: number; role: string },
  lang: Language,
): string {
  const t = wordsIn(lang);
  const { lon, lat, northing, easting, naturalEasting, convergence, scaleFactor } = point;
  const rows = [
    [t('x (north)', '纵坐标 x'), fixed(northing, decimals), 'm'],
    [t('y (east)', '横坐标 y'), fixed(easting, decimals), easting === null ? '' : 'm'],
    ...(point.zone.plane?.tie ? [] : [[t('natural y', 'y 自然值'), fixed(naturalEasting, decimals), 'm']]),
    ...(point.mgrs ? [['MGRS', point.mgrs]] : []),
    [t('Longitude', '经度'), angleText(lon, 'lon', decimals), `${fixed(lon, 9)}°`],
    [t('Latitude', '纬度'), angleText(lat, 'lat', decimals), `${fixed(lat, 9)}°`],
    [t('Convergence', '子午线收敛角'), convergenceText(convergence, 3)],
    [t('Scale factor', '长度比'), fixed(scaleFactor, 9)],
  ];
  const heading = (role === 'adjacent' ? t('\nAlso ', '\n邻带：') : '') + frameText(point, lang);
  return `${heading}\n${textTable(rows, { align: 'lrl', indent: '  ' })}`;
}

/** A table as aligned columns, a batch at a time. */
export async function* rowsText(
  { fields, batches }: Pick<OutputTable, 'fields' | 'batches'>,
  lang: Language,
): AsyncGenerator<string> {
  const layout = {
    align: fields.map(({ type }) => (type === 'text' || type === 'given' ? 'l' : 'r')).join(''),
    widths: [],
  };
  let header = [headedFields(fields, lang).map(({ name }) => name)];
  for await (const batch of batches) {
    const rows = batch.map(({ cells }) =>
      cells.map((cell, i) =>
        typeof cell === 'number' && fields[i]!.decimals !== undefined
          ? fixed(cell, fields[i]!.decimals)
          : String(cell ?? '-'),
      ),
    );
    yield textTable([...header, ...rows], layout);
    header = [];
  }
}
