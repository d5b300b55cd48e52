// The options that say which sheet each scan is, and where its corners are.
import { fileOption, switchOption, withHelp } from '../core/option.js';
import { bbox } from './area.js';
import { fromCrs, shift, zoneOptions } from './coordinates.js';
import { nodata } from './rasters.js';
import { rectOptions } from './rect.js';
import { anySystem, scaleOption } from './sheets.js';

export const scanOptions = {
  system: anySystem,
  scale: scaleOption(['the scale to use when a code is valid at two scales', '图幅号可作两种比例尺理解时，用它指明']),
  sheets: fileOption({
    group: 'input',
    label: ['List of scans', '扫描图清单'],
    help: [
      'a table of file names and sheet codes, for scans that are not named by their codes',
      '文件名与图幅号的对照表，用于未按图幅号命名的扫描图',
    ],
  }),
  bbox: withHelp(bbox, [
    'the neat line of one scan that has no code: west,south,east,north',
    '没有图幅号的单张扫描图的内图廓：西,南,东,北',
  ]),
  corners: fileOption({
    group: 'input',
    label: ['Corners', '图廓点文件'],
    help: [
      'a georef.json file, whose corners are used instead of detecting them',
      'georef.json 文件；采用其中的图廓点，不再自动识别',
    ],
  }),
  ...zoneOptions,
  fromCrs,
  shift,
  ...rectOptions,
  nodata,
};

export const includeDoubtful = switchOption({
  group: 'method',
  label: ['Include doubtful scans', '包括存疑的扫描图'],
  help: ['also use the scans whose corners are marked doubtful', '图廓点存疑的扫描图也予采用'],
});
