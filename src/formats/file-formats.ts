// Apart from the writers, so that a program can offer the formats without loading them.

export type TableFormat = 'csv' | 'xlsx';
export type FileFormat = TableFormat | 'geojson' | 'kml' | 'gpkg' | 'shp' | 'dxf';

export const FILE_FORMATS: readonly FileFormat[] = ['csv', 'xlsx', 'geojson', 'kml', 'gpkg', 'shp', 'dxf'];
