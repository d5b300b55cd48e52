// What the app draws above the overlay: a job's sheets and points, the selected sheet, a place, and a shape that is being drawn.
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { GeoJSONSource, LayerSpecification, Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { type LonLat, neatLine } from 'neatline';
import { OVERLAY_COLORS, type OverlayTheme } from 'neatline/maplibre';
import { mapShift, openJob, SETTINGS_KEYS } from '../state/settings.js';
import { store } from '../state/store.js';
import { OWN_FONT } from '../text/font.js';
import { geometryOnMap, mapOffset } from './offset.js';

const SOURCES = ['cover', 'area', 'codes', 'points', 'selection', 'sketch'] as const;
type Source = (typeof SOURCES)[number];

const COVER: Record<OverlayTheme, string> = { light: '#0b8577', dark: '#3fd0bd' };

/** The lowest of the app's layers. */
export const FIRST_MARK = 'marks-cover-fill';

function markLayers(theme: OverlayTheme): LayerSpecification[] {
  const { highlight, paper, sheets } = OVERLAY_COLORS[theme];
  const layer = (source: Source, type: string, paint: object, filter: unknown = true, layout = {}) =>
    ({ id: `marks-${source}-${type}`, type, source: `marks-${source}`, paint, filter, layout }) as LayerSpecification;
  const fill = (color: string, opacity: number) => ({
    'fill-color': color,
    'fill-opacity': opacity,
    'fill-antialias': false,
  });
  const dot = (color: string) => ({
    'circle-radius': 5,
    'circle-color': color,
    'circle-stroke-color': paper,
    'circle-stroke-width': 2,
  });
  const ink = { 'text-color': sheets, 'text-halo-color': paper, 'text-halo-width': 1 };
  const text = { 'text-field': ['get', 'label'], 'text-font': [OWN_FONT, 'sans-serif'], 'text-size': 10.5 };
  const isPoint = ['==', ['geometry-type'], 'Point'];
  return [
    layer('cover', 'fill', {
      ...fill(COVER[theme], 0.2),
      'fill-color': ['coalesce', ['get', 'color'], COVER[theme]],
      'fill-opacity': ['case', ['has', 'color'], 0.55, 0.2],
    }),
    layer('cover', 'line', { 'line-color': COVER[theme], 'line-width': 0.8, 'line-opacity': 0.7 }, ['has', 'outlined']),
    layer('area', 'line', { 'line-color': COVER[theme], 'line-width': 2.5 }),
    layer('area', 'circle', dot(COVER[theme]), isPoint),
    // The overlay's own codes need more room than a county's sheets have when all are in sight.
    layer('codes', 'symbol', ink, ['all', ['>=', ['zoom'], ['get', 'from']], ['<', ['zoom'], ['get', 'until']]], {
      ...text,
      'text-size': 10,
      'text-padding': 0,
      'text-line-height': 1.05,
    }),
    layer('points', 'circle', { ...dot(COVER[theme]), 'circle-radius': 3.5, 'circle-stroke-width': 1 }),
    layer('points', 'symbol', ink, true, { ...text, 'text-anchor': 'left', 'text-offset': [0.6, 0] }),
    layer('selection', 'fill', fill(highlight, 0.06)),
    layer('selection', 'line', { 'line-color': highlight, 'line-width': 3 }),
    layer('selection', 'circle', dot(sheets), isPoint),
    layer('sketch', 'fill', fill(COVER[theme], 0.12)),
    layer('sketch', 'line', { 'line-color': COVER[theme], 'line-width': 2, 'line-dasharray': [2, 1.5] }),
    layer('sketch', 'circle', dot(COVER[theme]), isPoint),
  ];
}

const collection = (geometries: Geometry[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features: geometries.map((geometry): Feature => ({ type: 'Feature', properties: {}, geometry })),
});

const onMap = ({ type, features }: FeatureCollection): FeatureCollection => ({
  type,
  features: features.map((feature) => ({ ...feature, geometry: geometryOnMap(feature.geometry) })),
});

export interface Marks {
  /** A base style with the marks on top. */
  addTo(style: StyleSpecification): StyleSpecification;
  /** In WGS 84. */
  sketch(geometries: Geometry[]): void;
}

export function createMarks(map: MapLibreMap): Marks {
  const data = Object.fromEntries(SOURCES.map((name) => [name, collection([])])) as Record<Source, FeatureCollection>;
  const show = (name: Source, features = data[name]) => {
    data[name] = features;
    map.getSource<GeoJSONSource>(`marks-${name}`)?.setData(mapOffset() === 'none' ? features : onMap(features));
  };
  const showAll = () => {
    for (const name of SOURCES) show(name);
  };
  map.on('style.load', showAll);
  store.watch(['baseOffset'], showAll);

  store.watch(['sheet', 'place', 'tab', 'job', 'drafts', ...SETTINGS_KEYS], ({ sheet, place, run }) => {
    const shift = mapShift();
    const position = (point: LonLat) => {
      const { lon, lat } = shift.toWgs84(point);
      return [lon, lat];
    };
    const geometries: Geometry[] = [];
    if (sheet) geometries.push({ type: 'Polygon', coordinates: [neatLine(sheet).map(position)] });
    if (place) geometries.push({ type: 'Point', coordinates: position(place) });
    // A job's result has the map to itself.
    show('selection', collection(run && run.job === openJob() ? [] : geometries));
  });
  let drawn: unknown;
  store.watch(['run'], ({ run }) => {
    const shapes = run?.result?.ground.shapes;
    if (shapes === drawn) return;
    drawn = shapes;
    // The sheets' tint would discolour the scans that lie on them.
    show('cover', shapes && !run?.scans?.length ? shapes.cover : collection([]));
    for (const name of ['codes', 'points'] as const) show(name, shapes?.[name] ?? collection([]));
    show('area', collection(shapes?.area ?? []));
  });
  store.watch(['colouring'], ({ run, colouring }) => {
    const cover = run?.result?.ground.shapes.cover;
    if (!cover) return;
    const features = cover.features.map((one, i) =>
      colouring ? { ...one, properties: { ...one.properties, color: colouring[i] } } : one,
    );
    show('cover', { ...cover, features });
  });
  store.watch(['theme'], ({ theme }) => document.documentElement.style.setProperty('--cover', COVER[theme]));

  return {
    addTo(style) {
      // A row of a big cover is thinner than a pixel, and would be simplified away.
      const sources = SOURCES.map((name) => [
        `marks-${name}`,
        { type: 'geojson', data: collection([]), maxzoom: 22, ...(name === 'cover' && { tolerance: 0 }) },
      ]);
      return {
        ...style,
        projection: { type: store.state.globe ? 'globe' : 'mercator' },
        sources: { ...style.sources, ...Object.fromEntries(sources) },
        layers: [...style.layers, ...markLayers(store.state.theme)],
      };
    },
    sketch: (geometries) => show('sketch', collection(geometries)),
  };
}
