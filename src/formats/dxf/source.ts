// What the reader of a drawing hands to the writer, so that a drawing that passes through a job looks as it did.
import type { Box } from '../../geometry/rings.js';
import type { Placement } from './placement.js';
import type { Drawing, DxfRecord } from './records.js';

/** An entity of the drawing's model space. A block reference gives a feature for each thing that it draws. */
export interface SourceEntity {
  record: DxfRecord;
  /** The features that it gives, with those on layers that were not asked for. */
  count: number;
  /** Of those features, in metres. */
  box: Box;
}

/** Where one feature came from. */
export interface SourcePart {
  entity: SourceEntity;
  /** The entity's own record, or one from inside its block. */
  record: DxfRecord;
  /** The block references that it lies in, from the innermost. */
  inserts: readonly DxfRecord[];
  /** From the record's coordinates to the feature's. */
  place: Placement;
}

export interface SourceDrawing extends Pick<Drawing, 'sections'> {
  /** By the `part` of a row. */
  parts: SourcePart[];
  encoding: string;
  /** The drawing's units in a metre. */
  unit: number;
  /** From the features' coordinates to those that are written, where they differ. */
  move?: Placement;
}
