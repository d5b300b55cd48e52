// The options of a sheet's orthophoto or elevation model.
import { choiceOption, textOption, withHelp } from '../core/option.js';
import { toNumber } from './values.js';

export const pixel = textOption(
  {
    group: 'sheets',
    value: 'metres',
    label: ['Pixel size, m', '像元大小（米）'],
    help: [
      'add the extent of the sheet’s raster, with pixels of this size',
      '按此像元大小给出图幅栅格（DOM、DEM）的裁切范围',
    ],
  },
  toNumber,
);

export const margin = textOption(
  {
    group: 'sheets',
    value: 'metres',
    label: ['Raster margin, m', '栅格外扩（米）'],
    help: [
      'how far a raster extends beyond the sheet’s corners; 10 mm on the map is usual',
      '栅格在图廓点之外的外扩距离，通常取图上 10 mm',
    ],
    default: 0,
  },
  toNumber,
);

export const nodata = textOption(
  {
    group: 'input',
    value: 'value',
    label: ['Nodata value', '无效值'],
    help: [
      'the value that marks a raster’s empty pixels; the default is the raster’s own',
      '栅格中空像元的值，默认取栅格自带的设置',
    ],
  },
  (text) => (/^nan$/i.test(text.trim()) ? Number.NaN : toNumber(text)),
);

export const resample = choiceOption(
  {
    group: 'method',
    value: 'method',
    label: ['Resampling', '重采样方法'],
    help: [
      'how pixels are interpolated (paletted images always use nearest)',
      '像元的内插方法；调色板图像总是取最邻近',
    ],
    default: 'bilinear',
  },
  [
    ['nearest', 'Nearest', '最邻近'],
    ['bilinear', 'Bilinear', '双线性'],
    ['cubic', 'Cubic', '三次卷积'],
  ],
);

/** The pixel size of a raster that is made by a warp. */
export const warpedPixel = {
  ...withHelp(pixel, [
    'the GeoTIFF’s pixel size; by default, about the same as the input’s',
    'GeoTIFF 的像元大小，默认与输入相当',
  ]),
  formats: ['tif'],
};
