// The table in which QGIS looks for a layer's default style.
import type { Row, SqliteFile } from '../../codecs/sqlite/write-sqlite.js';

const STYLES_SQL = `CREATE TABLE layer_styles (id INTEGER PRIMARY KEY NOT NULL, f_table_catalog TEXT(256),
  f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT,
  styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME)`;

/** Adds no table if no layer has a style. */
export function addLayerStyles(file: SqliteFile, layers: { name: string; qml?: string }[], changed: string): void {
  const rows = layers
    .filter(({ qml }) => qml)
    .map(({ name, qml }, i): Row => [i + 1, [null, '', '', name, 'geom', name, qml!, '', 1, '', '', null, changed]]);
  if (rows.length > 0) file.addTable('layer_styles', STYLES_SQL, rows);
}
