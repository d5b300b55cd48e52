/** The options of tiles that a URL can hold, in the order in which they are written. */
export const QUERY_NAMES = [
  'layers',
  'scales',
  'system',
  'datum',
  'shift',
  'zoneWidth',
  'adjacent',
  'overlapEast',
  'overlapWest',
  'spacing',
  'bounds',
  'mapOffset',
  'grid',
  'plane',
] as const;
