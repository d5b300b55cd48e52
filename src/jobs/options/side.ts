import type { Wording } from '../../wording.js';
import { choiceOption } from '../core/option.js';

/** Which side of a base line a new point is on. */
export const sideOption = (help: Wording) =>
  choiceOption({ group: 'method', describes: 'input', value: 'side', label: ['Side', '所在一侧'], help }, [
    ['left', 'Left', '左侧'],
    ['right', 'Right', '右侧'],
  ]);
