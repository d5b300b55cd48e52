// The layers of a printed map, with the top one first. Each can be moved, coloured and removed.
import { isCompanionFile } from 'neatline/unstable';
import { FileButton, IconButton } from '../../ui/controls.js';
import { draftOf, setDraft } from '../drafts.js';
import { t } from '../words.js';

interface Row {
  /** A file, or the address of tiles. */
  source: File | string;
  colour: string;
}

const isPart = (source: File | string) => source instanceof File && isCompanionFile(source.name);
const isRaster = (source: File | string) =>
  typeof source === 'string' || /\.(tiff?|jpe?g|png|gif|webp|pmtiles|mbtiles)$/i.test(source.name);
/** The query of an address may hold a key. */
const nameOf = (source: File | string) => (typeof source === 'string' ? source.replace(/\?.*/, '') : source.name);

export function LayerList({ id, job }: { id: string; job: string }) {
  const draft = draftOf(job);
  const { draw = [], colors = '', ...others } = draft.options;
  const all = [draw].flat() as (File | string)[];
  const colours = `${colors}`.split(',');
  const rows = all.filter((one) => !isPart(one)).map((source, i): Row => ({ source, colour: colours[i] || 'auto' }));

  function set(next: Row[], newParts: (File | string)[] = []): void {
    const stems = next.map(({ source }) => nameOf(source).replace(/\w*$/, ''));
    const parts = [...all, ...newParts].filter(
      (one) => isPart(one) && stems.some((stem) => nameOf(one).startsWith(stem)),
    );
    const options = {
      ...others,
      ...(next.length > 0 && { draw: [...next.map(({ source }) => source), ...parts] }),
      ...(next.some(({ colour }) => colour !== 'auto') && { colors: next.map(({ colour }) => colour).join() }),
    };
    setDraft(job, { ...draft, options });
  }
  const add = (added: (File | string)[]) =>
    set([...rows, ...added.filter((one) => !isPart(one)).map((source) => ({ source, colour: 'auto' }))], added);
  function addAddress({ currentTarget: box }: { currentTarget: HTMLInputElement }): void {
    if (box.value.trim()) add([box.value.trim()]);
    box.value = '';
  }

  const shown = rows.map((row, i) => {
    const name = nameOf(row.source);
    const colour = ({ currentTarget: box }: { currentTarget: HTMLInputElement }) =>
      set(rows.with(i, { ...row, colour: box.value }));
    return (
      <div class="given" key={`${i} ${name}`}>
        <strong>{name}</strong>
        {!isRaster(row.source) && (
          <input
            id={`${id}-colour-${i}`}
            type="color"
            class={row.colour === 'auto' ? 'automatic' : undefined}
            title={row.colour === 'auto' ? t('automatic') : undefined}
            aria-label={t('colourOf', name)}
            value={row.colour === 'auto' ? '#ffffff' : row.colour}
            onChange={colour}
          />
        )}
        <IconButton
          id={`${id}-down-${i}`}
          icon="down"
          label={t('moveDown', name)}
          disabled={i === 0}
          onClick={() => set(rows.toSpliced(i - 1, 2, row, rows[i - 1]!))}
        />
        <IconButton
          id={`${id}-clear-${i}`}
          icon="close"
          label={t('remove', name)}
          onClick={() => set(rows.toSpliced(i, 1))}
        />
      </div>
    );
  });
  return (
    <div class="layer-list">
      {shown.toReversed()}
      <div class="text-or-file">
        <input
          id={`${id}-address`}
          placeholder={t('tileAddress')}
          aria-label={t('tileAddress')}
          onChange={addAddress}
        />
        <FileButton id={id} onFiles={add}>
          {t('file')}
        </FileButton>
      </div>
    </div>
  );
}
