export type { Language } from '../wording.js';
export { boundaryPages } from './boundary/boundary-pages.js';
export type { Parcel } from './boundary/rows.js';
export { toDxf } from './dxf.js';
export { type Font, loadFont } from './font.js';
export { type AtlasOptions, atlasPages } from './layouts/atlas/atlas-pages.js';
export type { DrawnFeature, Layout, PlottedPoint, PrintOptions } from './layouts/options.js';
export { PAPERS, type Paper } from './layouts/paper.js';
export { LAYOUTS, sheetPages } from './layouts/sheet-pages.js';
export type {
  CircleShape,
  Color,
  Page,
  PageImage,
  PagePoint,
  Paint,
  PathShape,
  Shape,
  TextShape,
  TextStyle,
} from './page.js';
export { type PdfOptions, pdfChunks, type RenderOptions, toPdf } from './pdf.js';
export { toPng } from './png.js';
export { reportContent } from './report/content.js';
export { fitPages } from './report/fit-pages.js';
export { type ReportOptions, reportPages } from './report/report-pages.js';
export type { ReportContent, ReportTable } from './report/tables.js';
export { toSvg } from './svg.js';
