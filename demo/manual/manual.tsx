// The manual lies beside the map and the tool, so that a reader can follow its steps while it is open.
import { PAGES } from 'virtual:manual';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { store, useStore } from '../state/store.js';
import { Button, IconButton } from '../ui/controls.js';
import { Article } from './article.js';
import { addressOfTool, pagesFor, translate } from './find.js';
import { Contents, Hits } from './lists.js';
import './manual.css';
import { t } from './words.js';

/** A place in a page, or else a search. An empty search shows the table of contents. */
type Visit = { address: string } | { query: string };

export function Manual() {
  const { manual, language } = useStore('manual');
  const first = (): Visit[] => [{ address: addressOfTool(PAGES, language, manual?.tool ?? null) }];
  const [visits, setVisits] = useState(first);
  const visit = visits.at(-1)!;
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement;
    setVisits(first);
    body.current!.focus();
    return () => opener.focus();
  }, [manual]);
  useLayoutEffect(
    () =>
      setVisits((all) =>
        all.map((one) => ('query' in one ? one : { address: translate(PAGES, one.address, language) })),
      ),
    [language],
  );
  useLayoutEffect(() => void ('query' in visit && body.current!.scrollTo(0, 0)), [visit]);

  function follow(address: string): void {
    setVisits([...visits, { address }]);
    body.current!.focus();
  }
  const find = (query: string) => setVisits([...('query' in visit ? visits.slice(0, -1) : visits), { query }]);
  const close = () => store.set({ manual: null });
  function onKeyDown({ key }: KeyboardEvent): void {
    const picture = body.current!.querySelector('.enlarged');
    if (key === 'Escape') picture ? picture.classList.remove('enlarged') : close();
  }
  const listed = { pages: pagesFor(PAGES, language), onFollow: follow };
  return (
    <section id="manual" aria-label={t('manual')} onKeyDown={onKeyDown}>
      <header>
        <IconButton
          id="manual-back"
          icon="back"
          label={t('goBack')}
          disabled={visits.length < 2}
          onClick={() => setVisits(visits.slice(0, -1))}
        />
        <Button id="manual-contents" onClick={() => find('')}>
          {t('contents')}
        </Button>
        <input
          id="manual-search"
          type="search"
          aria-label={t('searchManual')}
          placeholder={t('searchManual')}
          value={'query' in visit ? visit.query : ''}
          onInput={({ currentTarget }) => find(currentTarget.value)}
          onKeyDown={({ key, isComposing }) =>
            key === 'Enter' && !isComposing && body.current!.querySelector<HTMLElement>('#manual-hits button')?.click()
          }
        />
        <IconButton id="close-manual" icon="close" label={t('closeManual')} onClick={close} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div ref={body} class="manual-body" tabIndex={0}>
        {'address' in visit ? (
          <Article
            page={PAGES.find(({ name }) => name === visit.address.split('#')[0])!}
            visit={visit}
            onFollow={follow}
          />
        ) : visit.query.trim() ? (
          <Hits {...listed} query={visit.query} />
        ) : (
          <Contents {...listed} />
        )}
      </div>
    </section>
  );
}
