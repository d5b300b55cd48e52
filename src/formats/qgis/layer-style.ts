// The look of our own layers in QGIS, as QML: a GeoPackage holds it in a table, and a Shapefile has it beside it.
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import type { WrittenTable } from '../features/feature.js';

interface Stroke {
  /** Red, green and blue, as the web overlay has them. */
  rgb: string;
  /** Millimetres. */
  width: number;
  dashes: 'solid' | 'dash' | 'dot';
  /** The features that it is for, and its name in the legend. Default: all. */
  only?: [filter: string, title: string];
}

interface Look {
  labelField: string;
  /** Points. */
  labelSize: number;
  strokes: Stroke[];
}

/** By the layer's name. */
const LOOKS: Record<string, Look> = {
  sheets: { labelField: 'code', labelSize: 9, strokes: [{ rgb: '58,70,82', width: 0.4, dashes: 'solid' }] },
  grid: {
    labelField: 'label',
    labelSize: 7,
    strokes: [
      { rgb: '31,104,179', width: 0.2, dashes: 'solid', only: [`"role" = 'primary'`, 'Own zone 本带'] },
      { rgb: '194,67,31', width: 0.2, dashes: 'dash', only: [`"role" = 'adjacent'`, 'Neighbouring zone 邻带'] },
    ],
  },
  graticule: { labelField: 'label', labelSize: 8, strokes: [{ rgb: '102,117,108', width: 0.26, dashes: 'dot' }] },
};

/** QGIS's numbers for a label's placement: level inside a polygon, and along a line. */
const [HORIZONTAL, ALONG_LINE] = [4, 2];

function symbol({ rgb, width, dashes }: Stroke, index: number, isPolygon: boolean): string {
  const [type, kind, settings] = isPolygon
    ? ['fill', 'SimpleFill', { style: 'no', outline_color: `${rgb},255`, outline_width: width, outline_style: dashes }]
    : ['line', 'SimpleLine', { line_color: `${rgb},255`, line_width: width, line_style: dashes }];
  const options = Object.entries(settings).map(
    ([name, value]) => `<Option name="${name}" type="QString" value="${value}"/>`,
  );
  return `<symbol name="${index}" type="${type}"><layer class="${kind}"><Option type="Map">${options.join('')}</Option></layer></symbol>`;
}

const label = ({ rgb }: Stroke, { labelField, labelSize }: Look, isPolygon: boolean) =>
  `<settings><text-style fieldName="${labelField}" fontSize="${labelSize}" textColor="${rgb},255" textOpacity="1" fontWeight="50">` +
  '<text-buffer bufferDraw="1" bufferSize="0.7" bufferColor="255,255,255,255" bufferOpacity="1" bufferNoFill="0"/></text-style>' +
  `<placement placement="${isPolygon ? HORIZONTAL : ALONG_LINE}" placementFlags="9" fitInPolygonOnly="${Number(isPolygon)}"/>` +
  '<rendering drawLabels="1" obstacle="0"/></settings>';

/** Undefined for a layer that is not one of our sheets, grids or graticules. */
export function layerQml({ name, ownGeometry }: Pick<WrittenTable, 'name' | 'ownGeometry'>): string | undefined {
  if (!ownGeometry || !Object.hasOwn(LOOKS, name)) return undefined;
  const [look, isPolygon] = [LOOKS[name]!, ownGeometry === 'Polygon'];
  const rule = ({ only }: Stroke, i: number) =>
    `rule key="${i}"${only ? ` filter="${escapeXml(only[0])}" label="${only[1]}"` : ''}`;
  const each = (write: (stroke: Stroke, i: number) => string) => look.strokes.map(write).join('\n');
  return `<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
<renderer-v2 type="RuleRenderer">
<rules key="all">${each((stroke, i) => `<${rule(stroke, i)} symbol="${i}"/>`)}</rules>
<symbols>${each((stroke, i) => symbol(stroke, i, isPolygon))}</symbols>
</renderer-v2>
<labeling type="rule-based">
<rules key="all">${each((stroke, i) => `<${rule(stroke, i)}>${label(stroke, look, isPolygon)}</rule>`)}</rules>
</labeling>
</qgis>
`;
}
