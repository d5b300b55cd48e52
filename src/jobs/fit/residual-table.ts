import type { Fit, FittedPoint } from '../../crs/fit/fit-result.js';
import { type Cell, type Field, type OutputTable, realField, textField } from '../../formats/table/fields.js';

/** A row for each point. It reads back as a table of common points. */
export function residualTable(fit: Fit): OutputTable {
  const { points } = fit;
  const numbers = (prefix: string, valuesOf: (point: FittedPoint) => object) =>
    [...new Set(points.flatMap((point) => Object.keys(valuesOf(point))))].map(
      (axis): [Field, (point: FittedPoint) => Cell] => [
        realField(`${prefix}_${axis}`, /^l/.test(axis) ? 10 : 4),
        (point) => (valuesOf(point) as Record<string, number>)[axis] ?? null,
      ],
    );
  const columns: [Field, (point: FittedPoint) => Cell][] = [
    [textField('name'), ({ name }) => name],
    ...numbers('from', ({ from }) => from),
    ...numbers('to', ({ to }) => to),
    [textField('use'), ({ role }) => role],
    ...numbers('residual', ({ residuals }) => residuals),
    [realField('residual', 4), ({ residual }) => residual],
    [realField('residual_without', 4), ({ residualWithout }) => residualWithout],
    [textField('suspect'), ({ suspect }) => (suspect ? 'yes' : 'no')],
    [textField('from_datum'), () => fit.from.datum ?? null],
    [textField('to_datum'), () => fit.to.datum ?? null],
  ];
  return {
    name: 'common_points',
    fields: columns.map(([field]) => field),
    batches: [points.map((point) => ({ cells: columns.map(([, cell]) => cell(point)) }))],
  };
}
