import type { Wording } from 'neatline';

/** The words about jobs that the page needs before any is open. The rest are in work/words.ts. */
export const JOB_PHRASES = {
  quoted: ['“{0}”', '“{0}”'],
  labelled: ['“{0}: {1}”', '“{0}：{1}”'],
  privacy: [
    'Everything is computed on this device. Nothing is uploaded.',
    '全部计算都在本机完成，文件和坐标不会上传。',
  ],
  dropHere: ['Drop a boundary, points, codes or a network', '松开以打开范围文件、坐标表、图号表或观测文件'],
  file: ['File', '文件'],
  boxHelp: ['Drag a box, or click two corners.', '拖出矩形，或依次点取两个对角点。'],
  polygonHelp: ['Click each corner, and the last one twice.', '依次点取各顶点，双击结束。'],
  finish: ['Finish', '完成'],
  ready: ['Ready to download', '可以下载了'],

  format: ['File format', '文件格式'],
  linkLacksFile: [
    'The link is copied, but it cannot hold a file or a long list. Send that separately.',
    '链接已复制，但其中放不下文件或很长的清单，请另行发给对方。',
  ],
  linkIsLocal: [
    'This link points to a file on this computer. Others can paste it into the search box of their own copy.',
    '此链接指向本机的文件。对方把它粘贴到自己的 neatline 查询框中，即可打开。',
  ],
} as const;

/** The options that the library's messages name under the search box and in the Options tab. */
export const OPTION_LABELS: Record<string, Wording> = {
  system: ['Numbering', '编号体系'],
  sheetSize: ['Sheet size', '图幅尺寸'],
  scale: ['Scale', '比例尺'],
  datum: ['Datum', '坐标系'],
  zone: ['Zone', '带号'],
  zoneWidth: ['Zone width', '投影分带'],
  centralMeridian: ['Central meridian', '中央子午线'],
  shift: ['Shift to WGS 84', '到 WGS 84 的转换参数'],
  angles: ['Angles', '角度格式'],
  natural: ['Natural eastings', '横坐标为自然值'],
  format: ['File format', '文件格式'],
  job: ['Tools', '工具'],
};
