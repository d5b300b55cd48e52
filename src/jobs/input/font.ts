import { readWhole } from '../../codecs/byte-source.js';
import { type Font, loadFont } from '../../print/font.js';
import { failIn, type JobFile, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';

export async function readFont(file: JobFile | undefined, context: Context): Promise<Font | undefined> {
  if (!file) return undefined;
  return readWhole(streamFile(file, context))
    .then(loadFont)
    .catch((error) => failIn(file.name, error));
}
