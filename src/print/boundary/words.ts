import type { Language } from '../../wording.js';

const en = {
  title: 'Boundary points',
  number: 'Parcel',
  owner: 'Owner',
  area: 'Area on the plane',
  system: 'Coordinates',
  areaText: (squareMetres: string, hectares: string, _mu: string) => `${squareMetres} m² (${hectares} ha)`,
  headings: ['No.', 'Point', 'Northing x (m)', 'Easting y (m)', 'Length (m)'],
  ring: (number: number, isHole: boolean) => `Ring ${number}${isHole ? ' (a hole)' : ''}`,
  signatures: ['Made by', 'Checked by', 'Date'],
};

export type BoundaryWords = typeof en;

const zh: BoundaryWords = {
  title: '界址点成果表',
  number: '宗地号',
  owner: '权利人',
  area: '平面面积',
  system: '坐标系',
  areaText: (squareMetres, hectares, mu) => `${squareMetres} 平方米（${hectares} 公顷，${mu} 亩）`,
  headings: ['序号', '点号', '纵坐标 x（m）', '横坐标 y（m）', '边长（m）'],
  ring: (number, isHole) => `第 ${number} 圈${isHole ? '（内环）' : ''}`,
  signatures: ['制表', '审核', '日期'],
};

export const BOUNDARY_WORDS: Record<Language, BoundaryWords> = { en, zh };
