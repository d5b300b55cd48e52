import type OpenLayer from 'ol/layer/Layer.js';
import type { FrameState } from 'ol/Map.js';
import { badOption } from '../../errors.js';
import type { CanvasPart, Host } from '../canvas/view.js';
import { type Point, type Screen, toLonLat, toMercator } from '../screen.js';

/** The instance type of a layer class. Unlike `InstanceType`, it keeps the generic defaults that a map requires. */
export type LayerOf<LayerClass> = LayerClass extends { prototype: infer Layer } ? Layer : never;

/** Metres round the Web Mercator world. */
const WORLD = 2 * Math.PI * 6_378_137;

/** Between a view's coordinates and fractions of the Mercator world. */
type Conversion = [toView: (point: Point) => Point, fromView: (coordinate: Point) => Point];

const WEB_MERCATOR: Conversion = [
  ([x, y]) => [(x - 0.5) * WORLD, (0.5 - y) * WORLD],
  ([x, y]) => [x / WORLD + 0.5, 0.5 - y / WORLD],
];

const DEGREES: Conversion = [
  (point) => {
    const { lon, lat } = toLonLat(point);
    return [lon, lat];
  },
  toMercator,
];

const apply = ([a, b, c, d, e, f]: number[], [x, y]: Point): Point => [a! * x + c! * y + e!, b! * x + d! * y + f!];

/** Undefined in a projection that only OpenLayers itself could convert. */
function screenOf({ size, viewState, coordinateToPixelTransform, pixelToCoordinateTransform }: FrameState) {
  const { projection, rotation } = viewState;
  const isMercator = /\b(3857|900913|102100|102113)$/.test(projection.getCode());
  if (!isMercator && projection.getUnits() !== 'degrees') return undefined;
  const [toView, fromView] = isMercator ? WEB_MERCATOR : DEGREES;
  return {
    box: [0, 0, size[0]!, size[1]!],
    isUpright: rotation === 0,
    project: (point) => apply(coordinateToPixelTransform, toView(point)),
    ground: (pixel) => fromView(apply(pixelToCoordinateTransform, pixel)),
  } satisfies Screen as Screen;
}

const badProjection = (code: string) =>
  badOption(
    [
      `The view is in ${code}. The overlay draws on Web Mercator (EPSG:3857), or on degrees such as EPSG:4326.`,
      `视图的坐标系是 ${code}。叠加层只能绘制在 Web 墨卡托（EPSG:3857）或 EPSG:4326 等经纬度视图上。`,
    ],
    code,
  );

/** Pixels that the pointer may move in a click. Further is a drag. */
const CLICK_SLACK = 3;

/** An OpenLayers layer that shows what `create` makes, and has its methods. */
export function mountOnOpenLayers<LayerClass extends new (options: never) => object, Methods extends object>(
  Layer: LayerClass,
  create: (host: Host) => CanvasPart<Methods>,
): LayerOf<LayerClass> & Methods {
  let pressed: Point | undefined;
  let screen: Screen | undefined;
  let refused: string | undefined;
  let viewport: HTMLElement | null = null;

  function report(error: Error): void {
    if (layer.hasListener('error')) layer.dispatchEvent({ type: 'error', error } as never);
    else reportError(error);
  }

  const overlay = create({
    controls: '.ol-control,.ol-scale-line,.ol-scale-bar',
    screen: () => (element.isConnected ? screen : undefined),
    redraw: () => layer.changed(),
    report,
  });
  const element: HTMLElement = overlay.element;
  element.classList.add('ol-layer');

  /** A layer is told neither of its map nor of leaving it. So it listens to the viewport while its element is there. */
  function listen(to: HTMLElement | null): void {
    for (const type of ['pointermove', 'pointerleave', 'pointerdown', 'pointerup'] as const) {
      viewport?.removeEventListener(type, follow);
      to?.addEventListener(type, follow);
    }
    viewport = to;
    if (!to) overlay.detach();
  }

  function follow({ type, pointerType, clientX, clientY, button, target }: PointerEvent): void {
    const { x, y } = element.getBoundingClientRect();
    const at: Point = [clientX - x, clientY - y];
    if (!element.isConnected) listen(null);
    else if (type === 'pointerdown') {
      const isOnControl = (target as Element).closest('.ol-overlaycontainer-stopevent');
      pressed = button === 0 && !isOnControl ? at : undefined;
    } else if (type === 'pointerup') {
      if (pressed && Math.hypot(at[0] - pressed[0], at[1] - pressed[1]) <= CLICK_SLACK) overlay.click?.(at);
      pressed = undefined;
    } else overlay.hover?.(type === 'pointermove' && pointerType !== 'touch' ? at : undefined);
  }

  function attach(): void {
    listen(element.closest('.ol-viewport'));
    if (screen && viewport) overlay.draw(screen);
  }

  function render(frame: FrameState): HTMLElement {
    const code = frame.viewState.projection.getCode();
    screen = screenOf(frame);
    if (!screen && refused !== code) report(badProjection(code));
    refused = screen ? undefined : code;
    element.hidden = !screen;
    element.style.opacity = String(frame.layerStatesArray[frame.layerIndex]!.opacity);
    // The map puts the element in the page after this returns, and edge labels must measure it there.
    if (!viewport?.contains(element)) queueMicrotask(attach);
    else if (screen) overlay.draw(screen);
    return element;
  }

  const layer = new Layer({ render } as never) as OpenLayer;
  return Object.assign(layer as LayerOf<LayerClass>, overlay.methods);
}
