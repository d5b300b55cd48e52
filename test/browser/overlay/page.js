// Runs in the page. Each library behind one interface, with MapLibre's zooms and points as [x, y] and [lon, lat].

const plain = (color) => ({
  version: 8,
  sources: {},
  layers: [{ id: 'ground', type: 'background', paint: { 'background-color': color } }],
});

const frames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
const overlayCanvas = () => document.querySelector('.neatline-overlay canvas');

const DRIVERS = {
  maplibre: {
    create: (camera) =>
      new maplibregl.Map({
        container: 'map',
        style: plain('white'),
        fadeDuration: 0,
        attributionControl: false,
        preserveDrawingBuffer: true,
        canvasContextAttributes: { preserveDrawingBuffer: true },
        ...camera,
      }).addControl(new maplibregl.NavigationControl(), 'top-left'),
    add: (options) => neatline.maplibre.addOverlay(map, { addProtocol: maplibregl.addProtocol, ...options }),
    addGraticule: (options) =>
      neatline.graticule.maplibreGraticule(map, { addProtocol: maplibregl.addProtocol, ...options }),
    remove: () => overlay.remove(),
    destroy: () => map.remove(),
    jump: (camera) => map.jumpTo(camera),
    project: (place) => [map.project(place).x, map.project(place).y],
    unproject: (point) => map.unproject(point).toArray(),
    settled: () => new Promise((resolve) => map.once('idle', () => resolve()).triggerRepaint()),
    canvas: () => map.getCanvas(),
    onError: (listener) => map.on('error', listener),
  },
  leaflet: {
    create: ({ center, zoom }) => L.map('map', { zoomSnap: 0 }).setView(center.toReversed(), zoom + 1),
    add: (options) => neatline.leaflet.overlayLayer(L.Layer, options).addTo(map),
    addGraticule: (options) => neatline.graticule.leafletGraticule(L.Layer, options).addTo(map),
    remove: () => overlay.remove(),
    destroy: () => map.remove(),
    jump: ({ center, zoom }) => map.setView(center.toReversed(), zoom + 1, { animate: false }),
    project(place) {
      const { x, y } = map.project(place.toReversed()).subtract(map.getPixelBounds().min);
      return [x, y];
    },
    unproject: (point) => [map.containerPointToLatLng(point).lng, map.containerPointToLatLng(point).lat],
    settled: frames,
    canvas: overlayCanvas,
    onError: (listener) => overlay.on('error', listener),
  },
  openlayers: {
    create: ({ center, zoom, projection = 'EPSG:3857', rotation }) =>
      new ol.Map({
        target: 'map',
        view: new ol.View({ center: ol.proj.fromLonLat(center, projection), zoom: zoom + 1, projection, rotation }),
      }),
    add(options) {
      const layer = neatline.openlayers.overlayLayer(ol.layer.Layer, options);
      map.addLayer(layer);
      return layer;
    },
    addGraticule(options) {
      const layer = neatline.graticule.openLayersGraticule(ol.layer.Layer, options);
      map.addLayer(layer);
      return layer;
    },
    remove: () => map.removeLayer(overlay),
    destroy: () => map.dispose(),
    jump({ center, zoom }) {
      map.getView().setZoom(zoom + 1);
      map.getView().setCenter(ol.proj.fromLonLat(center));
    },
    project: (place) => map.getPixelFromCoordinate(ol.proj.fromLonLat(place, map.getView().getProjection())),
    unproject: (point) => ol.proj.toLonLat(map.getCoordinateFromPixel(point), map.getView().getProjection()),
    settled: frames,
    canvas: overlayCanvas,
    onError: (listener) => overlay.on('error', listener),
  },
};

/** The map's pixels, on white. */
function pixels() {
  const { clientWidth: width, clientHeight: height } = document.querySelector('#map');
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  if (driver.canvas()) context.drawImage(driver.canvas(), 0, 0);
  return context.getImageData(0, 0, width, height);
}

Object.assign(globalThis, {
  plain,
  /** A new map. The overlay is added before it has loaded, as most users do. */
  start(library, camera, options) {
    if (globalThis.map) driver.destroy();
    globalThis.driver = DRIVERS[library];
    document.body.innerHTML = '<div id="map" style="width:640px;height:440px;background:white"></div>';
    globalThis.map = driver.create(camera);
    globalThis.overlay = driver.add(options);
  },

  /** As `start`. A MapLibre map is used again, since software WebGL takes a second to compile a new one's shaders. */
  show(library, camera, options) {
    if (library !== 'maplibre' || !globalThis.map) return start(library, camera, options);
    overlay.remove();
    map.jumpTo({ bearing: 0, pitch: 0, ...camera });
    globalThis.overlay = driver.add(options);
  },

  /** For each place, the pixels along an axis from it to the middle of the line that is drawn nearby; null for none. */
  misses(places, axis) {
    const { data, width } = pixels();
    return places.map((place) => {
      const at = driver.project(place);
      let [ink, moment] = [0, 0];
      for (let step = -4; step <= 4; step++) {
        const pixel = at.map((value, i) => Math.floor(value) + (i === axis ? step : 0));
        const weight = 255 - data[4 * (pixel[1] * width + pixel[0])];
        ink += weight;
        moment += weight * (pixel[axis] + 0.5 - at[axis]);
      }
      return ink > 20 ? moment / ink : null;
    });
  },

  /** Red, green and blue at a place. */
  colourAt(place) {
    const { data, width } = pixels();
    const [x, y] = driver.project(place).map(Math.floor);
    return [...data.subarray(4 * (y * width + x)).subarray(0, 3)];
  },

  /** Within a box, how many pixels are plainly blue, as a zone's own grid is, vermilion, dark, or not white. */
  inks([left, top, right, bottom] = [0, 0, 640, 440]) {
    const { data, width } = pixels();
    const count = { blue: 0, vermilion: 0, dark: 0, any: 0 };
    for (let y = Math.round(top); y < bottom; y++) {
      for (let x = Math.round(left); x < right; x++) {
        const [red, green, blue] = [0, 1, 2].map((channel) => data[4 * (y * width + x) + channel]);
        if (blue > red + 30 && green > red + 15) count.blue++;
        if (red > green + 25 && green >= blue && green - blue < 25) count.vermilion++;
        if (blue < 170) count.dark++;
        if (red + green + blue < 760) count.any++;
      }
    }
    return count;
  },

  /** Each edge label with its box, the place at its middle, and the metres in a pixel there. */
  edgeLabels: () =>
    Array.from(document.querySelectorAll('.neatline-edge-label'), (element) => {
      const { x, y, right, bottom } = element.getBoundingClientRect();
      const at = [(x + right) / 2, (y + bottom) / 2];
      const place = driver.unproject(at);
      const metres = ([lon, lat]) =>
        111_000 * Math.hypot((((lon - place[0] + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180), lat - place[1]);
      const pixel = Math.max(
        metres(driver.unproject([at[0] + 1, at[1]])),
        metres(driver.unproject([at[0], at[1] + 1])),
      );
      return { ...element.dataset, at, box: [x, y, right, bottom], pixel, place };
    }),
});
