// What GDAL and ArcGIS keep in a .aux.xml. They follow it before the TIFF's own tags.
import { attribute, createXmlScanner, plainText } from '../codecs/xml/scan-xml.js';

interface Aux {
  wkt?: string;
  /** In GDAL's order. */
  affine?: number[];
  nodata?: string;
  /** Or a polynomial that was fitted to them. */
  hasControlPoints?: boolean;
}

export function readAux(xml = ''): Aux {
  const found: Aux = {};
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
      if (name === 'NoDataValue' && band === '1') found.nodata = text;
    },
  })(xml);
  return found;
}
