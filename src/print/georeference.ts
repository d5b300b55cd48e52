// A page's place on the earth, as the viewport with a geospatial measure of ISO 32000-2, 12.10.
import { boxAround, type Page } from './page.js';

/** pdfkit rounds a number to six decimals, a decimetre of latitude. It writes a Number object as it stands. */
const exact = (value: number) => Object(Math.abs(value) < 1e-6 ? 0 : Number(value.toFixed(11)));

/** The page's /VP entry, if it is georeferenced. `unit` is a millimetre in points. */
export function viewportsOf({ ground, height }: Page, unit: number): object[] | undefined {
  if (!ground?.wkt) return undefined;
  const { corners, wkt, epsg } = ground;
  const { left, top, right, bottom } = boxAround(corners.map(({ x, y }) => [x, y]));
  const local = corners.flatMap(({ x, y }) => [(x - left) / (right - left), (bottom - y) / (bottom - top)]).map(exact);
  const Measure = {
    Type: 'Measure',
    Subtype: 'GEO',
    Bounds: local,
    LPTS: local,
    GPTS: corners.flatMap(({ place }) => [place!.lat, place!.lon]).map(exact),
    // To pdfkit a string is a name, and a String object is text.
    GCS: { Type: 'PROJCS', WKT: Object(wkt.replace(/[^ -~]+/g, '_')), ...(epsg && { EPSG: epsg }) },
  };
  const BBox = [left, height - bottom, right, height - top].map((millimetres) => millimetres * unit);
  return [{ Type: 'Viewport', Name: Object('Sheet'), BBox, Measure }];
}
