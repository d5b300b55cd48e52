import { NeatlineError } from '../errors.js';
import type { Wording } from '../wording.js';

/** A file that comes with the package, from the disk or from the page's server. */
export async function readPackageFile(url: URL, [what, whatZh]: Wording): Promise<Uint8Array> {
  try {
    if (url.protocol === 'file:') {
      // Named by a variable, so that a browser's bundler leaves it alone.
      const files = 'node:fs/promises';
      return await (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(url);
    }
    const response = await fetch(url);
    if (!response.ok || response.headers.get('content-type')?.includes('html')) throw new Error('not found');
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw new NeatlineError(
      'io',
      [
        `Cannot load ${what} from ${url}. Check that it is served or installed there.`,
        `无法载入${whatZh} ${url}。请确认该位置有此文件。`,
      ],
      { cause },
    );
  }
}
