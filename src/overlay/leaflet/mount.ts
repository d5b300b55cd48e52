import type { LatLng, Layer as LeafletLayer, Map as LeafletMap, LeafletMouseEvent, ZoomAnimEvent } from 'leaflet';
import type { CanvasPart, Host } from '../canvas/view.js';
import { type Screen, toLonLat, toMercator } from '../screen.js';

/** Leaflet's own `latLngToContainerPoint` rounds to whole pixels. */
function screenOf(map: LeafletMap): Screen {
  const size = map.getSize();
  const origin = map.getPixelBounds().min!;
  return {
    box: [0, 0, size.x, size.y],
    isUpright: true,
    project(point) {
      const { lon, lat } = toLonLat(point);
      const { x, y } = map.project([lat, lon]);
      return [x - origin.x, y - origin.y];
    },
    ground([x, y]) {
      const { lng, lat } = map.unproject([x + origin.x, y + origin.y]);
      return toMercator([lng, lat]);
    },
  };
}

/** A Leaflet layer that shows what `create` makes, and has its methods. */
export function mountOnLeaflet<
  Layer extends object,
  Options extends { pane?: string },
  Methods extends { setOptions(changes: Options): void },
>(Layer: new () => Layer, options: Options, create: (host: Host) => CanvasPart<Methods>): Layer & Methods {
  const layer = new Layer() as LeafletLayer;
  let map: LeafletMap | undefined;
  let drawn: { corner: LatLng; zoom: number } | undefined;
  let isAnimating = false;
  let frame = 0;
  const overlay = create({
    controls: '.leaflet-control',
    screen: () => map && screenOf(map),
    redraw() {
      frame ||= requestAnimationFrame(draw);
    },
    report: (error) => (layer.listens('error') ? layer.fire('error', { error }) : reportError(error)),
  });
  const { element, methods } = overlay;
  element.classList.add('leaflet-zoom-animated');

  const place = ({ x, y }: { x: number; y: number }, scale = 1) => {
    element.style.transform = `translate(${x}px,${y}px) scale(${scale})`;
  };

  function draw(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!map || isAnimating) return;
    drawn = { corner: map.containerPointToLatLng([0, 0]), zoom: map.getZoom() };
    place(map.containerPointToLayerPoint([0, 0]));
    overlay.draw(screenOf(map));
  }

  /** The last picture is stretched along with the base map, and drawn anew when the zoom ends. */
  function animate({ center, zoom }: ZoomAnimEvent): void {
    if (!map || !drawn) return;
    isAnimating = true;
    const middle = map.containerPointToLayerPoint(map.getSize().divideBy(2));
    const corner = map.project(drawn.corner, zoom).subtract(map.project(center, zoom)).add(middle);
    place(corner, map.getZoomScale(zoom, drawn.zoom));
  }

  function settle(): void {
    isAnimating = false;
    draw();
  }

  let { pane } = options;
  const attach = () => map?.getPane(pane ?? 'overlayPane')?.append(element);

  return Object.assign(layer as Layer, methods, {
    setOptions(changes: Options) {
      methods.setOptions(changes);
      if (!('pane' in changes)) return;
      pane = changes.pane;
      attach();
    },
    onAdd(added: LeafletMap) {
      map = added;
      attach();
      settle();
    },
    onRemove() {
      map = undefined;
      overlay.detach();
    },
    getEvents: () => ({
      move: draw,
      resize: draw,
      moveend: settle,
      zoomanim: animate,
      zoomstart: () => overlay.hover?.(),
      mouseout: () => overlay.hover?.(),
      mousemove: ({ containerPoint }: LeafletMouseEvent) => overlay.hover?.(containerPoint),
      click: ({ containerPoint }: LeafletMouseEvent) => overlay.click?.(containerPoint),
    }),
  });
}
