import { readdirSync } from 'node:fs';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { basename, join } from 'node:path';
import type { Wording } from 'neatline';
import { sendFile } from './send-file.js';

export interface Site {
  /** The folder of the built app. */
  app: string;
  archive: string | undefined;
  /** Whether the app shows the archive at once, in place of the live layers. */
  open: boolean;
  /** Names that the server answers to, besides localhost and numeric addresses. */
  hostNames: string[];
}

const ARCHIVE_URL = 'archive.pmtiles';
const NOT_FOUND: Wording = ['Not found.', '未找到。'];

/** A request is looked up among these and never joined to a path, so none can leave the folder. */
function* listFiles(folder: string, url: string): Generator<[url: string, path: string]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* listFiles(path, `${url}${encodeURI(entry.name)}/`);
    else if (entry.isFile()) yield [url + encodeURI(entry.name), path];
  }
}

/** A page on another site can point its own name at this machine (DNS rebinding), but cannot change its Host header. */
function isOwnHost(header: string | undefined, names: string[]): boolean {
  const name = (header ?? '').toLowerCase().replace(/:\d+$/, '');
  return isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0 || name === 'localhost' || names.includes(name);
}

function refuse(response: ServerResponse, status: number, message: Wording): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message.join('\n')}\n`);
}

/** Serves the app, the archive and config.json, which tells the app of the archive. */
export function createAppServer({ app, archive, open, hostNames }: Site): Server {
  const files = new Map([['/', join(app, 'index.html')], ...listFiles(app, '/')]);
  if (archive) files.set(`/${ARCHIVE_URL}`, archive);
  const config = archive
    ? { archive: ARCHIVE_URL, name: basename(archive), open }
    : { archive: null, name: null, open: false };

  return createServer((request, response) => {
    response
      .setHeader('Cache-Control', 'no-cache')
      .setHeader('X-Content-Type-Options', 'nosniff')
      .setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    const url = request.url!.split('?')[0]!;
    const file = files.get(url);
    if (!isOwnHost(request.headers.host, hostNames)) {
      refuse(response, 403, [
        'This server does not answer to that name. Use its address, or start it with --host.',
        '本服务不响应该主机名。请改用其地址，或在启动时指定 --host。',
      ]);
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      refuse(response.setHeader('Allow', 'GET, HEAD'), 405, [
        'Only GET and HEAD are answered.',
        '只响应 GET 和 HEAD 请求。',
      ]);
    } else if (url === '/config.json') {
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(config));
    } else if (file) {
      // The file has gone since the start, or the browser has dropped a tile that it no longer needs.
      sendFile(request, response, file).catch(() =>
        response.headersSent ? response.destroy() : refuse(response, 404, NOT_FOUND),
      );
    } else {
      refuse(response, 404, NOT_FOUND);
    }
  });
}
