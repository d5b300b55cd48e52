// What the command and the app need from the library, and users do not. Anything here may change in any release.
export { spillingScratch } from './codecs/scratch.js';
export { isLabelledPoint, typedValues } from './crs/typed-text.js';
