import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NeatlineError, type Wording } from 'neatline';
import type { Declaration } from 'neatline/jobs';
import { openFile } from 'neatline/node';
import { checkInputs, readOptions } from 'neatline/unstable';
import type { Command } from '../command.js';
import { note, usageError, words } from '../terminal/messages.js';
import { createAppServer } from './app-server.js';
import { DEFAULT_PORT, listen } from './listen.js';
import { toOrigins } from './origins.js';

interface Options {
  port?: number;
  host?: string;
  live?: boolean;
  cors?: string[];
}

const HEADER_LENGTH = 127;
/** Where the header gives the offset and the length of the root, the metadata, the leaves and the tiles. */
const SECTIONS = [8, 24, 40, 56];

async function checkArchive(path: string): Promise<void> {
  const header = Buffer.alloc(HEADER_LENGTH);
  for await (const start of openFile(path)) {
    header.set(start.subarray(0, HEADER_LENGTH));
    break;
  }
  const { size } = await stat(path);
  const invalid = ([en, zh]: Wording) =>
    new NeatlineError(
      'invalid-file',
      [`${path} ${en}, or make one with neatline tiles.`, `${path} ${zh}，或用 neatline tiles 生成。`],
      { value: path },
    );
  if (header.toString('latin1', 0, 8) !== 'PMTiles\x03')
    throw invalid(['is not a PMTiles 3 archive. Name another', '不是 PMTiles 3 瓦片包。请另选一个']);
  const ends = SECTIONS.map((at) => Number(header.readBigUInt64LE(at) + header.readBigUInt64LE(at + 8)));
  if (size < Math.max(HEADER_LENGTH, ...ends))
    throw invalid(['is incomplete. Copy the archive again', '不完整。请重新复制']);
}

function toPort(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= 65_535) return Number(text);
  throw usageError([`${text}: a port must be from 0 to 65535.`, `${text}：端口应为 0 至 65535。`]);
}

function toHost(text: string): string {
  // An empty host would listen on every address.
  if (!text.trim())
    throw usageError(['give an address, such as 127.0.0.1 or 0.0.0.0.', '请给出地址，如 127.0.0.1 或 0.0.0.0。']);
  return text.trim().toLowerCase();
}

/** A server on every address is reached by loopback, and from other machines by each IPv4 address. */
function urls({ address, port }: AddressInfo): string[] {
  const outside = () =>
    Object.values(networkInterfaces()).flatMap((list = []) =>
      list.filter(({ family, internal }) => family === 'IPv4' && !internal).map((entry) => entry.address),
    );
  const addresses = address === '0.0.0.0' || address === '::' ? ['127.0.0.1', ...outside()] : [address];
  return addresses.map((name) => `http://${name.includes(':') ? `[${name}]` : name}:${port}/`);
}

const group = 'output';

const declaration: Declaration = {
  inputs: [
    {
      name: 'archive',
      label: ['Archive', '瓦片包'],
      help: [
        'a .pmtiles file from neatline tiles, shown in place of the live layers, or from neatline merge, shown under them',
        '由 neatline tiles 生成的 .pmtiles 文件，代替实时图层显示；由 neatline merge 生成的则显示在其下',
      ],
      takes: 'text',
    },
  ],
  options: {
    port: {
      group,
      type: 'text',
      value: 'number',
      parse: toPort,
      label: ['Port', '端口'],
      help: [
        `the port to listen on, or 0 for any free one (default: ${DEFAULT_PORT}, or the next that is free)`,
        `端口，0 表示任意（默认 ${DEFAULT_PORT}，被占用时顺延）`,
      ],
    },
    host: {
      group,
      type: 'text',
      value: 'address',
      parse: toHost,
      label: ['Address', '地址'],
      help: [
        'the address to listen on; 0.0.0.0 allows other machines to connect (default: 127.0.0.1, this machine only)',
        '0.0.0.0 允许其他电脑访问（默认 127.0.0.1，仅限本机）',
      ],
    },
    live: {
      group,
      type: 'switch',
      label: ['Live layers', '实时图层'],
      help: [
        'show the live layers at the start, and offer the archive as a choice',
        '打开时显示实时图层，瓦片包仅供选用',
      ],
    },
    cors: {
      group,
      type: 'text',
      value: 'origins',
      parse: toOrigins,
      label: ['Other pages', '跨域访问'],
      help: [
        'allow web pages from these origins to read the tiles, such as http://localhost:5173, or any',
        '允许这些源的网页读取瓦片：如 http://localhost:5173，any 表示任何网页',
      ],
    },
  },
  common: ['port', 'host', 'live', 'cors'],
  formats: [],
  details: [
    [
      'It runs until you press Ctrl-C, and serves only the app and the archive.',
      '按 Ctrl-C 停止。除网页版和瓦片包外，不提供任何文件。',
    ],
    [
      'QGIS and ArcGIS Pro can add the world’s sheets from /style.json, /tiles.json or /tiles/{z}/{x}/{y}.mvt.',
      'QGIS 和 ArcGIS Pro 可从 /style.json、/tiles.json 或 /tiles/{z}/{x}/{y}.mvt 加载全球图幅。',
    ],
    [
      'Tile options go in the query string: /style.json?datum=cgcs2000&scales=10k',
      '瓦片选项写在网址的查询参数中：/style.json?datum=cgcs2000&scales=10k',
    ],
  ],
  examples: [{}, { options: { port: 8080 } }],
};

export const command: Command = {
  declaration,
  async run(args, given) {
    checkInputs(declaration, args);
    const [archive] = args;
    const { port, host = '127.0.0.1', live, cors: origins = [] } = readOptions(declaration.options, given) as Options;
    if (archive !== undefined) await checkArchive(archive);
    const app = join(dirname(fileURLToPath(import.meta.url)), 'app');
    if (!existsSync(join(app, 'index.html'))) {
      throw new NeatlineError('io', [
        `The web app is missing from ${app}. Build it with npm run build.`,
        `${app} 中没有网页版，请用 npm run build 构建。`,
      ]);
    }
    const hostNames = [host];
    const address = await listen(createAppServer({ app, archive, open: !live, hostNames, origins }), host, port);
    if (!/^(127\.|::1$)/.test(address.address)) {
      hostNames.push(hostname().toLowerCase());
      note([
        `Anyone who can reach this machine can open the app${archive ? ' and read the archive' : ''}.`,
        `凡能访问本机的人都可以打开网页版${archive ? '并读取瓦片包' : ''}。`,
      ]);
    }
    const links = urls(address);
    // Named even where it is the default, so that nobody adds the sheets of one datum for those of another.
    const query = new URLSearchParams({ datum: process.env.NEATLINE_DATUM?.trim() || 'beijing1954' });
    const [style, tiles] = ['style.json', 'tiles/{z}/{x}/{y}.mvt'].map((path) => `${links[0]}${path}?${query}`);
    process.stdout.write(
      words([
        `The map is at ${links.join(' and ')}\nFor a desktop GIS, the style is ${style}\nand the tiles are ${tiles}\nPress Ctrl-C to stop.\n`,
        `地图地址：${links.join(' 和 ')}\n桌面 GIS 矢量瓦片样式：${style}\n桌面 GIS 矢量瓦片地址：${tiles}\n按 Ctrl-C 停止。\n`,
      ]),
    );
  },
};
