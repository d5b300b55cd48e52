// Who may ask, and whose pages may read the answers.
import type { ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { NeatlineError } from 'neatline';

/** A page on another site can point its own name at this machine (DNS rebinding), but cannot change its Host header. */
export function isOwnHost(header = '', names: string[]): boolean {
  const name = header.toLowerCase().replace(/:\d+$/, '');
  const isKnown = isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0 || name === 'localhost' || names.includes(name);
  return isKnown && URL.canParse(`http://${header}`);
}

/** Origins with commas between them, as browsers spell them; `any` becomes `*`. */
export function toOrigins(text: string): string[] {
  return text
    .trim()
    .split(/[\s,]+/)
    .map((given) => {
      if (given === 'any' || given === '*') return '*';
      if (/^https?:\/\/[^/*?#]+\/?$/i.test(given) && URL.canParse(given)) return new URL(given).origin;
      throw new NeatlineError(
        'invalid-option',
        [
          `${given}: give an origin, such as http://localhost:5173, or any.`,
          `${given}：请给出网页的源，如 http://localhost:5173，或用 any 表示任何网页。`,
        ],
        { value: given },
      );
    });
}

/** Sets the CORS headers that `origins` grant to the request, and says whether they grant any. */
export function shareWithOrigin(response: ServerResponse, origins: string[]): boolean {
  const allowed = ['*', response.req.headers.origin].find((origin) => origin && origins.includes(origin));
  response.setHeader('Cross-Origin-Resource-Policy', allowed ? 'cross-origin' : 'same-origin');
  if (origins.length > 0) response.appendHeader('Vary', 'Origin');
  if (!allowed) return false;
  response
    .setHeader('Access-Control-Allow-Origin', allowed)
    .setHeader('Access-Control-Allow-Headers', 'Range, If-Range, If-Match, If-None-Match, If-Modified-Since')
    .setHeader('Access-Control-Expose-Headers', 'ETag, Content-Range, Accept-Ranges');
  return true;
}
