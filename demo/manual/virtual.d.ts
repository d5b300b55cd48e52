declare module 'virtual:manual' {
  /** Made by build/manual.ts, in the order of the README's links. */
  export const PAGES: import('./types.js').Page[];
}
