// KML, a placemark at a time. Ovital labels placemarks or folders with their coordinate systems: each label is a layer.

import { attributesOf, childOf, textOf, walkElements, type XmlElement } from '../../codecs/xml/elements.js';
import { warnOfOffset } from '../../crs/declared-offset.js';
import { crsOfName, WGS84 } from '../../crs/labels/source-crs.js';
import { notify } from '../../errors.js';
import { type Reader, readLabel } from '../reader.js';
import { createBatcher, notKmlOrGpx, openText, type TextFile } from '../text-file.js';
import { readPlacemark } from './read-placemark.js';

const LABEL = 'OvCoordType';
const CONTAINER = /^(kml|Document|Folder)$/;
/** Characters of the names and descriptions of folders that are searched for the name of an offset map. */
const MAX_TITLES = 1_000_000;

async function mentionsLabel(text: TextFile): Promise<boolean> {
  let tail = '';
  for await (const piece of text.pieces()) {
    if (piece.includes(LABEL) || (tail + piece.slice(0, LABEL.length)).includes(LABEL)) return true;
    tail = piece.slice(-LABEL.length);
  }
  return false;
}

/** The labels of folders, by the folders' numbers. They take a pass of their own, since one may follow its placemarks. */
async function folderLabels(text: TextFile): Promise<Map<number, string> | undefined> {
  if (!(await mentionsLabel(text))) return undefined;
  const labels = new Map<number, string>();
  const take = (element: XmlElement) => {
    const { name, parent } = element;
    if (name === LABEL && parent && parent.name !== 'Placemark') labels.set(parent.number, textOf(element).trim());
    return true;
  };
  for await (const _ of walkElements(text.pieces(), take));
  return labels;
}

function checkRoot({ name }: XmlElement): void {
  if (!CONTAINER.test(name) && name !== 'Placemark') throw notKmlOrGpx(name);
}

export const readKml: Reader = async function* (file, options) {
  const text = await openText(file, options);
  const labels = await folderLabels(text);
  const labelOf = (element: XmlElement | undefined): string =>
    element ? (labels?.get(element.number) ?? labelOf(element.parent)) : '';
  const batcher = createBatcher((name) => ({
    format: 'kml',
    encoding: text.encoding,
    label: name ? readLabel(options, () => crsOfName(name)) : WGS84,
  }));
  const types = new Map<string, string | undefined>();
  let [linked, titles] = [0, ''];

  function take(element: XmlElement): boolean {
    const { name, parent } = element;
    if (name === 'Placemark') {
      const own = labels && childOf(element, LABEL);
      batcher.add(own ? textOf(own).trim() : labelOf(parent), readPlacemark(element, types));
      return true;
    }
    if (name === 'SimpleField') {
      const attributes = attributesOf(element);
      types.set(attributes.get('name') ?? '', attributes.get('type'));
    } else if (name === 'NetworkLink' || name === 'GroundOverlay') linked++;
    const isInContainer = !parent || CONTAINER.test(parent.name);
    if (isInContainer && (name === 'name' || name === 'description') && titles.length < MAX_TITLES)
      titles += ` ${textOf(element)}`;
    return isInContainer;
  }

  for await (const _ of walkElements(text.pieces(), take, checkRoot)) yield* batcher.takeFull();
  yield* batcher.takeRest();
  if (!labels) warnOfOffset(titles, options);
  if (linked === 0) return;
  notify(options, [
    `Image overlays and links to other files are left out: ${linked}.`,
    `已略去 ${linked} 个图像叠加层或网络链接。`,
  ]);
};
