// The words of the Options tab, which load with it.
import { withWords } from '../text/index.js';

export const t = withWords({
  builtIn: ['Use the built-in map', '恢复内置底图'],
  baseUrl: ['Address of a style, or of raster tiles', '样式或栅格瓦片地址'],
  baseHelp: [
    'The built-in map is from Natural Earth and GeoNames. The app makes no outside requests until you enter an address. The address is kept in this browser, and not in links.',
    '内置底图来自 Natural Earth 和 GeoNames。填入地址前，本页不访问任何外部网络。地址只保存在本浏览器中，不写入链接。',
  ],
  baseKind: ['Source', '来源'],
  ownBaseMap: ['An address of my own', '自定义地址'],
  tiandituMap: ['Tianditu map', '天地图 矢量'],
  tiandituImagery: ['Tianditu imagery', '天地图 影像'],
  tiandituKey: ['Your Tianditu key', '您的天地图密钥'],
  badTiandituKey: ['A key has only letters and digits. Paste only the key.', '密钥只含字母和数字，请只粘贴密钥本身。'],
  tiandituHelp: [
    'Apply for a browser key at tianditu.gov.cn. The key is sent only to Tianditu, and is kept in this browser and not in links.',
    '请在 tianditu.gov.cn 申请“浏览器端”密钥。密钥只发送给天地图，只保存在本浏览器中，不写入链接。',
  ],
  badBaseUrl: ['The address must begin with https:// or http://.', '地址须以 https:// 或 http:// 开头。'],
  archiveHelp: [
    'A .pmtiles file made by neatline tiles is drawn in place of the live layers. An archive of images, made by neatline merge, is drawn under them.',
    '打开由 neatline tiles 生成的 .pmtiles 文件，代替实时计算的图层。由 neatline merge 生成的影像瓦片包则显示在格网之下。',
  ],
  graticuleInterval: ['Graticule’s interval', '经纬网间隔'],
  graticuleLabels: ['Graticule’s labels', '经纬网注记'],
  opacity: ['Opacity', '不透明度'],
  closeRaster: ['Close the images', '关闭影像'],
  rasterNotOffset: [
    'The images are not offset to GCJ-02, so they lie hundreds of metres from the grid and from this base map. Choose a base map without an offset.',
    '影像未作 GCJ-02 加偏，与格网和当前底图相差数百米。请改用无偏移的底图。',
  ],
  archiveFixes: ['The open archive determines these settings.', '以下设置由已打开的瓦片包决定。'],
  openArchive: ['Open an archive', '打开瓦片包'],
  offline: ['Download the app as one file', '下载单文件版'],
  offlineHelp: [
    'The whole app also comes as one file, which opens with a double click and needs no network.',
    '本应用另有单文件版，双击即可打开，无需安装和联网。',
  ],
  licences: ['Licences', '许可证'],
  planeSource: ['An EPSG code, a .prj or a plane file', 'EPSG 代码、.prj 文件或平面坐标系文件'],
  shiftHint: ['EPSG code, or dx,dy,dz', 'EPSG 代码、三参数或七参数'],
});
