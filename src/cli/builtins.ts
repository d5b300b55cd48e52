import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// Required, not imported: an import runs each of a module's getters, which loads streams and more at every start.
export const { existsSync, fstatSync, openSync, readSync, readdirSync, statSync, unlinkSync, writeSync } =
  require('node:fs') as typeof import('node:fs');
export const { basename, dirname, extname, join } = require('node:path') as typeof import('node:path');
export const { parseArgs } = require('node:util') as typeof import('node:util');

export const tmpdir = () => (require('node:os') as typeof import('node:os')).tmpdir();
