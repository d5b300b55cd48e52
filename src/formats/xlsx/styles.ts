// Every style that a cell can need is declared, since the styles are written before the rows are seen.

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;

export const [GENERAL, HEADING, TEXT] = [0, 1, 2];
const MAX_DECIMALS = 15;
/** Lower numbers are Excel's own formats, of which 49 is text. */
const FIRST_FORMAT = 164;

export const numberStyle = (decimals: number | undefined) =>
  decimals === undefined ? GENERAL : TEXT + 1 + Math.min(decimals, MAX_DECIMALS);

const list = (tag: string, items: string[]) => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
const font = (bold: string) => `<font>${bold}<sz val="12"/><name val="Calibri"/><family val="2"/></font>`;
const style = (format: number, fontId = 0) =>
  `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;

function styles(): string {
  const formats = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) => FIRST_FORMAT + decimals);
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list(
      'numFmts',
      formats.map((id, decimals) => `<numFmt numFmtId="${id}" formatCode="${(0).toFixed(decimals)}"/>`),
    ),
    list('fonts', [font(''), font('<b/>')]),
    list(
      'fills',
      ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', [style(0), style(0, 1), style(49), ...formats.map((id) => style(id))]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

export const STYLES = /* @__PURE__ */ styles();
