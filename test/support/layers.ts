// The steps that the jobs take on layers, for tests of one step.
import { inMemory } from '../../src/formats/whole-file.ts';
import { resolveLayers } from '../../src/layers/layer.ts';
import { openLayers } from '../../src/layers/open.ts';
import { pointsOfLayers } from '../../src/layers/points/read-map-points.ts';

export async function readMapPoints(files, options = {}) {
  const reading = { ...options, drawing: 'points' };
  return pointsOfLayers(await openLayers(files.map(inMemory), reading), reading);
}

export async function firstLayer(files, options = {}) {
  return (await resolveLayers(await openLayers(files.map(inMemory), options), options)).layers[0];
}
