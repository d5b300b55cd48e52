// The tables and triggers that OGC GeoPackage 1.2 prescribes (annexes C and F.3).
import { quoted } from '../../codecs/sqlite/write-sqlite.js';

export const SYSTEMS_SQL = `CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
  organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)`;

export const CONTENTS_SQL = `CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
  identifier TEXT UNIQUE, description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))`;

export const COLUMNS_SQL = `CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))`;

export const EXTENSIONS_SQL = `CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT,
  extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
  CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))`;

export const RTREE_EXTENSION = ['gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only'];

/** They keep the index true when another program edits the layer. */
export function rtreeTriggers(table: string, index: string): [name: string, sql: string][] {
  const filled = '(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))';
  const empty = '(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))';
  const box = ['MinX', 'MaxX', 'MinY', 'MaxY'].map((side) => `ST_${side}(NEW.geom)`).join(', ');
  const put = `INSERT OR REPLACE INTO ${quoted(index)} VALUES (NEW.fid, ${box});`;
  const drop = (ids: string) => `DELETE FROM ${quoted(index)} WHERE id IN (${ids});`;
  return [
    ['insert', 'INSERT', filled, put],
    ['update1', 'UPDATE OF geom', `OLD.fid = NEW.fid AND ${filled}`, put],
    ['update2', 'UPDATE OF geom', `OLD.fid = NEW.fid AND ${empty}`, drop('OLD.fid')],
    ['update3', 'UPDATE', `OLD.fid != NEW.fid AND ${filled}`, `${drop('OLD.fid')} ${put}`],
    ['update4', 'UPDATE', `OLD.fid != NEW.fid AND ${empty}`, drop('OLD.fid, NEW.fid')],
    ['delete', 'DELETE', 'OLD.geom NOTNULL', drop('OLD.fid')],
  ].map(([ending, event, when, action]) => {
    const name = `${index}_${ending}`;
    return [name, `CREATE TRIGGER ${quoted(name)} AFTER ${event} ON ${quoted(table)} WHEN ${when} BEGIN ${action} END`];
  });
}
