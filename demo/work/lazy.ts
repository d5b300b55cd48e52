// The jobs' forms and views, and their declarations, are loaded when one is first shown.
import { lazy } from '../ui/lazy.js';
import { loadCatalogue } from './catalogue.js';

const panels = async () => (await Promise.all([import('./panels.js'), loadCatalogue()]))[0];

export const CoverPanel = lazy(async () => (await panels()).CoverPanel);
export const ToolsPanel = lazy(async () => (await panels()).ToolsPanel);
export const Dock = lazy(async () => (await panels()).Dock, true);
