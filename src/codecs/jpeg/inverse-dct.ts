// The 8 × 8 inverse DCT of Loeffler, Ligtenberg and Moschytz (1989), in integers with 13 bits of fraction.
// GDAL, QGIS and ArcGIS round at the same places, so the pixels are the very ones that they show.

const fixed = (value: number) => Math.round(value * 8192);
/** √2 cos(kπ/16) */
const c = (k: number) => Math.SQRT2 * Math.cos((k * Math.PI) / 16);

const EVEN = fixed(c(6));
const EVEN_2 = fixed(c(2) - c(6));
const EVEN_6 = fixed(c(2) + c(6));
const ODD = fixed(c(3));
const ODD_1 = fixed(c(1) + c(3) - c(5) - c(7));
const ODD_3 = fixed(c(1) + c(3) + c(5) - c(7));
const ODD_5 = fixed(c(1) + c(3) - c(5) + c(7));
const ODD_7 = fixed(-c(1) + c(3) + c(5) - c(7));
const ODD_17 = fixed(c(3) - c(7));
const ODD_35 = fixed(c(1) + c(3));
const ODD_37 = fixed(c(3) + c(5));
const ODD_15 = fixed(c(3) - c(5));

/** Eight values, `step` apart, in place. The results lose `shift` bits. */
function transform(v: Int32Array, at: number, step: number, shift: number): void {
  const [x1, x2, x3] = [v[at + step]!, v[at + 2 * step]!, v[at + 3 * step]!];
  const [x5, x6, x7] = [v[at + 5 * step]!, v[at + 6 * step]!, v[at + 7 * step]!];
  const base = (v[at]! << 13) + (1 << (shift - 1));
  const middle = v[at + 4 * step]! << 13;
  const turn = Math.imul(x2 + x6, EVEN);
  const wide = turn + Math.imul(x2, EVEN_2);
  const narrow = turn - Math.imul(x6, EVEN_6);
  const all = Math.imul(x1 + x3 + x5 + x7, ODD);
  const pair17 = -Math.imul(x1 + x7, ODD_17);
  const pair35 = -Math.imul(x3 + x5, ODD_35);
  const pair37 = all - Math.imul(x3 + x7, ODD_37);
  const pair15 = all - Math.imul(x1 + x5, ODD_15);
  const first = Math.imul(x1, ODD_1) + pair17 + pair15;
  const second = Math.imul(x3, ODD_3) + pair35 + pair37;
  const third = Math.imul(x5, ODD_5) + pair35 + pair15;
  const fourth = Math.imul(x7, ODD_7) + pair17 + pair37;
  v[at] = (base + middle + wide + first) >> shift;
  v[at + step] = (base - middle + narrow + second) >> shift;
  v[at + 2 * step] = (base - middle - narrow + third) >> shift;
  v[at + 3 * step] = (base + middle - wide + fourth) >> shift;
  v[at + 4 * step] = (base + middle - wide - fourth) >> shift;
  v[at + 5 * step] = (base - middle - narrow - third) >> shift;
  v[at + 6 * step] = (base - middle + narrow - second) >> shift;
  v[at + 7 * step] = (base + middle + wide - first) >> shift;
}

/** Writes a block's samples from `at`, in rows of `width`. The columns keep two bits more, for the rows to round. */
export function inverseDct(block: Int32Array, out: Uint8ClampedArray, at: number, width: number): void {
  for (let column = 0; column < 8; column++) transform(block, column, 8, 11);
  for (let row = 0; row < 8; row++) {
    transform(block, row * 8, 1, 18);
    for (let i = 0; i < 8; i++) out[at + row * width + i] = block[row * 8 + i]! + 128;
  }
}
