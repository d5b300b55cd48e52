export { type ErrorCode, NeatlineError, type Note, type NoteOptions, type Suggestion } from './errors.js';
export * from './formats/index.js';
export * from './geodesy/index.js';
export * from './grid/index.js';
export * from './sheets/index.js';
export * from './survey/index.js';
export * from './tables/index.js';
export * from './tiles/index.js';
export { type Language, type NameOption, say, type Wording } from './wording.js';
