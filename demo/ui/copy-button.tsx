import { useState } from 'preact/hooks';
import { store } from '../state/store.js';
import { t } from '../text/index.js';
import { IconButton } from './controls.js';
import type { IconName } from './icons.js';

/** An office's own server is often plain http, where there is no `navigator.clipboard`. */
async function writeClipboard(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const onCopy = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', onCopy, { once: true });
  if (!document.execCommand('copy')) throw new Error('The browser refused to copy.');
}

const CONFIRM_MS = 1500;

export function CopyButton(props: { id: string; label: string; text(): string; icon?: IconName }) {
  const { id, label, text, icon = 'copy' } = props;
  const [isDone, setDone] = useState(false);
  const onClick = () =>
    writeClipboard(text()).then(
      () => {
        setDone(true);
        setTimeout(() => setDone(false), CONFIRM_MS);
      },
      () => store.set({ notice: () => t('copyFailed') }),
    );
  return (
    <IconButton id={id} icon={isDone ? 'done' : icon} label={label} onClick={onClick}>
      <span class="unseen" role="status">
        {isDone && t('copied')}
      </span>
    </IconButton>
  );
}
