// Files that other programs leave beside a dataset, and that would go on describing it after it is replaced.

/** Spatial and attribute indexes, and the copy of the coordinate system that old QGIS prefers to the .prj. */
const SHAPEFILE_EXTRAS = ['qix', 'sbn', 'sbx', 'fbn', 'fbx', 'ain', 'aih', 'idm', 'ind', 'qpj'];

/** Endings added to the whole name. SQLite would play an old log back into the new file, and corrupt it for good. */
const ENDINGS: [RegExp, string[]][] = [
  [/\.gpkg$/i, ['-wal', '-shm', '-journal']],
  [/\.tiff?$/i, ['.aux.xml', '.ovr']],
];

/** What must not outlive the old files at `paths`, whether or not it exists. */
export function staleSidecars(paths: readonly string[]): string[] {
  const written = new Set(paths.map((path) => path.toLowerCase()));
  return paths.flatMap((path) => {
    if (!/\.shp$/i.test(path)) {
      return ENDINGS.flatMap(([pattern, endings]) => (pattern.test(path) ? endings.map((end) => path + end) : []));
    }
    const stem = path.slice(0, -3);
    // A whole Shapefile on a local plane has no .prj, and must not inherit one.
    const parts = written.has(`${stem.toLowerCase()}dbf`) ? ['prj', 'cpg'] : [];
    return [...SHAPEFILE_EXTRAS, ...parts].flatMap((extension) => [stem + extension, stem + extension.toUpperCase()]);
  });
}
