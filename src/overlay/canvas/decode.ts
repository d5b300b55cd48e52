// Reads our own vector tiles. The field numbers are those of vector_tile.proto.
import { PbfReader } from 'pbf';
import { EXTENT } from '../../tiles/mvt.js';
import type { Point } from '../screen.js';

export interface Feature {
  id: number;
  properties: Record<string, string | number>;
  isPolygon: boolean;
  /** In fractions of the Mercator world. A ring is left open. */
  paths: Point[][];
}

/** The features of each layer. */
export type Layers = Record<string, Feature[]>;

const [MOVE_TO, CLOSE_PATH] = [1, 7];

/** Calls `read` for each field of the message that comes next. */
const eachField = (pbf: PbfReader, read: (field: number) => void) => pbf.readMessage(read, null);

function readValue(pbf: PbfReader): string | number {
  let value: string | number = '';
  eachField(pbf, (field) => {
    if (field === 1) value = pbf.readString();
    else value = field === 3 ? pbf.readDouble() : field === 6 ? pbf.readSVarint() : pbf.readVarint();
  });
  return value;
}

export function decodeTile(bytes: ArrayBuffer, zoom: number, column: number, row: number): Layers {
  const pbf = new PbfReader(bytes);
  const size = EXTENT * 2 ** zoom;

  function readGeometry(feature: Feature): void {
    const end = pbf.readVarint() + pbf.pos;
    let [x, y] = [column * EXTENT, row * EXTENT];
    while (pbf.pos < end) {
      const command = pbf.readVarint();
      feature.isPolygon = (command & 7) === CLOSE_PATH;
      for (let count = feature.isPolygon ? 0 : command >> 3; count > 0; count--) {
        if ((command & 7) === MOVE_TO) feature.paths.push([]);
        x += pbf.readSVarint();
        y += pbf.readSVarint();
        feature.paths.at(-1)!.push([x / size, y / size]);
      }
    }
  }

  function readFeature(): [Feature, tags: number[]] {
    const feature: Feature = { id: 0, properties: {}, isPolygon: false, paths: [] };
    const tags: number[] = [];
    eachField(pbf, (field) => {
      if (field === 1) feature.id = pbf.readVarint();
      if (field === 2) pbf.readPackedVarint(tags);
      if (field === 4) readGeometry(feature);
    });
    return [feature, tags];
  }

  const layers: Layers = {};
  pbf.readFields(() => {
    let name = '';
    const tagged: [Feature, number[]][] = [];
    const keys: string[] = [];
    const values: (string | number)[] = [];
    eachField(pbf, (field) => {
      if (field === 1) name = pbf.readString();
      if (field === 2) tagged.push(readFeature());
      if (field === 3) keys.push(pbf.readString());
      if (field === 4) values.push(readValue(pbf));
    });
    layers[name] = tagged.map(([feature, tags]) => {
      for (let i = 0; i < tags.length; i += 2) feature.properties[keys[tags[i]!]!] = values[tags[i + 1]!]!;
      return feature;
    });
  }, null);
  return layers;
}
