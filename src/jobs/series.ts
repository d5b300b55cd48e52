import { getDatum } from '../crs/datums.js';
import { parsePlace } from '../crs/parse-place.js';
import { textField } from '../formats/table/fields.js';
import { systemsAt } from '../sheets/extent.js';
import { formatScale } from '../sheets/scales.js';
import type { Series } from '../sheets/series/series.js';
import { ALL_SYSTEMS, getSeries } from '../sheets/systems.js';
import { type Language, opt, say } from '../wording.js';
import { nameOf } from './core/files.js';
import { defineJob } from './core/job.js';
import { headings } from './options/writing.js';
import { jsonResult, oneFile, writerSettings } from './output/result.js';
import { textTable } from './text/table.js';
import { wordsIn } from './text/words.js';

const FIELDS = ['system', 'series', 'example', 'scales', 'datum', 'other_datums', 'usual_grid', 'extent'].map(
  textField,
);

const gridName = ({ grid }: Series, lang: Language) =>
  grid === 'utm' ? 'UTM' : wordsIn(lang)('Gauss-Krüger', '高斯-克吕格');

/** 1M, 250k and 500, or 100万, 2.5万 and 500: each can be typed as a scale. */
function shortScale(scale: number, lang: Language): string {
  if (scale < 10_000) return String(scale);
  return lang === 'zh' ? `${scale / 10_000}万` : scale < 1e6 ? `${scale / 1000}k` : '1M';
}

function seriesText(series: Series, lang: Language): string {
  const t = wordsIn(lang);
  const [usual, ...others] = [series.datum, ...series.otherDatums].map((datum) =>
    t(getDatum(datum).title, getDatum(datum).titleZh),
  );
  const also = others.length > 0 ? t(` (also ${others.join(', ')})`, `（也有${others.join('、')}）`) : '';
  const rows = [
    [t('Example', '示例'), series.example],
    [t('Scales', '比例尺'), series.scales.map((scale) => shortScale(scale, lang)).join(' ')],
    [t('Datum', '坐标系'), `${usual}${also}${t('; ', '；')}${gridName(series, lang)}`],
    [t('Extent', '范围'), say(series.region, lang)],
  ];
  return `${series.name}   ${say(series.title, lang)}\n${textTable(rows, { align: 'l', indent: '  ' })}`;
}

const seriesJson = ({ name, title, example, scales, datum, otherDatums, grid, region, extent }: Series) => ({
  ...{ system: name, title: title[0], example, scales, datum, otherDatums, grid },
  ...{ region: region[0], extent: extent ?? null },
});

const seriesCells = (series: Series, lang: Language) => [
  series.name,
  say(series.title, lang),
  series.example,
  series.scales.map(formatScale).join('; '),
  series.datum,
  series.otherDatums.join('; '),
  series.grid,
  say(series.region, lang),
];

export const job = defineJob({
  inputs: [
    {
      name: 'place',
      label: ['Place', '地点'],
      help: [
        'a longitude and a latitude, to list only the series that have sheets there',
        '经纬度；给出后只列出该处可用的分幅体系',
      ],
      takes: 'text',
      many: true,
    },
  ],
  options: { headings },
  common: [],
  formats: ['text', 'json', 'csv', 'xlsx'],
  details: [[`Each name is a value of ${opt('system')}.`, `各体系的名称即 ${opt('system')} 的取值。`]],
  examples: [{}, { inputs: ['75.7W', '45.4N'] }],
  async run(inputs, options, context) {
    const { format = 'text', textLang, onNote } = context;
    const place = inputs.length > 0 && parsePlace(inputs.map(nameOf).join(' '), { onNote });
    const all = (place ? systemsAt(place) : ALL_SYSTEMS).map(getSeries);
    if (format === 'json') return jsonResult([all.map(seriesJson)]);
    if (format === 'text') return oneFile(format, [all.map((series) => seriesText(series, textLang)).join('\n')]);
    const { writeTable } = await import('../formats/table/write-table.js');
    const batches = [all.map((series) => ({ cells: seriesCells(series, options.headings ?? 'en') }))];
    const settings = { ...writerSettings(options, context), format: format as 'csv' };
    return { format, files: writeTable({ name: 'series', fields: FIELDS, batches }, settings) };
  },
});
