// A workbook of one worksheet (ECMA-376, part 1), which is packed as its rows come.

import { escapeXml } from '../../codecs/xml/escape-xml.js';
import type { OutputTable } from '../table/fields.js';
import { zipFiles } from '../zip-files.js';
import { DECLARATION, MAIN, SCHEMAS, STYLES } from './styles.js';
import { checkRows, worksheet } from './write-worksheet.js';

const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats';

const relationships = (...links: [type: string, target: string][]) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

const override = (part: string, type: string) =>
  `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}-officedocument.spreadsheetml.${type}+xml"/>`;

/** Excel takes 31 characters, and none of these marks. */
const sheetName = (name: string) => name.slice(0, 31).replace(/[[\]:*?/\\]|^'|'$/g, '_') || 'Sheet1';

function fixedParts(name: string): Record<string, string> {
  return {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      `<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`,
      override('workbook', 'sheet.main'),
      override('styles', 'styles'),
      override('worksheets/sheet1', 'worksheet'),
      '</Types>',
    ].join(''),
    '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets><sheet name="${escapeXml(sheetName(name))}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
    'xl/styles.xml': STYLES,
  };
}

export async function* writeXlsx(table: OutputTable): AsyncGenerator<Uint8Array> {
  checkRows(table.leastRows ?? 0);
  const parts = Object.entries(fixedParts(table.name)).map(([path, xml]) => [path, [DECLARATION + xml]] as const);
  // One date for all workbooks, so that the same table gives the same bytes.
  yield* zipFiles([...parts, ['xl/worksheets/sheet1.xml', worksheet(table)]], new Date(2000, 0, 1));
}
