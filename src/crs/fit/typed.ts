// Parameters as another program printed them. Programs differ in units and signs, so what is doubtful is refused.
import { badOption } from '../../errors.js';
import { about, type Wording } from '../../wording.js';
import { ARCSECOND } from './similarity.js';
import type { Transformation } from './transformation.js';

/** Arcseconds in each unit of a rotation. */
const ANGLES: Record<string, number> = {
  s: 1,
  '″': 1,
  '"': 1,
  秒: 1,
  rad: 1 / ARCSECOND,
  弧度: 1 / ARCSECOND,
  deg: 3600,
  '°': 3600,
  度: 3600,
};
const CONVENTIONS: Record<string, number> = { 'coordinate-frame': 1, 坐标框架: 1, 'position-vector': -1, 位置矢量: -1 };

/** An angle in degrees, minutes and seconds, as arcseconds with their unit. Any other field stays as it is. */
function inSeconds(field: string): string {
  const [, sign, degrees, minutes, seconds = 0] =
    /^([-+]?)(\d+)[:°度]([0-5]?\d)(?:[:′'分]([0-5]?\d(?:\.\d+)?)?[″"秒]?)?$/.exec(field) ?? [];
  return degrees ? `${sign}${Number(degrees) * 3600 + Number(minutes) * 60 + Number(seconds)}s` : field;
}

/**
 * Parses transformation parameters: `dx,dy,rotation,scale` or `dx,dy,dz,rx,ry,rz,scale,convention`. Shifts are in
 * metres. Rotations are in arcseconds, unless they end in `rad` or `deg` or are written as `0:12:30.5`. The scale is in
 * ppm, or is a factor if it ends in `x`, as in `0.9999984x`.
 */
export function parseTransformation(text: string): Transformation {
  const fail = (...reason: Wording) => badOption(about(text, reason), text);
  const fields = text
    .trim()
    .toLowerCase()
    .replaceAll('−', '-')
    .replaceAll('_', '-')
    .split(/\s*[,，;；]\s*|\s+(?=[-+\d.cp坐位])(?!ppm)/);
  const sign = Object.hasOwn(CONVENTIONS, fields.at(-1)!) ? CONVENTIONS[fields.pop()!] : undefined;
  const parts = fields
    .map(inSeconds)
    .map((field) => /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\D*)$/.exec(field.slice(0, 60)));
  if (![4, 7].includes(parts.length) || parts.some((part) => !Number.isFinite(Number(part?.[1])))) {
    throw fail(
      'write dx,dy,rotation,ppm or dx,dy,dz,rx,ry,rz,ppm,convention, in metres and arcseconds.',
      '应写作“Δx,Δy,旋转角,ppm”或“Δx,Δy,Δz,rx,ry,rz,ppm,旋转约定”，单位为米和角秒。',
    );
  }
  const shifts = parts.length === 4 ? 2 : 3;
  const values = parts.map((part, i) => {
    const [value, unit] = [Number(part![1]), part![2]!];
    const isScale = i === parts.length - 1;
    if (i < shifts && /^(m|米)?$/.test(unit)) return value;
    if (isScale && !unit && (Math.abs(value - 1) < 0.002 || (value !== 0 && Math.abs(value) < 0.001))) {
      const factor = `${value > 0.5 ? part![1] : 1 + value}x`;
      throw fail(
        `it is not clear whether the scale is in ppm. Write ${part![1]}ppm, or the factor as ${factor}.`,
        `无法判断尺度是否以 ppm 为单位。请写作 ${part![1]}ppm，或把尺度比写作 ${factor}。`,
      );
    }
    if (isScale && /^(ppm|x|倍)?$/.test(unit)) return /x|倍/.test(unit) ? (value - 1) * 1e6 : value;
    if (i >= shifts && !isScale && !unit && value !== 0 && Math.abs(value) < (shifts === 2 ? 0.02 : 0.0003)) {
      throw fail(
        `the rotation may be in radians. Write ${part![1]}rad, or ${part![1]}s for arcseconds.`,
        `旋转角可能以弧度为单位。请写作 ${part![1]}rad；若是角秒，请写作 ${part![1]}s。`,
      );
    }
    if (i >= shifts && !isScale && (!unit || Object.hasOwn(ANGLES, unit))) return value * (ANGLES[unit] ?? 1);
    throw fail(`${unit} is not a valid unit for ${part![1]}.`, `${part![1]} 的单位不能是 ${unit}。`);
  }) as [number, number, number, number, number, number, number];
  if (values.at(-1)! <= -1e6) throw fail('the scale must be above 0.', '尺度比应大于 0。');
  if (shifts === 2) {
    if (sign) throw fail('four parameters do not take a rotation convention.', '四参数不需要旋转约定。');
    const [dx, dy, rotation, ppm] = values;
    return { model: 4, parameters: { dx, dy, rotation, ppm }, from: {}, to: {} };
  }
  const [dx, dy, dz, rx, ry, rz, ppm] = values;
  if (!sign && (rx || ry || rz)) {
    throw fail(
      'name the rotation convention: add ,coordinate-frame or ,position-vector.',
      '请注明旋转约定：在末尾加上 ,coordinate-frame（坐标框架）或 ,position-vector（位置矢量）。',
    );
  }
  const turn = (value: number) => value * (sign ?? 1) + 0;
  return {
    model: 7,
    parameters: { dx, dy, dz, rx: turn(rx), ry: turn(ry), rz: turn(rz), ppm, convention: 'coordinate-frame' },
    from: {},
    to: {},
  };
}
