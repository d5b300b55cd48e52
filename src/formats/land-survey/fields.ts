/** The fields of a parcel's line in land-survey boundary text, after its count of points. */
export const LAND_SURVEY_FIELDS = [
  '地块面积',
  '地块编号',
  '地块名称',
  '图形属性',
  '图幅号',
  '地块用途',
  '地类编码',
] as const;
