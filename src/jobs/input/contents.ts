// What an input holds, for a form that lets its columns, attributes and layers be chosen from lists.
import { NeatlineError } from '../../errors.js';
import { readTable } from '../../formats/table/read-table.js';
import { textOf } from '../../layers/fields.js';
import { openLayers } from '../../layers/open.js';
import { type JobFile, readerOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import { findGisFiles, firstBytesOf, isGisFile } from './gis-files.js';

export interface Contents {
  /** The first rows of a table, with its titles and headings. */
  rows: string[][];
  layers: string[];
  /** Each attribute, with its first distinct values. */
  fields: [name: string, values: string[]][];
}

const [MAX_ROWS, MAX_VALUES] = [6, 200];

const NOTHING: Contents = { rows: [], layers: [], fields: [] };

async function layerContents(files: JobFile[], encoding: string | undefined): Promise<Contents> {
  const quiet = { progress() {} } as unknown as Context;
  const layers = await openLayers(await findGisFiles(files, quiet), { encoding, onError() {} });
  const fields = new Map(layers.flatMap((layer) => layer.fields.map(({ name }) => [name, new Set<string>()] as const)));
  for (const layer of layers) {
    for await (const { rows } of layer.batches()) {
      for (const [name, values] of fields) {
        for (const { properties } of rows) if (values.size < MAX_VALUES) values.add(textOf(properties[name]));
      }
    }
  }
  return {
    rows: [],
    layers: [...new Set(layers.map(({ name }) => name))],
    fields: [...fields].map(([name, values]) => [name, [...values].filter(Boolean)]),
  };
}

/** A file that cannot be read holds nothing, and the job says why. GIS files are read only if `withLayers` is set. */
export async function contentsOf(
  files: JobFile[],
  { withLayers, ...options }: { withLayers: boolean; encoding?: string; delimiter?: string; worksheet?: string },
): Promise<Contents> {
  const [first] = files;
  try {
    if (!first) return NOTHING;
    if (isGisFile(first.name, await firstBytesOf(first)))
      return withLayers ? await layerContents(files, options.encoding) : NOTHING;
    const { head } = await readTable(readerOf(first).stream(), options);
    return { ...NOTHING, rows: head.slice(0, MAX_ROWS).map(({ cells }) => cells) };
  } catch (error) {
    if (error instanceof NeatlineError) return NOTHING;
    throw error;
  }
}
