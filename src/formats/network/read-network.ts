import type { ByteSource } from '../../codecs/byte-source.js';
import type { Network } from '../../survey/network.js';
import type { TableOptions } from '../table/rows.js';
import { readIn2 } from './in2.js';
import { isMarker, readNative } from './native.js';
import { readRecords } from './records.js';

/**
 * Reads a control network from a neatline network file or a COSA .in2 file, detecting the format from the contents. A
 * bad line always throws, with its `line`. If there are several, `onError` receives the earlier ones first.
 */
export async function readNetwork(source: ByteSource, options: TableOptions = {}): Promise<Network> {
  const records = await readRecords(source, options);
  return records.rows.some(isMarker) ? readNative(records) : readIn2(records, options);
}
