import type { ButtonHTMLAttributes, ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { explain, t } from '../text/index.js';
import { Icon, type IconName } from './icons.js';

type ButtonProps = Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'icon' | 'label' | 'role'>;
type Parent = { children?: ComponentChildren };

export const IconButton = ({ icon, label, children, ...rest }: ButtonProps & { icon: IconName; label: string }) => (
  <button type="button" class="icon-button" title={label} aria-label={label} {...rest}>
    <Icon name={icon} />
    {children}
  </button>
);

export const Button = ({ icon, children, ...rest }: ButtonProps & { icon?: IconName }) => (
  <button type="button" class="button" {...rest}>
    {icon && <Icon name={icon} />}
    {children}
  </button>
);

/** A file of a folder is named by its path, so that two of one name stay apart. */
export const atPath = (file: File, path: string) =>
  new File([file], path, { type: file.type, lastModified: file.lastModified });

export function FileButton(
  props: Parent & { id: string; accept?: string; folder?: boolean; onFiles(files: File[]): void },
) {
  const input = useRef<HTMLInputElement>(null);
  function onChange(): void {
    const files = [...input.current!.files!].map((file) =>
      props.folder ? atPath(file, file.webkitRelativePath) : file,
    );
    input.current!.value = '';
    if (files.length > 0) props.onFiles(files);
  }
  return (
    <>
      <Button id={props.id} icon="file" onClick={() => input.current!.click()}>
        {props.children}
      </Button>
      <input
        ref={input}
        id={`${props.id}-input`}
        type="file"
        accept={props.accept}
        onChange={onChange}
        {...(props.folder && { webkitdirectory: true })}
        multiple
        hidden
      />
    </>
  );
}

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

interface Chooser<Value> {
  id: string;
  /** Where no `Field` names it. */
  label?: string;
  choices: Choices<Value>;
  value: Value;
  onChoose(value: Value): void;
}

export const Select = <Value,>({ id, label, choices, value, onChoose }: Chooser<Value>) => (
  <select
    id={id}
    aria-label={label}
    value={String(value)}
    onChange={({ currentTarget }) => onChoose(choices[currentTarget.selectedIndex]![0])}
  >
    {choices.map(([one, text]) => (
      <option key={one} value={String(one)}>
        {text}
      </option>
    ))}
  </select>
);

/** A few choices side by side. */
export const Segments = <Value,>({ id, label, choices, value, onChoose }: Chooser<Value>) => (
  <fieldset class="segments" aria-label={label}>
    {choices.map(([one, text]) => (
      <button key={one} id={`${id}-${one}`} type="button" aria-pressed={one === value} onClick={() => onChoose(one)}>
        {text}
      </button>
    ))}
  </fieldset>
);

export const Field = ({ id, label, help, children }: Parent & { id?: string; label: string; help?: string }) => (
  <div class="field" title={help}>
    {id ? <label for={id}>{label}</label> : <span>{label}</span>}
    {children}
  </div>
);

interface CheckProps {
  id: string;
  label: string;
  help?: string;
  checked: boolean;
  disabled?: boolean;
  onChange(): void;
}

export const Check = ({ label, help, ...input }: CheckProps) => (
  <label class="check" title={help}>
    <input type="checkbox" {...input} />
    {label}
  </label>
);

export const Section = ({ title, tools, children }: Parent & { title: string; tools?: ComponentChildren }) => (
  <section>
    <header>
      <h3>{title}</h3>
      {tools}
    </header>
    {children}
  </section>
);

/** Names and values in two columns. */
export const Facts = ({ rows }: { rows: (readonly [name: string, value: ComponentChildren])[] }) => (
  <dl class="facts">
    {rows.map(([name, value]) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd>{value}</dd>
      </div>
    ))}
  </dl>
);

/** What is being typed over `value`. It gives way when `value` itself changes. */
export function useTyping(value: string) {
  const [typing, setTyping] = useState({ over: value, text: value });
  if (typing.over !== value) Object.assign(typing, { over: value, text: value });
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }) =>
    setTyping({ over: value, text: currentTarget.value });
  return { value: typing.text, onInput, spellcheck: false };
}

interface EntryProps {
  id: string;
  label: string;
  value: string;
  placeholder: string;
  /** A second button. */
  children?: ComponentChildren;
  /** It throws to refuse the text, and the reason is shown underneath. */
  apply(text: string): unknown;
}

/** A line of text with a button. */
export function Entry({ id, label, value, placeholder, apply, children }: EntryProps) {
  const typing = useTyping(value);
  const [problem, setProblem] = useState<unknown>();
  async function onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    try {
      await apply(typing.value.trim());
      setProblem(undefined);
    } catch (error) {
      setProblem(error);
    }
  }
  return (
    <form class="entry" onSubmit={onSubmit}>
      <label for={id}>{label}</label>
      <input id={id} placeholder={placeholder} aria-describedby={`${id}-problem`} {...typing} />
      <button id={`${id}-apply`} type="submit" class="button">
        {t('apply')}
      </button>
      {children}
      <p id={`${id}-problem`} class="error" role="alert">
        {problem ? explain(problem) : null}
      </p>
    </form>
  );
}
