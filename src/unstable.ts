// What the command and the app need from the library, and users do not. Anything here may change in any release.
export { spillingScratch } from './codecs/scratch.js';
export { zoneWording } from './crs/eastings.js';
export { namedZone } from './crs/planes/named-zone.js';
export { isLabelledPoint, typedValues } from './crs/typed-text.js';
export { mayBePacked } from './geodesy/may-be-packed.js';
export { kindOfOption, type OptionKind } from './jobs/core/option.js';
export { readOptions } from './jobs/core/read-options.js';
export { checkInputs } from './jobs/core/run.js';
export { isCompanionFile } from './jobs/input/companions.js';
export type { Contents } from './jobs/input/contents.js';
export { displayWidth, printable } from './jobs/text/table.js';
export { localeLanguage } from './wording.js';

/** Loads the readers, which nothing else here needs. */
export const loadContentsReader = async () => (await import('./jobs/input/contents.js')).contentsOf;
export const loadEnlarger = async () => (await import('./jobs/scans/enlarge.js')).enlargeCorners;
