// The job that a file or a pasted table looks meant for, when no job is open to take it.
import { streamCodes } from 'neatline';
import { JOBS, type JobName, loadJob } from 'neatline/jobs';
import { decode } from './plane.js';

/** Enough of a text table to tell what it holds. */
const HEAD = 1 << 16;

/** By a file's name, then by how it begins. */
const SIGNS: [JobName, name: RegExp, start?: RegExp][] = [
  ['adjust', /\.in[12]$/i, /^\W*neatline-network/],
  ['georef', /\.(jpe?g|png|gif|webp)$/i],
  ['split', /\.tiff?$/i],
  [
    'cover',
    /\.(shp|dbf|prj|zip|km[lz]|ovkm[lz]|gpx|(geo)?json|gpkg|dxf|dwg)$/i,
    /\[(地块坐标|属性描述)\]|^\W*"type"|<kml/,
  ],
  // A header with two pairs of x and y, of an old datum and a new one.
  ['fit', /公共点|重合点|common.points/i, /^(?=.*(54|80|原|旧|源))(?=.*(2000|新|目标))(?:[^x\n]*x[^y\n]*y){2}/im],
];

async function holdsCodes(bytes: Uint8Array): Promise<boolean> {
  const { batches, headings } = await streamCodes(bytes);
  for await (const rows of batches) {
    // Beside other columns, J12 is more likely the name of a point than a 1:1,000,000 sheet.
    return rows.filter(({ entry }) => entry && (entry.scale < 1e6 || headings.length < 2)).length >= rows.length / 2;
  }
  return false;
}

export async function guess(input: File[] | string): Promise<JobName> {
  const files = typeof input === 'string' ? [new File([input], '')] : input;
  const file = files[0]!;
  const bytes = new Uint8Array(await (/\.xlsx?$/i.test(file.name) ? file : file.slice(0, HEAD)).arrayBuffer());
  const starts = ['utf-8', 'gbk'].map((encoding) => new TextDecoder(encoding).decode(bytes.subarray(0, 2000)));
  const signed = SIGNS.find(
    ([, name, start]) => files.some((one) => name.test(one.name)) || starts.some((text) => start?.test(text)),
  );
  if (signed) return signed[0];
  if (await holdsCodes(bytes).catch(() => false)) return 'recode';
  return /\.(csv|tsv|txt|dat|xlsx?)$|^$/i.test(file.name) ? 'locate' : 'cover';
}

/** The option that takes a saved transformation or plane: one of the open job's, or else the one that it was saved for. */
export async function guessOption({ file, open }: { file: File; open: string | null }) {
  if (!/\.(json|prj)$/i.test(file.name) || file.size > 16 * HEAD) return undefined;
  const text = decode(await file.arrayBuffer());
  const jobs = await Promise.all((Object.keys(JOBS) as JobName[]).map(loadJob));
  const saved = jobs.flatMap(({ saves }) => (saves ? [{ job: saves.job, option: saves.option }] : []));
  const own = open && open in JOBS ? [...saved.filter(({ job }) => job === open), { job: open, option: 'plane' }] : [];
  for (const place of [...own, ...saved]) {
    const { load } = (await loadJob(place.job as JobName)).options[place.option] ?? {};
    if (await load?.(text, {}).catch(() => undefined)) return place;
  }
  return undefined;
}
