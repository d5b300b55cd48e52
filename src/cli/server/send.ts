// A file or some bytes as the answer to a request: compressed where that helps, whole or in part, or not at all.
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { acceptsGzip, failedCondition, type Range, readRange, type Validators } from './conditions.js';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.tsv': 'text/tab-separated-values; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.json': 'application/json',
  '.geojson': 'application/geo+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
  '.pmtiles': 'application/vnd.pmtiles',
};

/** The types that are not compressed already. */
const COMPRESSIBLE = /^text\/|json|xml|ttf|wasm|vector-tile/;
/** Bytes under which gzip saves too little. */
const LEAST_COMPRESSED = 256;

interface Resource extends Validators {
  type: string;
  size: number;
  read(range: Range): Readable;
  gzipped(): Promise<Buffer>;
}

const gzip = (source: Readable): Promise<Buffer> => pipeline(source, createGzip(), buffer);

async function send(response: ServerResponse, resource: Resource): Promise<void> {
  const { req: request } = response;
  const { type, size, modified } = resource;
  const mayGzip = COMPRESSIBLE.test(type) && size >= LEAST_COMPRESSED;
  // A range is always one of the plain bytes.
  const isGzipped = mayGzip && acceptsGzip(request.headers) && request.headers.range === undefined;
  const etag = isGzipped ? resource.etag.replace(/"$/, '-gzip"') : resource.etag;
  response.setHeader('ETag', etag).setHeader('Accept-Ranges', 'bytes');
  if (modified) response.setHeader('Last-Modified', modified);
  if (mayGzip) response.appendHeader('Vary', 'Accept-Encoding');

  const failure = failedCondition(request.headers, { etag, modified });
  const range = readRange(request, size, resource);
  const [first, last] = range ?? [0, size - 1];
  if (failure) {
    response.writeHead(failure).end();
  } else if (range && first > last) {
    response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  } else if (isGzipped) {
    const body = await resource.gzipped();
    response
      .writeHead(200, { 'Content-Type': type, 'Content-Encoding': 'gzip', 'Content-Length': body.length })
      .end(body);
  } else {
    if (range) response.setHeader('Content-Range', `bytes ${first}-${last}/${size}`);
    response.writeHead(range ? 206 : 200, { 'Content-Type': type, 'Content-Length': last - first + 1 });
    if (request.method === 'GET' && size > 0) await pipeline(resource.read([first, last]), response);
    else response.end();
  }
}

export function sendBytes(response: ServerResponse, type: string, bytes: Uint8Array): Promise<void> {
  const etag = `"${createHash('sha256').update(bytes).digest('base64url').slice(0, 22)}"`;
  const read = ([first, last]: Range) => Readable.from([bytes.subarray(first, last + 1)]);
  return send(response, { type, etag, size: bytes.length, read, gzipped: () => gzip(Readable.from([bytes])) });
}

/** Each of the app's files is compressed once for each version of it. */
const compressed = new Map<string, { etag: string; body: Promise<Buffer> }>();

/** The file is opened anew each time, so an archive may be made again while it is served: its ETag tells the reader. */
export async function sendFile(response: ServerResponse, path: string): Promise<void> {
  const file = await open(path);
  try {
    const { size, mtimeMs } = await file.stat();
    const etag = `"${size}-${mtimeMs}"`;
    const read = ([start, end]: Range) => file.createReadStream({ start, end, autoClose: false });
    await send(response, {
      type: MEDIA_TYPES[extname(path).toLowerCase()] ?? 'application/octet-stream',
      etag,
      modified: new Date(Math.min(mtimeMs, Date.now())).toUTCString(),
      size,
      read,
      gzipped() {
        if (compressed.get(path)?.etag !== etag) compressed.set(path, { etag, body: gzip(read([0, size - 1])) });
        return compressed.get(path)!.body;
      },
    });
  } finally {
    await file.close();
  }
}
