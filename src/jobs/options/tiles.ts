// The options of an archive of tiles.
import type { Wording } from '../../wording.js';
import { textOption } from '../core/option.js';
import { toCount } from './values.js';

export const ARCHIVE_FORMATS = ['pmtiles', 'mbtiles'];

const zoomOption = (flag: string, label: Wording) => (help: Wording) =>
  textOption({ group: 'tiles', flag, value: 'zoom', label, help }, toCount);

export const minZoomOption = zoomOption('minzoom', ['First zoom', '最小级别']);
export const maxZoomOption = zoomOption('maxzoom', ['Last zoom', '最大级别']);
