// What the attributes of a feature's parts on neighbouring sheets have in common.
import type { Row } from '../formats/reader.js';

/** Whether a field's name says that it holds an area or a length. */
export const holdsSize = (field: string) => /area|leng|面积|长度|周长|mj$/i.test(field);

/** Whether a field's name says that it numbers the rows of one file, or names its sheet. */
export const belongsToFile = (field: string) => /^((ogc_)?fid|objectid|sheet|tfh|图幅号|所在图幅)$/i.test(field);

/** An attribute as it is compared. A Shapefile cannot tell an empty text from none, nor every format 1 from "1". */
export function comparable(value: Row['properties'][string]): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
}
