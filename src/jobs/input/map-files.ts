// Map files are read whole, and a Shapefile with its other parts.
import type { NamedFile } from '../../formats/areas/source.js';
import { readWhole } from '../../formats/byte-source.js';
import { checkFileSize } from '../../formats/limits.js';
import {
  asFile,
  baseName,
  failIn,
  isFolder,
  type JobFile,
  type JobInput,
  readerOf,
  streamFile,
} from '../core/files.js';
import type { Context } from '../core/job.js';

const IN_FOLDER = /\.(shp|dbf|prj|cpg|km[lz]|gpx|geojson)$/i;
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg)$/i;

const stemOf = ({ name }: JobFile) => baseName(name).replace(SHAPEFILE_PART, '').toLowerCase();

/** A file, with the other parts of its Shapefile; or the map files in a folder. */
function filesOf(input: JobInput): JobFile[] {
  if (isFolder(input)) return input.files().filter(({ name }) => IN_FOLDER.test(name));
  const file = asFile(input);
  if (!file.beside || !SHAPEFILE_PART.test(file.name)) return [file];
  return file.beside().filter((other) => SHAPEFILE_PART.test(other.name) && stemOf(other) === stemOf(file));
}

async function load(file: JobFile, context: Context): Promise<NamedFile> {
  try {
    checkFileSize(readerOf(file).size ?? 0);
    return { name: file.name, bytes: await readWhole(streamFile(file, context)) };
  } catch (error) {
    return failIn(file.name, error);
  }
}

export function loadMapFiles(inputs: readonly JobInput[], context: Context): Promise<NamedFile[]> {
  const byName = new Map(inputs.flatMap(filesOf).map((file) => [file.name, file]));
  return Promise.all([...byName.values()].map((file) => load(file, context)));
}
