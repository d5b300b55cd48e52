// Raster tiles from an address that the user gives. The address may hold a key, so only its host is ever repeated.

import { concatBytes } from '../../codecs/concat-bytes.js';
import { badOption, NeatlineError } from '../../errors.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import { checkLimit } from '../../limits.js';
import { eachAtOnce } from '../../raster/warp/workers.js';
import { opt } from '../../wording.js';
import type { TileKey, TileSource } from './tile-source.js';

export interface ServerOptions {
  attribution?: string;
  /** The most tiles that one job asks for. */
  maxTiles?: number;
  signal?: AbortSignal;
}

/** What is known of some hosts: whom to credit, and whether their maps are offset. */
const HOSTS: [RegExp, credit: string, offset?: MapOffset][] = [
  [/(^|\.)tianditu\.(gov\.cn|com|cn)$/, '© 天地图 Tianditu'],
  [/(^|\.)openstreetmap\.org$/, '© OpenStreetMap contributors'],
  [/(^|\.)(autonavi|amap)\.com$/, '© 高德地图 Amap', 'gcj02'],
];

export const MAX_TILES = 2000;
const [AT_ONCE, PER_SECOND, TIMEOUT_MS, MAX_BYTES] = [4, 20, 15_000, 8_000_000];
/** Milliseconds before each further try. */
const RETRIES = [300, 1200];
/** After this many failures and no success, the address itself is taken to be wrong. */
const GIVE_UP = 12;

const wait = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const isAddress = (text: unknown): text is string => typeof text === 'string' && /^\s*https?:\/\//i.test(text);

function addressOf(template: string, [zoom, x, y]: TileKey): string {
  const values: Record<string, number | string> = {
    ...{ z: zoom, x, y, '-y': 2 ** zoom - 1 - y, tilematrix: zoom, tilecol: x, tilerow: y },
    s: /tianditu/.test(template) ? 0 : 'a',
  };
  return template.trim().replace(/\{([\w-]+)\}/g, (whole, name) => `${values[name.toLowerCase()] ?? whole}`);
}

async function bodyOf(response: Response): Promise<Uint8Array | undefined> {
  const [reader, pieces] = [response.body!.getReader(), [] as Uint8Array[]];
  for (let size = 0; size <= MAX_BYTES; ) {
    const { value } = await reader.read();
    if (!value) return concatBytes(pieces);
    size += value.length;
    pieces.push(value);
  }
  await reader.cancel();
  return undefined;
}

export function openTileServer(
  template: string,
  { attribution, maxTiles = MAX_TILES, signal }: ServerOptions,
): TileSource {
  const sample = addressOf(template, [3, 1, 2]);
  const differs = (key: TileKey) => addressOf(template, key) !== sample;
  if (
    !URL.canParse(sample) ||
    /[{}]/.test(sample) ||
    !differs([3, 2, 2]) ||
    !differs([3, 1, 1]) ||
    !differs([4, 1, 10])
  ) {
    throw badOption([
      'A tile URL needs {z}, {x} and {y}, and no other braces.',
      '瓦片地址中应有 {z}、{x} 和 {y}，且不应有其他花括号。',
    ]);
  }
  const { host: name, hostname } = new URL(sample);
  const [, credit = `© ${hostname}`, mapOffset] = HOSTS.find(([pattern]) => pattern.test(hostname)) ?? [];
  if (/tianditu/.test(hostname) && /\b[a-z]{3}_c\b/.test(sample)) {
    throw badOption([
      'Tianditu’s _c layers are not in web Mercator. Use the _w layer, such as img_w.',
      '天地图的 _c 图层不是 Web 墨卡托投影，请改用 _w 图层，如 img_w。',
    ]);
  }
  let nextTurn = 0;

  /** The tile, or else the status of the answer, which is 0 where there was none. */
  async function ask(key: TileKey): Promise<Uint8Array | number> {
    nextTurn = Math.max(Date.now(), nextTurn + 1000 / PER_SECOND);
    await wait(nextTurn - Date.now());
    signal?.throwIfAborted();
    try {
      const response = await fetch(addressOf(template, key), { signal: AbortSignal.timeout(TIMEOUT_MS) });
      if (response.ok && !/text|xml|json/.test(response.headers.get('content-type') ?? ''))
        return (await bodyOf(response)) ?? response.status;
      await response.body?.cancel();
      return response.status;
    } catch {
      // The error may repeat the address.
      return 0;
    }
  }

  async function load(keys: readonly TileKey[], take: Parameters<TileSource['load']>[1]): Promise<void> {
    checkLimit(
      keys.length,
      maxTiles,
      [`tiles from ${name}`, `个瓦片（${name}）`],
      [
        `These pages need ${keys.length}. Lower ${opt('dpi')}, or raise ${opt('maxTiles')} if the provider allows it.`,
        `这些页面需要 ${keys.length} 个。请降低 ${opt('dpi')}；若服务方允许，也可调高 ${opt('maxTiles')}。`,
      ],
    );
    let [found, failed] = [0, 0];
    await eachAtOnce(keys, AT_ONCE, async (key) => {
      let answer = await ask(key);
      for (const pause of RETRIES)
        if (answer === 0 || answer === 429 || (typeof answer === 'number' && answer >= 500))
          answer = await wait(pause).then(() => ask(key));
      if (typeof answer !== 'number') {
        found++;
        return take(key, answer);
      }
      // A server that lacks the first tiles may still have later ones.
      if (++failed < (answer === 404 ? keys.length : Math.min(GIVE_UP, keys.length)) || found > 0) return;
      const [en, zh] = answer
        ? [`gives no tiles (HTTP ${answer})`, `未返回瓦片（HTTP ${answer}）`]
        : ['does not answer', '没有响应'];
      throw new NeatlineError('io', [
        `${name} ${en}. Check the address and its key.`,
        `${name} ${zh}，请检查地址和密钥。`,
      ]);
    });
  }
  return { name, credit: attribution ?? credit, minZoom: 0, maxZoom: 18, mapOffset, load };
}
