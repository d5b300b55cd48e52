// The coasts, rivers and towns that come with the package. They are on WGS 84, and good to about a kilometre.

import type { Feature, MultiLineString, MultiPolygon } from 'geojson';
import { pathsOf } from '../../geometry/parts.js';
import type { BaseMap } from '../../print/layouts/options.js';
import { readPackageFile } from '../../print/package-file.js';
import type { Language } from '../../wording.js';
import { say } from '../../wording.js';

const textAt = async (url: URL) => new TextDecoder().decode(await readPackageFile(url, ['the base map', '底图']));

export async function loadBaseMap(lang: Language): Promise<BaseMap> {
  const [lines, ...tables] = await Promise.all([
    textAt(new URL('../../../data/base-map.geojson', import.meta.url)),
    textAt(new URL('../../../data/towns-east.tsv', import.meta.url)),
    textAt(new URL('../../../data/towns-rest.tsv', import.meta.url)),
  ]);
  const features: Feature<MultiPolygon | MultiLineString>[] = JSON.parse(lines).features;
  const pathsOfKind = (...kinds: string[]) =>
    features.flatMap(({ geometry, properties }) => (kinds.includes(properties!.kind) ? pathsOf(geometry) : []));
  const rows = tables.flatMap((table) =>
    table
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.split('\t')),
  );
  return {
    coasts: pathsOfKind('land', 'lake'),
    rivers: pathsOfKind('river'),
    towns: rows
      .sort((a, b) => Number(a[2]) - Number(b[2]))
      .map(([lon, lat, , name, chinese]) => ({
        lon: Number(lon),
        lat: Number(lat),
        name: (lang === 'zh' && chinese) || name!,
      })),
    credit: say(['Base map: Natural Earth; GeoNames (CC BY 4.0)', '底图：Natural Earth；GeoNames（CC BY 4.0）'], lang),
  };
}
