// Reads the options of tiles from the query of a URL.
import type { TileOptions } from '../tiles/options.js';
import { QUERY_NAMES } from './query-names.js';

const list = (text: string) => text.split(',').filter(Boolean);
const numbers = (text: string) => list(text).map(Number);

const READERS: Record<keyof TileOptions, (text: string) => unknown> = {
  layers: list,
  scales: numbers,
  system: String,
  datum: String,
  shift: String,
  zoneWidth: Number,
  adjacent: String,
  overlapEast: Number,
  overlapWest: Number,
  spacing: Number,
  bounds: numbers,
  mapOffset: String,
  grid: String,
  plane: JSON.parse,
  sheetSize: String,
  origin: JSON.parse,
  zonePrefix: (text) => text === 'true',
  digits: Number,
  graticule: Number,
  graticuleFormat: String,
  ids: (text) => text !== 'false',
};

export function readQuery(query: string | URLSearchParams): TileOptions {
  const parameters = new URLSearchParams(query);
  const given = QUERY_NAMES.filter((name) => parameters.has(name));
  return Object.fromEntries(given.map((name) => [name, READERS[name](parameters.get(name)!)]));
}
