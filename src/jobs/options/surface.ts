import { choiceOption } from '../core/option.js';

export const surfaceMethod = choiceOption(
  {
    group: 'method',
    value: 'way',
    label: ['Raising method', '抬高方法'],
    help: [
      'how the projection surface is raised (the two methods differ by metres)',
      '投影面的抬高方法，两种方法的坐标相差数米',
    ],
    default: 'scale',
  },
  [
    ['scale', 'Scale the plane', '比例缩放法'],
    ['ellipsoid', 'Enlarge the ellipsoid', '椭球膨胀法'],
  ],
);
