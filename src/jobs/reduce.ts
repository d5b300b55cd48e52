import { zoneWording } from '../crs/eastings.js';
import { project, unproject, type ZonedPoint } from '../crs/project.js';
import { badOption, notify } from '../errors.js';
import { realField, textField } from '../formats/table/fields.js';
import { planeCell } from '../formats/table/plane-cell.js';
import { writeTable } from '../formats/table/write-table.js';
import { parseLength } from '../geodesy/parse-number.js';
import { type LineReduction, reduceForward, reduceLine, reduceTriangle, type TriangleInput } from '../survey/reduce.js';
import { opt } from '../wording.js';
import { nameOf } from './core/files.js';
import { type Context, defineJob } from './core/job.js';
import { type OptionValues, switchOption, textOption } from './core/option.js';
import { noteAssumedDatum } from './input/datum.js';
import { zoneOptions } from './options/coordinates.js';
import { angles, natural } from './options/reading.js';
import { sideOption } from './options/side.js';
import { toAngle, toList } from './options/values.js';
import { headings } from './options/writing.js';
import { jsonResult, oneFile, writerSettings } from './output/result.js';
import { lineText, triangleText } from './text/reduction.js';

const group = 'method';

const OPTIONS = {
  azimuth: textOption(
    {
      group,
      describes: 'input',
      value: 'angle',
      label: ['Azimuth', '大地方位角'],
      help: ['the geodetic azimuth at the start point', '起点处的大地方位角'],
    },
    toAngle,
  ),
  distance: textOption(
    {
      group,
      describes: 'input',
      value: 'metres',
      label: ['Distance, m', '大地线长（米）'],
      help: ['the length on the ellipsoid', '椭球面上的边长'],
    },
    (text) => parseLength(text),
  ),
  triangle: textOption(
    {
      group,
      describes: 'input',
      value: 'a,b,c',
      label: ['Triangle’s angles', '三角形内角'],
      help: [
        'the angles of a triangle whose side AB is the line; c may be left out',
        '以该边为 AB 边的三角形的内角，c 可省略',
      ],
    },
    (text, context) => toList(text).map((angle) => toAngle(angle, context)),
  ),
  side: sideOption(['the side on which C lies, looking from A to B', '由 A 看向 B 时，C 在哪一侧']),
  geographic: switchOption({
    group: 'input',
    label: ['Longitudes and latitudes', '输入为经纬度'],
    help: ['the points are longitudes and latitudes', '点位以经纬度给出'],
  }),
  ...zoneOptions,
  natural,
  angles,
  headings,
};

type Options = OptionValues<typeof OPTIONS>;

const COLUMNS: [name: string, decimals: number | undefined, value: (line: LineReduction) => number | null][] = [
  ['from_northing', 4, ({ from }) => from.northing],
  ['from_easting', 4, ({ from }) => from.easting],
  ['to_northing', 4, ({ to }) => to.northing],
  ['to_easting', 4, ({ to }) => to.easting],
  ['geodesic_distance', 4, (line) => line.geodesicDistance],
  ['grid_distance', 4, (line) => line.gridDistance],
  ['geodetic_azimuth', 9, (line) => line.geodeticAzimuth],
  ['grid_bearing', 9, (line) => line.gridBearing],
  ['arc_to_chord_12', 4, (line) => line.arcToChord12],
  ['arc_to_chord_21', 4, (line) => line.arcToChord21],
  ['central_meridian', undefined, ({ from }) => from.zone.centralMeridian],
];

function linesTable(lines: Record<string, LineReduction>) {
  const plane = planeCell(Object.values(lines)[0]!.from.zone);
  const fields = [
    textField('line'),
    ...COLUMNS.map(([name, decimals]) => realField(name, decimals)),
    textField('datum'),
    ...(plane ? [textField('plane')] : []),
  ];
  const rows = Object.entries(lines).map(([name, line]) => ({
    cells: [name.toUpperCase(), ...COLUMNS.map(([, , value]) => value(line)), line.datum, ...(plane ? [plane] : [])],
  }));
  return { name: 'lines', fields, batches: [rows] };
}

function readPoint([first, second]: string[], options: Options, { onNote }: Context): ZonedPoint {
  const settings = { ...options, onNote };
  if (!options.geographic) return unproject({ northing: parseLength(first!), easting: parseLength(second!) }, settings);
  const [lon, lat] = [toAngle(first!, { ...settings, axis: 'lon' }), toAngle(second!, { ...settings, axis: 'lat' })];
  return project({ lon, lat }, settings);
}

function solveLine(values: string[], options: Options, context: Context): LineReduction {
  const { azimuth, distance } = options;
  const forward = azimuth !== undefined && distance !== undefined;
  if (values.length !== (forward ? 2 : 4) || (!forward && (azimuth ?? distance) !== undefined)) {
    throw badOption([
      `Give two points, n1 e1 n2 e2; or one point with ${opt('azimuth')} and ${opt('distance')}.`,
      `请给出两个点（x1 y1 x2 y2），或一个点并指定 ${opt('azimuth')} 和 ${opt('distance')}。`,
    ]);
  }
  const from = readPoint(values, options, context);
  if (forward) return reduceForward(from, { azimuth, distance });
  const to = readPoint(values.slice(2), options, context);
  if (to.zone.centralMeridian !== from.zone.centralMeridian || to.zone.plane !== from.zone.plane) {
    const [en, zh] = zoneWording(from.zone);
    notify(context, [`The second point is converted to ${en}.`, `第二点已换算到${zh}。`]);
  }
  return reduceLine(from, to);
}

function solveTriangle(line: LineReduction, { triangle, side }: Options) {
  if (!triangle || !side || ![2, 3].includes(triangle.length)) {
    throw badOption([
      `A triangle needs ${opt('triangle')} with its angles at A, B and optionally C, and ${opt('side')} left or right.`,
      `解算三角形需要 ${opt('triangle')}（A、B 两角，C 角可选）和 ${opt('side')}。`,
    ]);
  }
  const known = { azimuth: line.geodeticAzimuth, distance: line.geodesicDistance };
  return reduceTriangle(line.from, { ...known, angles: triangle as TriangleInput['angles'], side });
}

const LINE = ['2435277.46', '19750520.59', '2411296.282', '19750488.076'];

export const job = defineJob({
  inputs: [
    {
      name: 'coordinates',
      label: ['Coordinates', '端点坐标'],
      help: ['the northing and easting of each end, or of the start point only', '两端点的纵、横坐标，或仅起点的坐标'],
      takes: 'text',
      required: true,
      many: true,
    },
  ],
  options: OPTIONS,
  common: ['datum', 'azimuth', 'distance', 'triangle', 'side'],
  formats: ['text', 'json', 'csv', 'xlsx'],
  examples: [
    { inputs: LINE },
    { inputs: LINE.slice(0, 2), options: { azimuth: '180:58:56.242', distance: 23962.626 } },
    { inputs: LINE, options: { triangle: '56:40:05.568,83:13:35.937', side: 'left' } },
  ],
  async run(inputs, options, context) {
    const { format = 'text', textLang } = context;
    const line = solveLine(inputs.map(nameOf), options, context);
    const triangle = options.triangle || options.side ? solveTriangle(line, options) : undefined;
    if (!options.datum) noteAssumedDatum(line.datum, context);
    if (format === 'json') return jsonResult([[triangle ?? line]]);
    if (format === 'text')
      return oneFile(format, [triangle ? triangleText(triangle, textLang) : lineText(line, textLang)]);
    const table = linesTable(triangle?.lines ?? { 12: line });
    return {
      format,
      files: writeTable(table, { ...writerSettings(options, context), format: format as 'csv' | 'xlsx' }),
    };
  },
});
