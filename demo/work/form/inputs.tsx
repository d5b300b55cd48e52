import type { NameOption } from 'neatline';
import type { InputSlot } from 'neatline/jobs';
import { store } from '../../state/store.js';
import { said } from '../../text/index.js';
import { Button, Field, FileButton, IconButton, Select, useTyping } from '../../ui/controls.js';
import { Icon } from '../../ui/icons.js';
import { byLabel } from '../catalogue.js';
import { draftOf, isRing, orderOf, setDraft, withInput } from '../drafts.js';
import { start } from '../runs.js';
import type { Draft, Input, JobInfo } from '../types.js';
import { t } from '../words.js';
import { sampleOf } from './sample.js';

/** A Shapefile's parts go by the name of the main one. */
export function filesName(files: File[]): string {
  const { name } = files.find((file) => /\.shp$/i.test(file.name)) ?? files[0]!;
  return files.length > 1 ? t('andFiles', name, files.length) : name;
}

export const Given = ({ id, name, onClear }: { id: string; name: string; onClear(): void }) => (
  <div class="given">
    <Icon name="file" />
    <strong id={id}>{name}</strong>
    <IconButton id={`${id}-clear`} icon="close" label={t('remove', name)} onClick={onClear} />
  </div>
);

interface SlotProps {
  id: string;
  slot: InputSlot;
  nameOption: NameOption;
  input: Input;
  onInput(input: Input): void;
}

function Slot({ id, slot, nameOption, input, onInput }: SlotProps) {
  const { label, takes, choices } = slot;
  const hint = said(slot.help, nameOption);
  const typing = useTyping(typeof input === 'string' ? input : '');
  if (typeof input !== 'string')
    return <Given id={id} name={isRing(input) ? t('drawnArea') : filesName(input)} onClear={() => onInput('')} />;
  if (choices) {
    const listed = choices.map(({ value, label }) => [`${value}`, label ? said(label) : `${value}`] as const);
    const help = choices.find(({ value }) => value === input)?.help;
    return (
      <div class="option">
        <Field id={id} label={said(label)} help={hint}>
          <Select id={id} choices={[['', t('choose')], ...listed]} value={input} onChoose={onInput} />
        </Field>
        {help && <small>{said(help, nameOption)}</small>}
      </div>
    );
  }
  const commit = (text: string) => text !== input && onInput(text.trim() ? text : '');
  // A whole table that is pasted needs no further click.
  function onTyped(event: InputEvent & { currentTarget: HTMLTextAreaElement }): void {
    typing.onInput(event);
    if (event.inputType === 'insertFromPaste') commit(event.currentTarget.value);
  }
  return (
    <textarea
      id={id}
      rows={takes === 'text' ? 2 : 3}
      wrap={typing.value.includes('\n') ? 'off' : 'soft'}
      aria-label={said(label)}
      placeholder={takes === 'text' ? hint : t('pasteHere', hint)}
      {...typing}
      onInput={onTyped}
      onChange={({ currentTarget }) => commit(currentTarget.value)}
      onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && commit(typing.value)}
    />
  );
}

export function Inputs({ job, draft }: { job: JobInfo; draft: Draft }) {
  const { name, inputs: slots } = job;
  const set = (input: Input, slot: number) => setDraft(name, withInput(name, input, slot));
  // Leaving a box has started the job already if its text had changed.
  const run = () => store.state.run?.cancel || start(orderOf(name, draftOf(name)));
  async function trySample(): Promise<void> {
    setDraft(name, await sampleOf(job));
    run();
  }
  const folderSlot = slots.findIndex(({ takes, many }) => many && takes !== 'text');
  const hasFiles = draft.inputs.some(Array.isArray);
  return (
    <>
      {slots.map((slot, i) => (
        <Slot
          key={slot.name}
          id={`input-${i}`}
          slot={slot}
          nameOption={byLabel(job)}
          input={draft.inputs[i] ?? ''}
          onInput={(input) => set(input, i)}
        />
      ))}
      <div class="buttons even">
        {slots.map(
          ({ takes, label }, i) =>
            takes !== 'text' &&
            !Array.isArray(draft.inputs[i]) && (
              <FileButton id={`open-${i}`} onFiles={(files) => set(files, i)}>
                {slots.filter((slot) => slot.takes !== 'text').length > 1 ? said(label) : t('openFile')}
              </FileButton>
            ),
        )}
        {!hasFiles && folderSlot >= 0 && (
          <FileButton id="open-folder" folder onFiles={(files) => set(files, folderSlot)}>
            {t('openFolder')}
          </FileButton>
        )}
        {!hasFiles && (
          <Button id="sample" onClick={trySample}>
            {t('sample')}
          </Button>
        )}
        {!hasFiles && (
          <Button id="run" onClick={run}>
            {t('run')}
          </Button>
        )}
      </div>
    </>
  );
}
