// Weak signs, in a table of boundary points, that one parcel ends and another begins.
import { type NoteOptions, notify } from '../../errors.js';
import type { BoundaryPoint } from '../../formats/land-survey/boundary-points.js';
import { closeRing, crossesItself } from '../../geometry/rings.js';
import { opt } from '../../wording.js';

type Point = BoundaryPoint & { part: number };

/** The A of A3, or the 2- of 2-3. */
const namePrefix = ({ name }: Point) => name.replace(/\d+$/, '');

const crosses = (path: Point[]) => crossesItself(closeRing(path.map(({ position }) => position)));

/** The pieces between empty rows, or else between changes of the names' prefix, if each could be a ring. */
function piecesOf(path: Point[]): Point[][] | undefined {
  const steps = path.map(({ line }, i) => (i > 0 ? line! - path[i - 1]!.line! : Infinity));
  // With side lengths between the points, the usual step is two lines.
  const usual = steps.reduce((least, step) => (step > 0 ? Math.min(least, step) : least));
  const signs = [
    (i: number) => steps[i]! > usual && path[i]!.part === path[i - 1]!.part,
    (i: number) => namePrefix(path[i]!) !== namePrefix(path[i - 1]!),
  ];
  return signs
    .map((breaksAt) => {
      const starts = path.flatMap((_, i) => (i === 0 || breaksAt(i) ? [i] : []));
      return starts.map((start, i) => path.slice(start, starts[i + 1]));
    })
    .find((pieces) => pieces.length > 1 && pieces.every((piece) => piece.length >= 3));
}

/** Parts a ring at such signs where only the whole would cross itself. Either way a note says so. */
export function partAtBreaks<T extends Point>(path: T[], isRing: boolean, options: NoteOptions): T[][] {
  const pieces = piecesOf(path) as T[][] | undefined;
  if (!pieces) return [path];
  const { line } = pieces[1]![0]!;
  if (isRing && crosses(path) && !pieces.some(crosses)) {
    notify(options, [
      `The points are read as ${pieces.length} rings, the second from line ${line} on: as one ring they would cross.`,
      `这些点若连成一个环会自相交，已按 ${pieces.length} 个环读取，第二个环从第 ${line} 行开始。`,
    ]);
    return pieces;
  }
  notify(options, [
    `The points from line ${line} on are joined to those before, across a gap or a change of names. If they are another parcel, add a column that identifies each parcel, and name it with ${opt('parcelColumn')}.`,
    `第 ${line} 行之前有空行或点名前缀改变，前后各点仍连在了一起。若它们属于不同地块，请加一列地块名，并用 ${opt('parcelColumn')} 指定。`,
  ]);
  return [path];
}
