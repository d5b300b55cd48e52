// What the attributes of a feature's parts on neighbouring sheets have in common.

/** Whether a field's name says that it holds an area or a length. */
export const holdsSize = (field: string) => /area|leng|面积|长度|周长|mj$/i.test(field);

/** Whether a field's name says that it numbers the rows of one file, or names its sheet. */
export const belongsToFile = (field: string) => /^((ogc_)?fid|objectid|sheet|tfh|图幅号|所在图幅)$/i.test(field);
