import { existsSync, readdirSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { basename, join } from 'node:path';
import { NeatlineError, say, type Wording } from 'neatline';
import { liveTileResource } from 'neatline/node';
import { isOwnHost, shareWithOrigin } from './origins.js';
import { sendBytes, sendFile } from './send.js';

export interface Site {
  /** The folder of the built app. The app in one file lies beside it. */
  app: string;
  archive: string | undefined;
  /** Whether the app shows the archive at once, in place of the live layers. */
  open: boolean;
  /** Names that the server answers to, besides localhost and numeric addresses. */
  hostNames: string[];
  /** The other origins whose pages may read the answers, or `*`. */
  origins: string[];
}

const ARCHIVE_URL = 'archive.pmtiles';
const SINGLE_FILE = 'neatline.html';

const REFUSALS = {
  403: [
    'This server does not accept that host name. Use its address, or start it with --host.',
    '本服务不响应该主机名。请改用其地址，或在启动时指定 --host。',
  ],
  404: ['Not found.', '未找到。'],
  405: ['Only GET and HEAD are answered.', '只响应 GET 和 HEAD 请求。'],
  500: ['The server has failed.', '服务出错。'],
} as const;

/** A request is looked up among these and never joined to a path, so none can leave the folder. */
function* listFiles(folder: string, url: string): Generator<[url: string, path: string]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* listFiles(path, `${url}${encodeURI(entry.name)}/`);
    else if (entry.isFile()) yield [url + encodeURI(entry.name), path];
  }
}

/** A line in each language, since a GIS that shows it does not say which it wants. */
function refuse(response: ServerResponse, status: number, reason: Wording): void {
  const text = `${say(reason, 'en')}\n${say(reason, 'zh')}\n`;
  response.removeHeader('Content-Disposition');
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}

function fail(response: ServerResponse, error: unknown): void {
  // The browser has dropped a tile that it no longer needs.
  if (response.headersSent) response.destroy();
  else if (error instanceof NeatlineError) refuse(response, 400, error.wording);
  // A file has gone since the start.
  else if ((error as NodeJS.ErrnoException).code === 'ENOENT') refuse(response, 404, REFUSALS[404]);
  else refuse(response, 500, REFUSALS[500]);
}

/** Serves the app, the archive, the live tiles and config.json, which tells the app what is on offer. */
export function createAppServer({ app, archive, open, hostNames, origins }: Site): Server {
  const files = new Map([['/', join(app, 'index.html')], ...listFiles(app, '/')]);
  const singleFile = join(app, '..', SINGLE_FILE);
  if (archive) files.set(`/${ARCHIVE_URL}`, archive);
  if (existsSync(singleFile)) files.set(`/${SINGLE_FILE}`, singleFile);
  const config = {
    ...(archive ? { archive: ARCHIVE_URL, name: basename(archive), open } : { archive: null, name: null, open: false }),
    download: existsSync(singleFile) ? SINGLE_FILE : null,
  };

  async function answer({ method, url = '', headers }: IncomingMessage, response: ServerResponse): Promise<unknown> {
    response.setHeader('Cache-Control', 'no-cache').setHeader('X-Content-Type-Options', 'nosniff');
    if (!isOwnHost(headers.host, hostNames)) return refuse(response, 403, REFUSALS[403]);
    if (shareWithOrigin(response, origins) && method === 'OPTIONS') return response.writeHead(204).end();
    if (method !== 'GET' && method !== 'HEAD')
      return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, REFUSALS[405]);
    const path = url.split('?')[0]!;
    if (path === '/config.json') return sendBytes(response, 'application/json', Buffer.from(JSON.stringify(config)));
    if (path === `/${SINGLE_FILE}`) response.setHeader('Content-Disposition', `attachment; filename="${SINGLE_FILE}"`);
    if (files.has(path)) return sendFile(response, files.get(path)!);
    const live = liveTileResource(url, `http://${headers.host}`);
    return live ? sendBytes(response, live.type, live.bytes) : refuse(response, 404, REFUSALS[404]);
  }

  return createServer((request, response) => answer(request, response).catch((error) => fail(response, error)));
}
