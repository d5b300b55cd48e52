// What a band's pixels stand for: value × scale + offset, in a unit. GDAL has three places for this.
import { type Directory, TAG, textOf } from '../codecs/tiff/tags.js';
import { attribute } from '../codecs/xml/scan-xml.js';
import { heightScaleOf } from './geo-keys.js';

const ITEM = /<Item\b([^>]*)>([^<]*)<\/Item>/g;
const USUAL: Record<string, string | undefined> = { scale: '1', offset: '0', unittype: '' };

const itemsOf = (directory: Directory) =>
  Array.from(textOf(directory, TAG.gdalMetadata).matchAll(ITEM), ([whole, attributes, text]) => ({
    whole,
    text: text!,
    name: attribute(attributes!, 'name'),
    role: attribute(attributes!, 'role'),
    band: attribute(attributes!, 'sample'),
  }));

/** By keys such as `0 scale`, in order, and without the usual values. `aux` has those of the .aux.xml, which come first. */
export function bandValues(directory: Directory, aux: ReadonlyMap<string, string>): [key: string, text: string][] {
  const height = Object.entries(heightScaleOf(directory) ?? {}).map(
    ([role, value]) => [`0 ${role}`, `${value}`] as const,
  );
  const own = itemsOf(directory)
    .filter(({ role }) => USUAL[role] !== undefined)
    .map(({ band, role, text }) => [`${band} ${role}`, text] as const);
  return Array.from(new Map([...height, ...own, ...aux]), ([key, text]): [string, string] => [
    key,
    key.endsWith('unittype') ? text : `${Number(text)}`,
  ])
    .filter(([key, text]) => text !== USUAL[key.split(' ')[1]!])
    .sort();
}

/** GDAL's metadata for a part of a raster. A band's scale, offset and unit hold for any part, and its statistics do not. */
export function partMetadata(directory: Directory, values: ReturnType<typeof bandValues>): string | undefined {
  const kept = itemsOf(directory).filter(
    ({ name, role }) => !name.startsWith('STATISTICS_') && USUAL[role] === undefined,
  );
  const items = values.map(([key, text]) => {
    const [band, role] = key.split(' ');
    return `<Item name="${role!.toUpperCase()}" sample="${band}" role="${role}">${text}</Item>`;
  });
  const all = [...kept.map(({ whole }) => whole), ...items];
  return all.length > 0 ? `<GDALMetadata>\n${all.join('\n')}\n</GDALMetadata>\n` : undefined;
}
