/** Strokes on a 20 × 20 square. */
const PATHS = {
  search: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.6 12.6 17 17',
  copy: 'M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1',
  done: 'm4 10.5 4 4 8-9',
  link: 'm8 12 4-4M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9',
  download: 'M10 3v10M6 9.5l4 4 4-4M4 17h12',
  close: 'm5 5 10 10M15 5 5 15',
  fold: 'm12 5-5 5 5 5',
  back: 'M16 10H4M9 5l-5 5 5 5',
  down: 'm5 8 5 5 5-5',
  expand: 'M11.5 4H16v4.5M8.5 16H4v-4.5M16 4l-4.5 4.5M4 16l4.5-4.5',
  here: 'M15.5 10a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0M11.5 10a1.5 1.5 0 1 1-3 0 1.5 1.5 0 0 1 3 0M10 2v2.5M10 15.5V18M2 10h2.5M15.5 10H18',
  theme: 'M16.5 11.5a6.8 6.8 0 1 1-8-8 5.8 5.8 0 0 0 8 8',
  help: 'M17.5 10a7.5 7.5 0 1 1-15 0 7.5 7.5 0 0 1 15 0M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .8-1 1.4M10 14v.1',
  file: 'M5 2.5h6.5L15 6v11.5H5zM11 2.5v4h4',
  box: 'M3.5 5h13v10h-13z',
  polygon: 'm3 8 6-5 8 3.5-2.5 10-9-1.5z',
  view: 'M3 7V4h4M13 4h4v3M17 13v3h-4M7 16H3v-3',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  north: 'M7 18V9.5l6 8.5V9.5M7 5.5 10 2l3 3.5',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
