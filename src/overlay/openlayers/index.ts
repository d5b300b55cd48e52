export * from '../shared-exports.js';
export { type OverlayOptions, overlayLayer } from './layer.js';
