// A quick form of a conformal map between two planes, such as a change of zone.
//
// Such a map is an analytic function of z = x + iy, so over a small tile it is a short polynomial in z. The coefficients
// are the Fourier transform of the map's values on a circle round the tile. What the polynomial leaves out is analytic
// too, and so is no greater inside the circle than on it, where the remaining coefficients measure it.
//
// The tiles are fixed, so a vertex that two features share gets the same result in whichever batch it comes.

type Arrays = [xs: Float64Array, ys: Float64Array];

/** Metres. */
const TILE = 16_384;
const RADIUS = 0.75 * TILE;
const SAMPLES = 16;
const TERMS = 6;
/** Metres that the terms which are left out may add up to. The samples' own rounding is most of that. */
const TOLERANCE = 3e-8;
const MAX_TILES = 10_000;

/** The image of a tile's centre, and then the real and imaginary part of each term. Null if the map is not so simple there. */
function fitTile(exact: (...points: Arrays) => Arrays, x: number, y: number): Float64Array | null {
  const angle = (k: number) => (2 * Math.PI * k) / SAMPLES;
  const around = (centre: number, wave: (angle: number) => number) =>
    Float64Array.from({ length: SAMPLES + 1 }, (_, k) => centre + (k < SAMPLES ? RADIUS * wave(angle(k)) : 0));
  let [us, vs]: Float64Array[] = [];
  try {
    [us, vs] = exact(around(x, Math.cos), around(y, Math.sin));
  } catch {
    // The circle leaves the projection's domain, though the points in the tile may not.
    return null;
  }
  const terms = [us[SAMPLES]!, vs[SAMPLES]!];
  let error = 0;
  for (let n = 0; n < SAMPLES; n++) {
    let [re, im] = [0, 0];
    for (let k = 0; k < SAMPLES; k++) {
      const [u, v, turn] = [us[k]! - terms[0]!, vs[k]! - terms[1]!, angle((n * k) % SAMPLES)];
      re += (u * Math.cos(turn) + v * Math.sin(turn)) / SAMPLES;
      im += (v * Math.cos(turn) - u * Math.sin(turn)) / SAMPLES;
    }
    if (n < TERMS) terms.push(re, im);
    // The mean on the circle must be the value at the centre.
    if (n === 0 || n >= TERMS) error += Math.hypot(re, im);
  }
  return error < TOLERANCE ? Float64Array.from(terms) : null;
}

/** `exact` is the map itself. The function that is returned agrees with it to 0.03 µm, and calls it where it would not. */
export function conformalTiles(exact: (...points: Arrays) => Arrays): (...points: Arrays) => Arrays {
  const tiles = new Map<number, Float64Array | null>();
  function tileAt(x: number, y: number): Float64Array | null {
    const key = (x / TILE) * 2 ** 20 + y / TILE;
    if (tiles.size > MAX_TILES) tiles.clear();
    if (!tiles.has(key)) tiles.set(key, fitTile(exact, x, y));
    return tiles.get(key)!;
  }
  return (xs, ys) => {
    const [us, vs, others] = [new Float64Array(xs.length), new Float64Array(xs.length), [] as number[]];
    let centreX = Number.NaN;
    let centreY = Number.NaN;
    let terms: Float64Array | null = null;
    for (let i = 0; i < xs.length; i++) {
      const x = (Math.floor(xs[i]! / TILE) + 0.5) * TILE;
      const y = (Math.floor(ys[i]! / TILE) + 0.5) * TILE;
      if (x !== centreX || y !== centreY) terms = Math.abs(x) + Math.abs(y) < 1e9 ? tileAt(x, y) : null;
      centreX = x;
      centreY = y;
      if (!terms) {
        others.push(i);
        continue;
      }
      const dx = (xs[i]! - x) * (1 / RADIUS);
      const dy = (ys[i]! - y) * (1 / RADIUS);
      let re = terms[2 * TERMS]!;
      let im = terms[2 * TERMS + 1]!;
      for (let at = 2 * TERMS - 2; at > 0; at -= 2) {
        const next = re * dx - im * dy + terms[at]!;
        im = re * dy + im * dx + terms[at + 1]!;
        re = next;
      }
      us[i] = terms[0]! + re;
      vs[i] = terms[1]! + im;
    }
    if (others.length === 0) return [us, vs];
    const rest = exact(...([xs, ys].map((values) => Float64Array.from(others, (i) => values[i]!)) as Arrays));
    for (const [k, i] of others.entries()) [us[i], vs[i]] = [rest[0][k]!, rest[1][k]!];
    return [us, vs];
  };
}
