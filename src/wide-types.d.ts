// A .d.ts is not published, so this holds for our own source alone.
import './widened.js';

declare module './widened.js' {
  interface TypeOptions {
    wide: true;
  }
}
