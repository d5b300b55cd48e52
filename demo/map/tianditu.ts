// Tianditu (天地图), China's national base map. Its tiles are WMTS on Web Mercator, in CGCS2000 with no offset.

/** Each picture, and the layer of names that goes over it. */
const NAMES = { vec: 'cva', img: 'cia' } as const;

export type TiandituLayer = keyof typeof NAMES;

export const tiandituUrl = (layer: TiandituLayer, key: string) =>
  `https://t0.tianditu.gov.cn/${layer}_w/wmts?SERVICE=WMTS&REQUEST=GetTile&VERSION=1.0.0&LAYER=${layer}&STYLE=default` +
  `&TILEMATRIXSET=w&FORMAT=tiles&TILEMATRIX={z}&TILEROW={y}&TILECOL={x}&tk=${key}`;

/** What `tiandituUrl` made an address from, if it made it. */
export function readTianditu(url: string | null) {
  const [, name, key] = /\/(vec|img)_w\/.*&tk=(\w+)$/.exec(url ?? '') ?? [];
  const layer = name as TiandituLayer;
  if (!key || url !== tiandituUrl(layer, key)) return undefined;
  const namesUrl = url.replace(`/${layer}_w`, `/${NAMES[layer]}_w`).replace(`LAYER=${layer}`, `LAYER=${NAMES[layer]}`);
  return { layer, key, namesUrl };
}
