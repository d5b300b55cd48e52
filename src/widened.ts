/**
 * A switch that widens the result types. By default they cover only Chinese and Soviet series, the five `DATUMS` and
 * numbered zones. To use the others, add `declare module 'neatline' { interface TypeOptions { wide: true } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be merged with
export interface TypeOptions {}

/** Resolves to `Wide` if `TypeOptions` has `wide: true`, as in the library's own source, and otherwise to `Narrow`. */
export type Widened<Narrow, Wide> = TypeOptions extends { wide: true } ? Wide : Narrow;
