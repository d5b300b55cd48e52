import { lengthDistortion } from '../crs/planes/distortion.js';
import { zoneOptions as optionsOfZone } from '../crs/project.js';
import { badOption, NeatlineError } from '../errors.js';
import { parseLength } from '../geodesy/parse-number.js';
import { parseDenominator } from '../sheets/scales.js';
import { opt } from '../wording.js';
import { listOf } from './core/batches.js';
import { defineJob } from './core/job.js';
import { choiceOption, textOption } from './core/option.js';
import { pointRows, readPointInput } from './input/points.js';
import { zoneOptions } from './options/coordinates.js';
import { angles, natural } from './options/reading.js';
import { surfaceMethod } from './options/surface.js';
import { toNumber } from './options/values.js';
import { outputPlane, PLANE_FORMATS } from './output/plane.js';
import { jsonResult, oneFile } from './output/result.js';
import { distortionText } from './text/plane.js';

const group = 'method';

/** Centimetres in a kilometre. */
function toLimit(text: string): number {
  const [, denominator] = /^\s*1\s*[/:：∶]\s*(.+)$/.exec(text) ?? [];
  const ratio = denominator && parseDenominator(denominator);
  return ratio ? 100_000 / ratio : toNumber(text);
}

export const job = defineJob({
  inputs: [
    {
      name: 'site',
      label: ['Site', '测区中心'],
      help: ['a longitude and a latitude, or a northing and an easting', '测区中心的经纬度或平面坐标'],
      takes: 'text',
      required: true,
      many: true,
    },
  ],
  options: {
    height: textOption(
      {
        group,
        describes: 'input',
        value: 'metres',
        label: ['Height, m', '平均大地高（米）'],
        help: ['the site’s height above the ellipsoid', '测区的平均大地高'],
        required: true,
      },
      (text) => parseLength(text),
    ),
    limit: textOption(
      {
        group,
        value: 'cm/km',
        label: ['Limit, cm/km', '限差（cm/km）'],
        help: [
          'the largest distortion allowed, in cm/km or as a ratio such as 1/40000',
          '允许的长度变形，也可写成比值，如 1/40000',
        ],
        default: 2.5,
      },
      toLimit,
    ),
    save: choiceOption(
      {
        group,
        value: 'change',
        label: ['Save the plane of', '保存方案'],
        help: ['write the plane of this proposal, as a plane file or a .prj', '输出该方案的平面坐标系文件或 .prj'],
      },
      [
        ['meridian', 'Another meridian', '任意带'],
        ['surface', 'A raised surface', '抵偿高程面'],
        ['both', 'Both', '任意带加高程面'],
      ],
    ),
    surfaceMethod,
    ...zoneOptions,
    natural,
    angles,
  },
  common: ['height', 'datum', 'plane', 'save'],
  formats: PLANE_FORMATS,
  saves: { format: 'json', label: ['Plane file', '平面坐标系文件'], job: 'project', option: 'plane', when: 'save' },
  details: [
    [
      'With no zone or plane given, a longitude and latitude is evaluated in its own 3° zone.',
      '不指定投影带或平面坐标系时，经纬度按其所在的 3°带计算。',
    ],
  ],
  examples: [
    { inputs: ['102:54', '35:00'], options: { height: 1890, datum: 'cgcs2000' } },
    { inputs: ['102:54', '35:00'], options: { height: 1890, datum: 'cgcs2000', save: 'both' }, output: 'site.json' },
  ],
  async run(inputs, options, context) {
    const { format = 'text', textLang, onNote } = context;
    const { height, limit, save } = options;
    if (format === 'prj' && !save)
      throw badOption([`Choose the plane with ${opt('save')}.`, `请用 ${opt('save')} 选择方案。`]);
    const input = await readPointInput(inputs, options, context);
    const results = await listOf(
      pointRows<ReturnType<typeof lengthDistortion>>(
        input,
        { ...options, needsDatum: save !== undefined },
        context,
        ({ lon, lat, datum, grid }, rows) => {
          const frame = grid ? optionsOfZone(grid.zone) : options;
          rows.push(
            lengthDistortion(
              { lon, lat, height: height! },
              {
                ...frame,
                datum,
                limit,
                surfaceMethod: options.surfaceMethod ?? options.plane?.surface?.method,
                onNote,
              },
            ),
          );
        },
      ),
    );
    if (!save) {
      return format === 'json'
        ? jsonResult([results])
        : oneFile(format, [results.map((one) => distortionText(one, textLang)).join('\n')]);
    }
    if (results.length !== 1)
      throw badOption([`${opt('save')} applies only to a single site.`, `${opt('save')} 只适用于一个测区中心。`]);
    const proposal = results[0]!.proposals.find(({ change }) => change === save);
    if (proposal) return outputPlane(proposal.plane, context);
    throw new NeatlineError('unsolvable', [
      `With ${opt('save', save)}, no plane stays within the limit at this site.`,
      `${opt('save', save)} 的方案在该测区无法满足限差。`,
    ]);
  },
});
