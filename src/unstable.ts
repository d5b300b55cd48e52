// What the command and the app need from the library, and users do not. Anything here may change in any release.
export { spillingScratch } from './codecs/scratch.js';
export { isLabelledPoint, typedValues } from './crs/typed-text.js';
export { kindOfOption, type OptionKind } from './jobs/core/option.js';
export { isCompanionFile } from './jobs/input/companions.js';
export type { Contents } from './jobs/input/contents.js';

/** Loads the readers, which nothing else here needs. */
export const loadContentsReader = async () => (await import('./jobs/input/contents.js')).contentsOf;
export const loadEnlarger = async () => (await import('./jobs/scans/enlarge.js')).enlargeCorners;
