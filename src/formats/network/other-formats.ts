// Files of other programs that are taken for a network. Each gets one line that says so, and no error for every row.
import { isNumber } from '../../geodesy/parse-number.js';
import { joinWordings } from '../../survey/naming.js';
import type { Wording } from '../../wording.js';
import type { TableRow } from '../table/rows.js';
import { badLine } from './records.js';

const NEITHER: Wording = [
  'This is not a neatline network file or a COSA .in2 file: ',
  '这不是 neatline 控制网文件，也不是科傻 .in2 文件：',
];

/** Bench marks as name,height, then sections as from,to,rise,length. */
function isLevelling(rows: TableRow[]): boolean {
  const isBenchMark = ({ cells }: TableRow) => cells.length === 2 && isNumber(cells[1]!);
  const isSection = ({ cells }: TableRow) => cells.length >= 4 && cells.slice(2).every(isNumber);
  return (
    rows.some(isBenchMark) &&
    rows.some(isSection) &&
    rows.filter((row) => isBenchMark(row) || isSection(row)).length > 0.7 * rows.length
  );
}

/** For a file in which no line is an observation of COSA's. */
export function otherFormatError(rows: TableRow[]): Error {
  const section = rows.find(({ cells }) => /^[[【].+[\]】]$/.test(cells[0]!))?.cells[0]?.slice(0, 40);
  const reason: Wording = section
    ? [
        `it has another program’s sections, such as ${section}. Export it as .in2.`,
        `其中有 ${section} 等其他软件的数据段。请导出为 .in2 格式。`,
      ]
    : isLevelling(rows)
      ? [
          'it looks like levelling (.in1), and neatline does not adjust heights.',
          '看起来是水准网（.in1）文件，本程序不作高程平差。',
        ]
      : [
          'it neither starts with neatline-network,1 nor has observations such as B,L,45.3012.',
          '既没有以 neatline-network,1 开头，也没有 B,L,45.3012 这样的观测值。',
        ];
  return badLine(joinWordings(NEITHER, reason));
}
