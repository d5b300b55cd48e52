// What GDAL and ArcGIS keep in a .aux.xml. They follow it before the TIFF's own tags.
import { attribute, createXmlScanner, plainText } from '../codecs/xml/scan-xml.js';

interface Aux {
  wkt?: string;
  /** In GDAL's order. */
  affine?: number[];
  nodata?: string;
  /** Or a polynomial that was fitted to them. */
  hasControlPoints?: boolean;
  /** What it says of the values of each band, by keys such as `0 scale`. Bands are counted from 0. */
  values: Map<string, string>;
  /** The palettes, the names of categories and the attribute tables of the bands, as a .aux.xml of their own. */
  legend?: string;
}

const ROLES: Record<string, string | undefined> = { Scale: 'scale', Offset: 'offset', UnitType: 'unittype' };
const BAND = /<PAMRasterBand\b([^>]*(?<!\/))>([\s\S]*?)<\/PAMRasterBand>/g;
const LEGEND = /<(ColorInterp|ColorTable|CategoryNames|GDALRasterAttributeTable)\b[^>]*(?<!\/)>[\s\S]*?<\/\1>/g;

function legendOf(xml: string): string | undefined {
  const bands = Array.from(xml.matchAll(BAND), ([, attributes, content]) => {
    const kept = content!.match(LEGEND);
    return kept ? `<PAMRasterBand${attributes}>\n${kept.join('\n')}\n</PAMRasterBand>\n` : '';
  }).join('');
  return bands ? `<PAMDataset>\n${bands}</PAMDataset>\n` : undefined;
}

export function readAux(xml = ''): Aux {
  const found: Aux = { values: new Map() };
  let band = '';
  /** Inside ArcGIS's GeodataXform: the last element that began, numbers aside. */
  let inXform: string | undefined;
  createXmlScanner({
    open(name, attributes) {
      if (name === 'PAMRasterBand') band = attribute(attributes, 'band');
      if (name === 'GeodataXform' || (inXform && name !== 'Double')) inXform = name;
      if (name === 'GCP' || (name === 'Double' && /^(SourceGCPs|CoeffX)$/.test(inXform ?? '')))
        found.hasControlPoints = true;
    },
    close(name, text) {
      if (name === 'GeodataXform') inXform = undefined;
      if (name === 'SRS' && text.trim()) found.wkt = plainText(text);
      if (name === 'WKT' && inXform && text.trim()) found.wkt ??= plainText(text);
      if (name === 'GeoTransform') found.affine = text.split(',').map(Number);
      if (ROLES[name] && band) found.values.set(`${Number(band) - 1} ${ROLES[name]}`, text.trim());
      if (name === 'PAMRasterBand') band = '';
      if (name === 'NoDataValue' && band === '1') found.nodata = text;
    },
  })(xml);
  return { ...found, legend: legendOf(xml) };
}
