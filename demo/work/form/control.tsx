import type { JobOption } from 'neatline/jobs';
import { useState } from 'preact/hooks';
import { settings } from '../../state/settings.js';
import { datumText, scaleText } from '../../text/format.js';
import { said } from '../../text/index.js';
import { Check, Field, FileButton, Select, useTyping } from '../../ui/controls.js';
import { byLabel } from '../catalogue.js';
import { draftOf, orderOf, setOption } from '../drafts.js';
import type { JobInfo } from '../types.js';
import { t } from '../words.js';
import { picksOf, useContents } from './contents.js';
import { filesName, Given } from './inputs.js';
import { LayerList } from './layer-list.js';

/** The last of a text's usual values, which leads to a box for any other. */
const OTHER = '…';

const choiceText = (key: string, { value, label }: NonNullable<JobOption['choices']>[number]) =>
  key === 'scale' && typeof value === 'number' ? scaleText(value) : label ? said(label) : `${value}`;

/** What holds if the option is left alone. */
function usualText(job: string, key: string, { default: usual, choices, required }: JobOption): string {
  const { defaults, lang } = orderOf(job, draftOf(job));
  if (key === 'datum' && defaults.datum) return t('fileOr', datumText(settings().datum));
  const value = (key === 'system' && defaults.system) || (key === 'headings' && lang) || usual;
  if (value === undefined) return required ? t('choose') : t('automatic');
  return choiceText(key, choices?.find((choice) => choice.value === value) ?? { value });
}

/** The control of one option. */
export function Control({ job, name, withHelp }: { job: JobInfo; name: string; withHelp?: boolean }) {
  const option = job.options[name]!;
  const { type, repeats, picks } = option;
  const contents = useContents(job.name, picks && ['layer', 'field', 'filter'].includes(picks) ? 'layers' : undefined);
  const picked = contents ? picksOf(picks, contents).map((value) => ({ value })) : [];
  const choices = picked.length > 0 ? picked : option.choices;
  const value = draftOf(job.name).options[name];
  const text = typeof value === 'string' ? value : '';
  const typing = useTyping(text);
  const [wantsOther, setWantsOther] = useState(false);
  const set = (next: string | boolean | File | File[]) => setOption(job.name, name, next);
  const [id, label, help] = [`option-${name}`, said(option.label), said(option.help, byLabel(job))];
  const usual = usualText(job.name, name, option);

  function control() {
    if (name === 'draw') return <LayerList id={id} job={job.name} />;
    if (typeof value === 'object')
      return <Given id={id} name={filesName([value].flat() as File[])} onClear={() => set(false)} />;
    if (type === 'file')
      return (
        <FileButton id={id} onFiles={(files) => set(repeats ? files : files[0]!)}>
          {t('openFile')}
        </FileButton>
      );
    const listed = choices?.map((choice) => [`${choice.value}`, choiceText(name, choice)] as const);
    if (listed && !wantsOther && (!text || listed.some(([one]) => one === text))) {
      const first = option.required && text ? [] : [['', usual] as const];
      const last = type === 'text' ? [[OTHER, t('other')] as const] : [];
      const choose = (chosen: string) => (chosen === OTHER ? setWantsOther(true) : set(chosen));
      return <Select id={id} choices={[...first, ...listed, ...last]} value={text} onChoose={choose} />;
    }
    function commit(): void {
      setWantsOther(false);
      set(typing.value.trim());
    }
    if (repeats)
      return (
        <textarea
          id={id}
          rows={typing.value.split('\n').length}
          placeholder={t('oneToALine')}
          {...typing}
          onChange={commit}
        />
      );
    const placeholder = option.default !== undefined ? usual : withHelp ? '' : help;
    const box = <input id={id} placeholder={placeholder} autocomplete="off" {...typing} onChange={commit} />;
    if (!option.takesFile) return box;
    return (
      <div class="text-or-file">
        {box}
        <FileButton id={`${id}-file`} onFiles={([file]) => set(file!)}>
          {t('file')}
        </FileButton>
      </div>
    );
  }

  return (
    <div class="option">
      {type === 'switch' ? (
        <Check id={id} label={label} help={help} checked={Boolean(value)} onChange={() => set(!value)} />
      ) : (
        <Field id={typeof value === 'object' ? undefined : id} label={label} help={help}>
          {control()}
        </Field>
      )}
      {withHelp && !choices && <small>{help}</small>}
    </div>
  );
}
