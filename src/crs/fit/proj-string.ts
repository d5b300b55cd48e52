import { type Datum, datumEllipsoid } from '../datums.js';
import { checkHasLonLat } from '../planes/plane.js';
import { flatParameters, movesLatitude } from '../planes/projection.js';
import type { Coordinates, Transformation, TransformationSide } from './transformation.js';

const terms = (values: Record<string, number>) =>
  Object.entries(values)
    .map(([key, value]) => `+${key}=${Number(value.toFixed(key === 's' ? 15 : key.length > 1 ? 10 : 6))}`)
    .join(' ');

function ellipsoidTerms(datum: Datum): string {
  const { a, f } = datumEllipsoid(datum);
  return terms({ a, rf: 1 / f });
}

/** With the easting first, PROJ's theta is α. With the northing first it would be −α. */
const planeStep = ({ dx, dy, rotation, ppm }: { dx: number; dy: number; rotation: number; ppm: number }) =>
  `+proj=helmert ${terms({ x: dy, y: dx, s: 1 + ppm * 1e-6, theta: rotation })}`;

type Step = [definition: string, inverse: boolean];

/** From longitude and latitude to the side's plane. */
function projecting({ plane, datum }: TransformationSide): Step[] {
  const checked = checkHasLonLat(plane!);
  const { centralMeridian, originLatitude, scaleFactor, falseEasting, falseNorthing } = flatParameters(checked, datum!);
  const origin = `${terms({ lat_0: originLatitude, lon_0: centralMeridian })} +k=${scaleFactor} ${terms({ x_0: falseEasting, y_0: falseNorthing })}`;
  const { a, f } = datumEllipsoid(datum!);
  const raised: Step[] = [
    [`+proj=cart ${ellipsoidTerms(datum!)}`, false],
    [`+proj=cart ${terms({ a: a + (checked.surface?.height ?? 0), rf: 1 / f })}`, true],
  ];
  return [
    ...(movesLatitude(checked) ? raised : []),
    [`+proj=tmerc ${origin} ${ellipsoidTerms(datum!)}`, false],
    ...(checked.tie ? [[planeStep(checked.tie), true] as Step] : []),
  ];
}

const undone = (steps: Step[]) => steps.map(([definition, inverse]): Step => [definition, !inverse]).reverse();

/** The transformation for PROJ, between coordinates of the kinds that `sample` has. */
export function projString(transformation: Transformation, sample: { from: Coordinates; to: Coordinates }): string {
  /** From the coordinates of a side to those that the model works in. */
  const entering = (key: 'from' | 'to'): Step[] => {
    const [side, point] = [transformation[key], sample[key]];
    if (transformation.model === 4 ? 'northing' in point : 'x' in point) return [];
    const cart: Step[] = [[`+proj=cart ${ellipsoidTerms(side.datum!)}`, false]];
    if (transformation.model === 4) return [...('x' in point ? undone(cart) : []), ...projecting(side)];
    return [...('northing' in point ? undone(projecting(side)) : []), ...cart];
  };
  let core: string;
  if (transformation.model === 4) core = planeStep(transformation.parameters);
  else {
    const { dx, dy, dz, rx, ry, rz, ppm } = transformation.parameters;
    core = `+proj=helmert ${terms({ x: dx, y: dy, z: dz, rx, ry, rz, s: Number(ppm.toFixed(8)) })} +convention=coordinate_frame`;
  }
  const steps: Step[] = [...entering('from'), [core, false], ...undone(entering('to'))];
  if (steps.length === 1) return core;
  return [
    '+proj=pipeline',
    ...steps.map(([definition, inverse]) => `+step ${inverse ? '+inv ' : ''}${definition}`),
  ].join(' ');
}
