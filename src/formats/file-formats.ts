// Apart from the writers, so that a program can offer the formats without loading them.

/** An output format that holds a table with no geometry. */
export type TableFormat = 'csv' | 'xlsx';
/** The name of a table or GIS output format. */
export type FileFormat = TableFormat | 'geojson' | 'kml' | 'gpkg' | 'shp' | 'dxf';

/** The formats that `writeSheets`, `writeGrids`, `writePoints` and the similar writers accept. */
export const FILE_FORMATS: readonly FileFormat[] = ['csv', 'xlsx', 'geojson', 'kml', 'gpkg', 'shp', 'dxf'];
