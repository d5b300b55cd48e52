// The sheets that are coloured, selected or under the pointer, and those who listen for them, whatever the map.
import { badOption, oneOf } from '../errors.js';
import type { Feed } from './feed.js';
import { STYLE_CHECKS } from './look.js';
import type { DrawnSheet, SharedOptions, SheetEvent, SheetMethods, SheetsRead } from './options.js';
import type { CodeReading } from './sheet-ids.js';
import type { OverlayState } from './state.js';

/** Named as in MapLibre's feature state. */
export type MarkName = 'color' | 'selected' | 'hover';
type Value = string | true;
type Entries = (readonly [code: string, value: Value])[];

/** By the id of a sheet. A map is replaced and never changed. */
export type Marks = Record<MarkName, ReadonlyMap<number, Value>>;

const withoutIds = () =>
  badOption([
    'This archive was made without ids, so its sheets cannot be coloured or selected. Make it again with ids.',
    '该瓦片包不含要素 id，无法为图幅着色或选中图幅。请重新生成带 id 的瓦片包。',
  ]);

export function createSheetMarks(
  state: OverlayState<SharedOptions>,
  onChange: () => void,
  onError: (error: Error) => void,
) {
  const marks: Marks = { color: new Map(), selected: new Map(), hover: new Map() };
  const given = new Map<MarkName, Entries>();
  const listeners = { click: new Set<(event: SheetEvent) => void>(), hover: new Set<(event: SheetEvent) => void>() };
  let reader: { feed: Feed; read(code: string): CodeReading } | undefined;
  let { feed } = state;
  let hovered: string | undefined;

  async function mark(name: MarkName, entries: Entries): Promise<SheetsRead> {
    given.set(name, entries);
    const { codeReader } = await import('./sheet-ids.js');
    for (let waited: unknown; waited !== state.loading; await waited) waited = state.loading;
    const { feed, options } = state;
    if (!feed)
      throw badOption(['The overlay has no tiles, so it has no sheets to mark.', '叠加层没有瓦片，无法标记图幅。']);
    if (feed.settings.ids === false && entries.length > 0) throw withoutIds();
    if (reader?.feed !== feed) reader = { feed, read: codeReader(feed.settings, options.scale) };
    const found = new Map<number, Value>();
    const result: SheetsRead = { count: 0, rejected: [], notes: [] };
    for (const [code, value] of entries) {
      const reading = reader.read(code);
      if (reading instanceof Error) result.rejected.push({ code, error: reading });
      else {
        found.set(reading.id, value);
        result.notes.push(...reading.notes);
      }
    }
    if (given.get(name) === entries && feed === state.feed) {
      marks[name] = found;
      onChange();
    }
    return { ...result, count: found.size };
  }

  const methods: SheetMethods = {
    async setSheetColors(colors) {
      if (!colors || typeof colors !== 'object')
        throw badOption(
          [
            `setSheetColors needs codes and colours, not ${colors}. To clear the colours, pass {}.`,
            `setSheetColors 需要图幅号和颜色，而不是 ${colors}。如需清除颜色，请传入 {}。`,
          ],
          colors,
        );
      const entries = Symbol.iterator in colors ? [...colors] : Object.entries(colors);
      for (const color of new Set(entries.map((entry) => entry[1]))) {
        if (STYLE_CHECKS.color(color)) continue;
        const [code] = entries.find((entry) => Object.is(entry[1], color))!;
        throw badOption(
          [
            `The colour of ${code} is ${color}. Give a CSS colour name, hex, rgb() or hsl().`,
            `${code} 的颜色是 ${color}，应为 CSS 颜色名、十六进制、rgb() 或 hsl()。`,
          ],
          color,
        );
      }
      return mark('color', entries);
    },
    selectSheets: (codes) =>
      mark(
        'selected',
        Array.from(typeof codes === 'string' ? [codes] : codes, (code) => [code, true]),
      ),
    onSheet(type, listener) {
      listeners[oneOf(['the event', '事件'], type, ['click', 'hover'])].add(listener);
      return () => void listeners[type].delete(listener);
    },
  };

  /** `find` is called only if something needs the sheet. */
  function hover(find?: () => DrawnSheet | undefined): void {
    const isLit = state.options.hover !== false;
    const sheet = isLit || listeners.hover.size > 0 ? find?.() : undefined;
    const key = sheet && `${sheet.id} ${sheet.code}`;
    if (key === hovered) return;
    hovered = key;
    marks.hover = new Map(isLit && sheet?.id ? [[sheet.id, true]] : []);
    onChange();
    for (const listener of listeners.hover) listener({ sheet });
  }

  return {
    marks,
    methods,
    hover,
    click(find: () => DrawnSheet | undefined): void {
      for (const listener of listeners.click) listener({ sheet: find() });
    },
    /** Call it when the options have changed. In another series an id means another sheet, so the codes are read again. */
    follow(): void {
      hover();
      if (feed === state.feed) return;
      ({ feed } = state);
      for (const [name, entries] of given) {
        marks[name] = new Map();
        if (feed) mark(name, entries).catch((error) => state.feed && onError(error));
      }
    },
  };
}
