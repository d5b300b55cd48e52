import { oneOf } from '../errors.js';
import type { Wording } from '../wording.js';
import type { Job } from './core/job.js';

/** The English and Chinese titles of the groups that jobs are listed in. */
export const JOB_GROUPS = {
  sheets: ['Map sheets', '图幅'],
  coordinates: ['Coordinates', '坐标换算'],
  production: ['Production', '制图与生产'],
  survey: ['Control surveys', '控制测量'],
} as const satisfies Record<string, Wording>;

/** A job's entry in `JOBS`. */
export interface JobEntry {
  group: keyof typeof JOB_GROUPS;
  title: Wording;
  summary: Wording;
  /** Imports the job's code. Jobs are loaded on demand to keep start-up fast. */
  load(): Promise<{ job: Job }>;
}

/** All jobs by name, each with its group, title and summary. A job is one command of the `neatline` program. */
export const JOBS = {
  sheet: {
    group: 'sheets',
    title: ['Look up sheets', '图幅查询'],
    summary: ['show a sheet’s corners, size, codes and neighbours', '由图幅号求图廓坐标、面积和新旧图号'],
    load: () => import('./sheet.js'),
  },
  recode: {
    group: 'sheets',
    title: ['Old and new codes', '新旧图号转换'],
    summary: ['convert a list between old and new sheet codes', '新旧图幅号互换，与原表逐行对应'],
    load: () => import('./recode.js'),
  },
  locate: {
    group: 'sheets',
    title: ['Sheets of points', '点位所在图幅'],
    summary: ['find the sheet that contains a point', '由坐标求所在图幅'],
    load: () => import('./locate.js'),
  },
  cover: {
    group: 'sheets',
    title: ['Sheets of an area', '范围涉及图幅'],
    summary: ['list the sheets that cover an area', '求一个范围涉及的全部图幅'],
    load: () => import('./cover.js'),
  },
  grid: {
    group: 'sheets',
    title: ['Km grids', '公里网'],
    summary: ['make km grids or graticules for sheets or an area', '图幅或任意范围的公里网、经纬网'],
    load: () => import('./grid.js'),
  },
  series: {
    group: 'sheets',
    title: ['Sheet series', '分幅体系'],
    summary: [
      'list the supported sheet series, with their scales and datums',
      '列出各国分幅体系及其比例尺、坐标系和范围',
    ],
    load: () => import('./series.js'),
  },
  project: {
    group: 'coordinates',
    title: ['Project', '高斯正算'],
    summary: ['convert longitude and latitude to Gauss-Krüger', '高斯正算：经纬度转平面坐标'],
    load: () => import('./project.js'),
  },
  unproject: {
    group: 'coordinates',
    title: ['Unproject', '高斯反算'],
    summary: ['convert Gauss-Krüger to longitude and latitude', '高斯反算：平面坐标转经纬度'],
    load: () => import('./unproject.js'),
  },
  rezone: {
    group: 'coordinates',
    title: ['Change zone', '坐标换带'],
    summary: ['convert Gauss-Krüger coordinates from one zone to another', '高斯平面坐标换带'],
    load: () => import('./rezone.js'),
  },
  plane: {
    group: 'coordinates',
    title: ['Define a plane', '定义平面坐标系'],
    summary: ['define a city or site grid, as a plane file or a .prj', '定义城市或工程独立坐标系，保存为文件或 .prj'],
    load: () => import('./plane.js'),
  },
  distortion: {
    group: 'coordinates',
    title: ['Length distortion', '长度变形'],
    summary: [
      'compute a site’s length distortion, and suggest planes that reduce it',
      '测区的长度变形，及中央子午线和抵偿高程面的选择',
    ],
    load: () => import('./distortion.js'),
  },
  fit: {
    group: 'coordinates',
    title: ['Fit a transformation', '求转换参数'],
    summary: ['fit four or seven parameters to common points', '由公共点求四参数或七参数'],
    load: () => import('./fit.js'),
  },
  transform: {
    group: 'coordinates',
    title: ['Transform', '坐标系转换'],
    summary: [
      'transform points, GIS files and sheets to another datum or plane',
      '把点、图形文件和图幅转换到另一坐标系',
    ],
    load: () => import('./transform.js'),
  },
  georef: {
    group: 'production',
    title: ['Georeference scans', '扫描图配准'],
    summary: ['find the neat lines of scanned sheets, and write GeoTIFFs', '自动识别扫描图的内图廓，生成 GeoTIFF'],
    load: () => import('./georef.js'),
  },
  split: {
    group: 'production',
    title: ['Split by sheet', '数据分幅'],
    summary: ['cut data into a file for each sheet', '把数据按图幅裁切，每幅一个文件'],
    load: () => import('./split.js'),
  },
  check: {
    group: 'production',
    title: ['Check a delivery', '成果检查'],
    summary: ['check a folder of sheets, including edge matching', '检查分幅成果的完整性、坐标系、范围和接边'],
    load: () => import('./check.js'),
  },
  merge: {
    group: 'production',
    title: ['Merge sheets', '图幅合并'],
    summary: ['join sheets into one seamless map', '把分幅数据合并为一个整体'],
    load: () => import('./merge.js'),
  },
  print: {
    group: 'production',
    title: ['Print', '打印'],
    summary: ['print corner tables, frames, maps, index maps and atlases', '打印成果表、标准图框、地图、接图表和图册'],
    load: () => import('./print.js'),
  },
  area: {
    group: 'production',
    title: ['Areas', '面积量算'],
    summary: ['compute parcel areas, and control areas by sheet', '地块的椭球面积、分类汇总和图幅控制面积'],
    load: () => import('./area.js'),
  },
  tiles: {
    group: 'production',
    title: ['Vector tiles', '矢量瓦片'],
    summary: ['build a PMTiles archive of sheets and grids', '生成图幅与公里网的 PMTiles 瓦片包'],
    load: () => import('./tiles.js'),
  },
  reduce: {
    group: 'survey',
    title: ['Reduce to the plane', '方向与距离改化'],
    summary: [
      'reduce directions and distances from the ellipsoid to the plane',
      '椭球面到高斯平面的方向改化和距离改化',
    ],
    load: () => import('./reduce.js'),
  },
  table: {
    group: 'survey',
    title: ['Classical tables', '测量用表'],
    summary: ['compute survey tables, such as sheet corners or zone changes', '图廓坐标表、投影表、换带表等测量用表'],
    load: () => import('./table.js'),
  },
  survey: {
    group: 'survey',
    title: ['Control points', '控制点计算'],
    summary: ['compute polar points, intersections, resections and more', '坐标正反算、交会、归心改正和测站平差'],
    load: () => import('./survey.js'),
  },
  adjust: {
    group: 'survey',
    title: ['Adjust a network', '控制网平差'],
    summary: ['adjust a control network by least squares', '平面控制网和导线平差'],
    load: () => import('./adjust.js'),
  },
} as const satisfies Record<string, JobEntry>;

/** The name of a job, which is also the name of its command. */
export type JobName = keyof typeof JOBS;

/** Loads a job's definition: its inputs, options, formats and help in both languages, enough to build a form. */
export async function loadJob(name: JobName): Promise<Job> {
  const entry: JobEntry = JOBS[oneOf(['the job', '任务'], name, Object.keys(JOBS) as JobName[])];
  return (await entry.load()).job;
}
