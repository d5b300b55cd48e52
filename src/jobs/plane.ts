import { usualDatum } from '../crs/eastings.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import { type Plane, planeDatum, type RaisedSurface } from '../crs/planes/plane.js';
import { statedZone } from '../crs/stated-zone.js';
import { FALSE_EASTING, PREFIX_UNIT } from '../crs/zones.js';
import { badOption, NeatlineError, notify } from '../errors.js';
import { checkedPlane } from '../formats/planes/checked-plane.js';
import { parseAngle } from '../geodesy/parse-angle.js';
import { parseLength } from '../geodesy/parse-number.js';
import { opt, type Wording } from '../wording.js';
import { type Context, defineJob } from './core/job.js';
import { type OptionValues, switchOption, textOption, withHelp } from './core/option.js';
import { noteAssumedDatum } from './input/datum.js';
import { zoneOptions } from './options/coordinates.js';
import { surfaceMethod } from './options/surface.js';
import { toList, toNumber } from './options/values.js';
import { outputPlane, PLANE_FORMATS } from './output/plane.js';

const group = 'method';

const metres = (label: Wording, help: Wording, usual?: number) =>
  textOption({ group, value: 'metres', label, help, default: usual }, (text) => parseLength(text));

function toPoint(text: string) {
  const [northing, easting, extra] = toList(text).map((part) => parseLength(part));
  if (easting !== undefined && extra === undefined) return { northing: northing!, easting };
  throw badOption([`${text}: write northing,easting.`, `${text}：请写成“纵坐标,横坐标”。`]);
}

const OPTIONS = {
  name: textOption({
    group,
    value: 'text',
    label: ['Name', '名称'],
    help: ['the plane’s name, as shown in results', '该平面坐标系在成果中的名称'],
  }),
  ...zoneOptions,
  plane: withHelp(zoneOptions.plane, [
    'a plane to start from: EPSG:4548, a .prj or a plane file',
    '在此平面坐标系的基础上修改：EPSG:4548、.prj 文件或平面坐标系文件',
  ]),
  originLatitude: textOption(
    {
      group,
      value: 'lat',
      label: ['Latitude of origin', '原点纬度'],
      help: ['the latitude from which northings are measured', '纵坐标起算的纬度'],
      default: 0,
    },
    (text) => parseAngle(text, { axis: 'lat' }),
  ),
  scaleFactor: textOption(
    {
      group,
      value: 'ratio',
      label: ['Scale factor', '长度比'],
      help: ['the scale factor on the central meridian', '中央子午线上的长度比'],
      default: 1,
    },
    toNumber,
  ),
  falseEasting: metres(['False easting', '横坐标加常数'], ['the easting of the origin', '原点的横坐标'], 500_000),
  falseNorthing: metres(['False northing', '纵坐标加常数'], ['the northing of the origin', '原点的纵坐标'], 0),
  surfaceHeight: metres(
    ['Height of the surface, m', '投影面大地高（米）'],
    ['the height of a raised projection surface above the ellipsoid', '抬高后的投影面的大地高'],
  ),
  surfaceMethod,
  surfaceRadius: metres(
    ['Radius of scaling', '缩放半径'],
    ['the radius R in the scale 1 + height/R; the default is the semi-major axis', '1 + H/R 中的 R，默认为椭球长半轴'],
  ),
  surfaceOrigin: textOption(
    {
      group,
      value: 'n,e',
      label: ['Centre of scaling', '缩放中心'],
      help: ['the point that scaling leaves fixed; the default is the origin', '缩放时不动的点，默认为原点'],
    },
    toPoint,
  ),
  keepLatitude: switchOption({
    group,
    label: ['Keep latitudes', '纬度不变'],
    help: [
      'keep latitudes unchanged on an enlarged ellipsoid, as a .prj does',
      '椭球膨胀后纬度保持不变（.prj 的做法）',
    ],
  }),
};

type Options = OptionValues<typeof OPTIONS>;

function basePlane(options: Options, context: Context): Plane {
  const { plane, zone, centralMeridian } = options;
  if (plane && zone === undefined) return { ...plane, datum: planeDatum(plane, options.datum) };
  const datum = options.datum ?? usualDatum(options);
  const stated = statedZone({ ...options, datum, onNote: context.onNote });
  if (!stated) {
    const [meridian, number, other] = [opt('centralMeridian'), opt('zone'), opt('plane')];
    throw badOption([`Give ${meridian}, ${number} or ${other}.`, `请指定 ${meridian}、${number} 或 ${other}。`]);
  }
  if (!options.datum) noteAssumedDatum(datum, context);
  return zone === undefined ? { datum, centralMeridian } : planeOfZone(stated, datum);
}

/** What the options do not state stays as `base` has it, as far as the method takes it. */
function surfaceOf(options: Options, base: Plane, context: Context): RaisedSurface | undefined {
  const { surfaceHeight, surfaceMethod, surfaceRadius, surfaceOrigin, keepLatitude } = options;
  if ((surfaceHeight ?? surfaceMethod ?? surfaceRadius ?? surfaceOrigin ?? keepLatitude) === undefined)
    return undefined;
  const [height, method] = [surfaceHeight ?? base.surface?.height, surfaceMethod ?? base.surface?.method ?? 'scale'];
  if (height === undefined)
    throw badOption([`A raised surface needs ${opt('surfaceHeight')}.`, `抬高投影面须指定 ${opt('surfaceHeight')}。`]);
  if (!base.surface && options.scaleFactor === undefined && base.scaleFactor! > 1) {
    notify(context, [
      `The plane’s scale factor of ${base.scaleFactor} may already include a raised surface, as in a .prj. To raise it only once, give ${opt('scaleFactor', 1)}.`,
      `该平面坐标系的长度比为 ${base.scaleFactor}，可能已含抬高的投影面（.prj 即如此）。如不想重复抬高，请指定 ${opt('scaleFactor', 1)}。`,
    ]);
  }
  const kept = method === base.surface?.method ? base.surface : undefined;
  const [radius, origin] = [surfaceRadius ?? kept?.radius, surfaceOrigin ?? kept?.origin];
  return { height, method, radius, origin, keepLatitude: keepLatitude ?? kept?.keepLatitude };
}

/** With a prefix too many or too few, the scaling would move every point by kilometres. */
function checkOrigin({ surface, falseEasting = FALSE_EASTING }: Plane): void {
  const easting = surface?.origin?.easting ?? falseEasting;
  if (Math.abs(easting - falseEasting) <= PREFIX_UNIT) return;
  throw badOption([
    `The centre of scaling has the easting ${easting}, but the plane’s eastings are near ${falseEasting}. Write ${opt('surfaceOrigin')} in the same form.`,
    `缩放中心的横坐标为 ${easting}，而该平面的横坐标在 ${falseEasting} 附近。请按同样的形式（是否加带号）填写 ${opt('surfaceOrigin')}。`,
  ]);
}

export const job = defineJob({
  inputs: [],
  options: OPTIONS,
  common: ['name', 'datum', 'centralMeridian', 'surfaceHeight', 'plane'],
  formats: PLANE_FORMATS,
  saves: { format: 'json', label: ['Plane file', '平面坐标系文件'], job: 'rezone', option: 'toPlane' },
  details: [
    [
      `Saved as JSON, the result is a plane file, which other jobs accept as ${opt('plane')}.`,
      `保存为 JSON 即为平面坐标系文件，可在其他任务中用作 ${opt('plane')}。`,
    ],
  ],
  examples: [
    { options: { name: 'City', datum: 'cgcs2000', centralMeridian: '116:20', surfaceHeight: 50 }, output: 'city.json' },
    { options: { plane: 'EPSG:4548' }, output: 'zone39.prj' },
  ],
  async run(_, options, context) {
    const base = basePlane(options, context);
    const { centralMeridian, originLatitude, scaleFactor, falseEasting, falseNorthing } = options;
    const given = {
      centralMeridian,
      originLatitude,
      scaleFactor,
      falseEasting,
      falseNorthing,
      surface: surfaceOf(options, base, context),
    };
    const changes = Object.entries(given).filter(([, value]) => value !== undefined);
    // A plane that is changed is no longer the one that its name and code stand for.
    const { name = changes.length > 0 ? undefined : base.name } = options;
    try {
      const plane = { name, ...base, ...Object.fromEntries(changes), epsg: changes.length > 0 ? undefined : base.epsg };
      checkOrigin(plane);
      return outputPlane(checkedPlane({ ...plane, name }), context);
    } catch (error) {
      throw error instanceof NeatlineError ? badOption(error.wording) : error;
    }
  },
});
