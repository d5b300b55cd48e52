// A .d.ts is not published, so these hold for our own source alone.
import './errors.js';
import './widened.js';

declare module './errors.js' {
  interface SourceRules {
    bothLanguages: true;
  }
}

declare module './widened.js' {
  interface TypeOptions {
    wide: true;
  }
}
