// Exports that were never meant for users. They were released, so they keep working.
export {
  /** @deprecated The jobs and the writers give this warning as a note. */
  prefixMisleads,
  /** @deprecated Use `formatZone`. */
  zoneWording,
} from './crs/eastings.js';
export {
  /** @deprecated It is an internal helper of the command and the app. */
  namedZone,
} from './crs/planes/named-zone.js';
export {
  /** @deprecated `runJob` gives this warning as a note. */
  placeDoubt,
} from './crs/plausibility.js';
export {
  /** @deprecated It is an internal helper of the command and the app. */
  mayBePacked,
} from './geodesy/may-be-packed.js';
export {
  /** @deprecated `runJob` gives this warning as a note. */
  farFromChina,
} from './sheets/series/chinese-soviet/china.js';
export {
  /** @deprecated It is an internal helper of the command and the app. */
  impliesDatum,
} from './sheets/systems.js';
export {
  /** @deprecated It is an internal helper of the command and the app. */
  localeLanguage,
} from './wording.js';
