import { store } from '../state/store.js';
import { t } from '../text/index.js';
import { CopyButton } from '../ui/copy-button.js';
import { losesInput } from './work-fields.js';

/** The link, and a word on what its reader will lack. */
function link(): string {
  const lacks = [
    (losesInput(store.state) || store.state.archive) && ('linkLacksFile' as const),
    location.protocol === 'file:' && ('linkIsLocal' as const),
  ].filter((phrase) => typeof phrase === 'string');
  if (lacks.length > 0) store.set({ notice: () => lacks.map((phrase) => t(phrase)).join(' ') });
  return location.href;
}

export const CopyLink = () => <CopyButton id="copy-link" icon="link" label={t('copyLink')} text={link} />;
