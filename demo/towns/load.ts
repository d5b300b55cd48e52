import east from '../../data/towns-east.tsv?url';
import rest from '../../data/towns-rest.tsv?url';
import { t } from '../text/index.js';
import { readTowns, type Town, type TownPart } from './gazetteer.js';

const loading = new Map<TownPart, Promise<Town[]>>();

async function fetchTowns(part: TownPart): Promise<Town[]> {
  const response = await fetch({ east, rest }[part]).catch(() => undefined);
  if (response?.ok) return readTowns(await response.text());
  loading.delete(part);
  throw new Error(t('loadFailed'));
}

/** Each part is fetched once, when a search or the map first needs it. */
export async function loadTowns(parts: readonly TownPart[]): Promise<Town[]> {
  for (const part of parts) if (!loading.has(part)) loading.set(part, fetchTowns(part));
  return (await Promise.all(parts.map((part) => loading.get(part)!))).flat();
}
